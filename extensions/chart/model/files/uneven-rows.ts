export const MAKECODE_TIME = /^time \((source.*)\)$/i;

/** A time column and the columns after it. */
interface Block {
  start: number;
  width: number;
  name: string;
  hasEnded: boolean;
  time: number;
  step: number;
  value: number;
}

/** Which blocks the cells of a row belong to, how badly they fit, and how many other ways there are. */
interface Reading {
  blocks: Block[];
  cost: number;
  ways: number;
}

/** Tips a tie towards the columns that the cells are in. */
const SHIFT_COST = 1e-6;

const difference = (a: number, b: number): number => Math.abs(a - b) / (Math.abs(a) + Math.abs(b)) || 0;

/**
 * MakeCode's console leaves out the cells of a chart that has ended, so the rest of the row moves left. This puts
 * them back under the series whose times and values they continue.
 */
export class UnevenRows {
  remark?: string;
  #present: Block[];
  #shape = "";
  /** A spreadsheet pads short rows when it saves them. Until one is seen, a row's length tells nothing. */
  #isRagged = false;

  private constructor(
    private readonly blocks: Block[],
    private readonly width: number,
    private readonly toNumber: (cell: string) => number,
  ) {
    this.#present = blocks;
  }

  /** Undefined unless this is the header of such an export. */
  static of(header: string[], toNumber: (cell: string) => number): UnevenRows | undefined {
    const starts = header.flatMap((cell, column) => (MAKECODE_TIME.test(cell) ? column : []));
    if (starts.length < 2 || starts[0] !== 0) return undefined;
    const blocks = starts.map((start, index) => {
      const width = (starts[index + 1] ?? header.length) - start;
      return {
        start,
        width,
        name: header[start + 1] ?? "",
        hasEnded: false,
        time: NaN,
        step: NaN,
        value: NaN,
      };
    });
    return new UnevenRows(blocks, header.length, toNumber);
  }

  align(row: string[], line: number): string[] {
    const filled = row.findLastIndex((cell) => cell.trim()) + 1;
    if (filled === 0) return row;
    const shape = `${row.length} ${filled}`;
    this.#isRagged ||= row.length < this.width;
    if (shape !== this.#shape) this.#choose(row, filled, line);
    this.#shape = shape;

    const aligned = Array<string>(this.width).fill("");
    let offset = 0;
    for (const block of this.#present) {
      for (let cell = 0; cell < block.width; cell++) aligned[block.start + cell] = row[offset++] ?? "";
      const time = this.toNumber(aligned[block.start]!);
      block.hasEnded = !aligned[block.start]!.trim();
      if (Number.isNaN(time)) continue;
      [block.step, block.time] = [time - block.time, time];
      block.value = this.toNumber(aligned[block.start + 1] ?? "");
    }
    return aligned;
  }

  #choose(row: string[], filled: number, line: number): void {
    const present = this.#present;
    const known = new Map<number, Reading | undefined>();
    const bestFrom = (index: number, offset: number): Reading | undefined => {
      if (offset >= filled) return { blocks: [], cost: 0, ways: 1 };
      const block = present[index];
      if (!block) return undefined;
      const key = index * (this.width + 1) + offset;
      if (known.has(key)) return known.get(key);
      const cost = this.#costOf(block, row, offset);
      const rest = cost < Infinity ? bestFrom(index + 1, offset + block.width) : undefined;
      const taken = rest && { ...rest, blocks: [block, ...rest.blocks], cost: rest.cost + cost };
      const skipped = bestFrom(index + 1, offset);
      const best = skipped && (!taken || skipped.cost + SHIFT_COST < taken.cost) ? skipped : taken;
      known.set(key, best && { ...best, ways: (taken?.ways ?? 0) + (skipped?.ways ?? 0) });
      return known.get(key);
    };
    // In a file as MakeCode wrote it, a row that is as long as its blocks has lost none.
    const isWhole = this.#isRagged && row.length === present.reduce((sum, { width }) => sum + width, 0);
    const best = isWhole ? undefined : bestFrom(0, 0);
    if (!best) return;
    this.#present = best.blocks;
    if (best.ways === 1) return;
    const names = best.blocks.map(({ name }) => name).join(", ");
    this.remark ??= `From line ${line} on, MakeCode left out series that had ended, so it is ambiguous whose cells remain. They were taken as ${names}, which they continue best.`;
  }

  #costOf(block: Block, row: string[], offset: number): number {
    if (!row[offset]?.trim())
      return row
        .slice(offset, offset + block.width)
        .join("")
        .trim()
        ? Infinity
        : 0;
    const time = this.toNumber(row[offset]);
    if (block.hasEnded || time < block.time) return Infinity;
    return (
      difference(time - block.time, block.step) +
      2 * difference(this.toNumber(row[offset + 1] ?? ""), block.value)
    );
  }
}
