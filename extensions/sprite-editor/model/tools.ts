import {
  contains,
  copyOf,
  pixelAt,
  rectBetween,
  replaceColour,
  type Bitmap,
  type Point,
  type Rect,
} from "./bitmap.js";

/** A tool that changes pixels. */
export type DrawingTool = "pen" | "eraser" | "fill" | "line" | "rectangle" | "ellipse" | "replace";

/** The tool in hand, with its settings. */
export interface Brush {
  tool: DrawingTool;
  colour: number;
  size: number;
  /** For rectangles and ellipses. */
  filled: boolean;
  mirrorAcross: boolean;
  mirrorDown: boolean;
}

type Plot = (x: number, y: number) => void;

function line(from: Point, to: Point, plot: Plot): void {
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y), 1);
  for (let step = 0; step <= steps; step++)
    plot(
      Math.round(from.x + ((to.x - from.x) * step) / steps),
      Math.round(from.y + ((to.y - from.y) * step) / steps),
    );
}

/** Whether a pixel is in the shape that fills `box`, less `inset` pixels all round. */
function isInside(round: boolean, box: Rect, inset: number, x: number, y: number): boolean {
  const across = box.width / 2 - inset;
  const down = box.height / 2 - inset;
  const dx = Math.abs(x + 0.5 - box.x - box.width / 2) / across;
  const dy = Math.abs(y + 0.5 - box.y - box.height / 2) / down;
  // The middle rows and columns count whole, so that a thin ellipse reaches its ends.
  return (
    across > 0 &&
    down > 0 &&
    dx < 1 &&
    dy < 1 &&
    (!round || dx * dx + dy * dy <= 0.97 || dx * across < 0.6 || dy * down < 0.6)
  );
}

/** Fills a run of a row at a time. */
function flood({ width, pixels }: Bitmap, start: number, colour: number): void {
  const old = pixels[start];
  const seeds = old === colour ? [] : [start];
  for (let seed; (seed = seeds.pop()) !== undefined;) {
    if (pixels[seed] !== old) continue;
    const row = seed - (seed % width);
    let [left, right] = [seed, seed + 1];
    while (left > row && pixels[left - 1] === old) left--;
    while (right < row + width && pixels[right] === old) right++;
    pixels.fill(colour, left, right);
    for (const shift of [-width, width]) {
      for (let index = left + shift; index < right + shift; index++) {
        if (pixels[index] === old && (index === left + shift || pixels[index - 1] !== old)) seeds.push(index);
      }
    }
  }
}

/** One use of a tool, from the press to the release. It draws on a copy. */
export class Stroke {
  readonly result: Bitmap;
  #last: Point;

  constructor(
    private readonly base: Bitmap,
    private readonly brush: Brush,
    private readonly start: Point,
  ) {
    this.result = copyOf(base);
    this.#last = start;
    const { tool, colour } = brush;
    if (tool === "fill" && contains(base, start))
      this.#mirrored(start.x, start.y, (x, y) => flood(this.result, y * base.width + x, colour));
    else if (tool === "replace" && contains(base, start))
      this.result.pixels.set(replaceColour(base, pixelAt(base, start.x, start.y), colour).pixels);
    else this.moveTo(start);
  }

  moveTo(point: Point): void {
    const { tool } = this.brush;
    if (tool === "fill" || tool === "replace") return;
    const isFreehand = tool === "pen" || tool === "eraser";
    if (!isFreehand) this.result.pixels.set(this.base.pixels);
    if (isFreehand || tool === "line")
      line(isFreehand ? this.#last : this.start, point, (x, y) => this.#stamp(x, y));
    else this.#shape(rectBetween(this.start, point));
    this.#last = point;
  }

  #shape(box: Rect): void {
    const { tool, size, filled } = this.brush;
    const round = tool === "ellipse";
    for (let y = Math.max(0, box.y); y < Math.min(this.base.height, box.y + box.height); y++) {
      for (let x = Math.max(0, box.x); x < Math.min(this.base.width, box.x + box.width); x++) {
        if (!isInside(round, box, 0, x, y)) continue;
        const onEdge =
          !isInside(round, box, 0, x - 1, y) ||
          !isInside(round, box, 0, x + 1, y) ||
          !isInside(round, box, 0, x, y - 1) ||
          !isInside(round, box, 0, x, y + 1);
        if (filled || onEdge || (size > 1 && !isInside(round, box, size, x, y)))
          this.#mirrored(x, y, this.#set);
      }
    }
  }

  #stamp(x: number, y: number): void {
    const { size } = this.brush;
    const reach = (size - 1) >> 1;
    for (let down = 0; down < size; down++)
      for (let across = 0; across < size; across++)
        this.#mirrored(x + across - reach, y + down - reach, this.#set);
  }

  readonly #set: Plot = (x, y) => {
    this.result.pixels[y * this.base.width + x] = this.brush.tool === "eraser" ? 0 : this.brush.colour;
  };

  #mirrored(x: number, y: number, plot: Plot): void {
    const { width, height } = this.base;
    const { mirrorAcross, mirrorDown } = this.brush;
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    plot(x, y);
    if (mirrorAcross) plot(width - 1 - x, y);
    if (mirrorDown) plot(x, height - 1 - y);
    if (mirrorAcross && mirrorDown) plot(width - 1 - x, height - 1 - y);
  }
}
