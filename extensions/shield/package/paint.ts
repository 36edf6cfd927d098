// The one inner loop of all drawing. Pixels lie column by column, two to a byte, the upper one in the low half.
namespace __paint {
  /** Source rows and columns are counted in these parts of a pixel, so that a job can stretch. */
  export const ONE = 65536;
  /** The bytes before the pixels, in MakeCode's format for pictures. */
  export const HEADER = 8;

  /** paint.asm knows these numbers. */
  export const enum Mode {
    Copy = 0,
    /** Copies all but colour 0. */
    Overlay = 1,
    /** Finds a place where neither side has colour 0. */
    Touch = 2,
    /** Finds a place where the sides differ. */
    Differ = 3,
    /** Looks each of the target's pixels up in the source, a table of 16 colours. */
    Map = 4,
    /** Paints `color` where the source, which has a bit for each pixel, is set. */
    Stamp = 5,
    Fill = 6,
  }

  /** A rectangle to paint. The assembly knows the order of these fields. Running a job uses it up. */
  export class Job {
    mode: Mode;
    columns: number;
    rows: number;
    /** In pixels, from the buffer's start. */
    targetAt: number;
    targetStride: number;
    /** In bytes. */
    sourceAt: number;
    sourceStride: number;
    column: number;
    columnStep: number;
    row: number;
    rowStep: number;
    color: number;

    /** Aims at the part of a rectangle that lies in `target`, with the source's corner on its corner. False if none does. */
    aim(mode: Mode, target: Bitmap, x: number, y: number, width: number, height: number): boolean {
      const left = x < 0 ? 0 : x;
      const top = y < 0 ? 0 : y;
      this.columns = Math.min(x + width, target._width) - left;
      this.rows = Math.min(y + height, target._height) - top;
      if (this.columns <= 0 || this.rows <= 0) return false;
      this.mode = mode;
      this.targetStride = target._stride << 1;
      this.targetAt = 2 * HEADER + left * this.targetStride + top;
      this.sourceAt = this.sourceStride = 0;
      this.column = (left - x) << 16;
      this.row = (top - y) << 16;
      this.columnStep = this.rowStep = ONE;
      return true;
    }

    /** Runs the job with a bitmap as its source. */
    from(source: Bitmap, target: Buffer): boolean {
      this.sourceAt = HEADER;
      this.sourceStride = source._stride;
      return run(this, target, source._data) !== 0;
    }
  }

  /** Nothing pauses between aiming a job and running it, so one serves all. */
  export const job = new Job();

  export function pixelAt(data: Buffer, at: number): number {
    return at & 1 ? data[at >> 1] >> 4 : data[at >> 1] & 15;
  }

  export function putPixel(data: Buffer, at: number, color: number): void {
    const pair = data[at >> 1];
    data[at >> 1] = at & 1 ? (pair & 0x0f) | ((color & 15) << 4) : (pair & 0xf0) | (color & 15);
  }

  /** Copies as much of `source` as fits in `target`. */
  //% shim=shieldCopy
  export function copy(target: Buffer, source: Buffer): void {
    target.write(0, source);
  }

  /** Gives 1 if Touch or Differ found a place, or else 0. The simulator runs this body, and a board the assembly. */
  //% shim=shieldPaint
  export function run(job: Job, target: Buffer, source: Buffer): number {
    const mode = job.mode;
    const rowStep = job.rowStep;
    for (let column = 0; column < job.columns; column++) {
      const start = job.targetAt + column * job.targetStride;
      const end = start + job.rows;
      if (start < 0 || end > 2 * target.length) return 0;
      const sourceAt = job.sourceAt + ((job.column + column * job.columnStep) >> 16) * job.sourceStride;
      for (let at = start, row = job.row; at < end; at++, row += rowStep) {
        // Calls are slow in the simulator, so this loop makes none.
        const shift = (at & 1) << 2;
        const pair = target[at >> 1];
        let color = job.color;
        if (mode === Mode.Map) color = source[(pair >> shift) & 15];
        else if (mode === Mode.Stamp) {
          if (!((source[sourceAt + (row >> 19)] >> ((row >> 16) & 7)) & 1)) continue;
        } else if (mode !== Mode.Fill) {
          color = (source[sourceAt + (row >> 17)] >> ((row >> 14) & 4)) & 15;
          if (mode === Mode.Touch || mode === Mode.Differ) {
            const present = (pair >> shift) & 15;
            if (mode === Mode.Touch ? color && present : color !== present) return 1;
            continue;
          }
          if (mode === Mode.Overlay && !color) continue;
        }
        target[at >> 1] = (pair & (0xf0 >> shift)) | ((color & 15) << shift);
      }
    }
    return 0;
  }
}
