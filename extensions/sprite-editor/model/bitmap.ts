import { clamp } from "../../../protocol/support/clamp.js";
import { LIMITS } from "../../sdk/common/shared.js";

/** A place, in pixels from the top left corner. */
export interface Point {
  x: number;
  y: number;
}

/** A width and a height, in pixels. */
export interface Size {
  width: number;
  height: number;
}

/** A rectangle, by its top left corner and its size. */
export type Rect = Point & Size;

/** Colour indices, row by row; 0 is transparent. Once it is part of a sprite it is never changed. */
export interface Bitmap extends Size {
  pixels: Uint8Array;
}

/** A transparent bitmap. */
export const blank = ({ width, height }: Size): Bitmap => ({
  width,
  height,
  pixels: new Uint8Array(width * height),
});

/** A copy that shares no pixels with the original. */
export const copyOf = (bitmap: Bitmap): Bitmap => ({ ...bitmap, pixels: bitmap.pixels.slice() });

/** Whether every pixel is transparent. */
export const isEmpty = ({ pixels }: Bitmap): boolean => !pixels.some(Boolean);

/** How many pixels are not transparent, in the top left corner of this size. */
export function drawnPixels(bitmap: Bitmap, corner: Size = bitmap): number {
  let count = 0;
  for (let y = 0; y < Math.min(corner.height, bitmap.height); y++)
    for (let x = 0; x < Math.min(corner.width, bitmap.width); x++) count += Math.sign(pixelAt(bitmap, x, y));
  return count;
}

/** The smallest size that each of these fits in. */
export const largestOf = (sizes: readonly Size[]): Size => ({
  width: sizes.reduce((most, { width }) => Math.max(most, width), 0),
  height: sizes.reduce((most, { height }) => Math.max(most, height), 0),
});

/** Whether both the widths and the heights are equal. */
export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

/** A size as it is shown, such as "16 × 16". */
export const describeSize = ({ width, height }: Size): string => `${width} × ${height}`;

/** The largest size of the same shape that fits, and never a larger one. */
export function fittedInto(size: Size, box: Size): Size {
  const scale = Math.min(1, box.width / size.width, box.height / size.height);
  return scaledBy(size, scale, scale);
}

/** A size scaled and rounded, with no side under one pixel. */
export const scaledBy = ({ width, height }: Size, across: number, down: number): Size => ({
  width: Math.max(1, Math.round(width * across)),
  height: Math.max(1, Math.round(height * down)),
});

/** Whether a point is inside a rectangle, or inside a size that starts at 0, 0. */
export function contains({ x = 0, y = 0, width, height }: Size & Partial<Point>, point: Point): boolean {
  return point.x >= x && point.y >= y && point.x < x + width && point.y < y + height;
}

/** The nearest pixel that is inside. */
export function clampTo({ width, height }: Size, { x, y }: Point): Point {
  return { x: clamp(x, 0, width - 1), y: clamp(y, 0, height - 1) };
}

/** Outside the bitmap, all is transparent. */
export function pixelAt({ width, height, pixels }: Bitmap, x: number, y: number): number {
  return x >= 0 && y >= 0 && x < width && y < height ? pixels[y * width + x]! : 0;
}

/** A bitmap whose pixels come from a function of their place. */
export function generate({ width, height }: Size, colourAt: (x: number, y: number) => number): Bitmap {
  const pixels = new Uint8Array(width * height);
  for (let y = 0, index = 0; y < height; y++)
    for (let x = 0; x < width; x++) pixels[index++] = colourAt(x, y);
  return { width, height, pixels };
}

/** Both corners are inside it. */
export function rectBetween(a: Point, b: Point): Rect {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x) + 1,
    height: Math.abs(a.y - b.y) + 1,
  };
}

/** A row at a time, since a sheet's preview cuts all of it again at each keystroke. */
export function crop(source: Bitmap, rect: Rect): Bitmap {
  const cut = blank(rect);
  const left = Math.max(0, rect.x);
  const right = Math.min(source.width, rect.x + rect.width);
  for (let y = Math.max(0, rect.y); left < right && y < Math.min(source.height, rect.y + rect.height); y++) {
    const row = source.pixels.subarray(y * source.width + left, y * source.width + right);
    cut.pixels.set(row, (y - rect.y) * rect.width + left - rect.x);
  }
  return cut;
}

/** Cut or padded at the right and the bottom. */
export const fitTo = (source: Bitmap, { width, height }: Size): Bitmap =>
  sameSize(source, { width, height }) ? source : crop(source, { x: 0, y: 0, width, height });

/** A copy in which a rectangle is transparent. */
export const erase = (source: Bitmap, rect: Rect): Bitmap =>
  generate(source, (x, y) => (contains(rect, { x, y }) ? 0 : pixelAt(source, x, y)));

/** A copy with a piece laid over it. The piece's transparent pixels change nothing. */
export function overlay(under: Bitmap, piece: Bitmap, at: Point): Bitmap {
  return generate(under, (x, y) => pixelAt(piece, x - at.x, y - at.y) || pixelAt(under, x, y));
}

/** A copy with left and right swapped. */
export const flipAcross = (source: Bitmap): Bitmap =>
  generate(source, (x, y) => pixelAt(source, source.width - 1 - x, y));

/** A copy that is upside down. */
export const flipDown = (source: Bitmap): Bitmap =>
  generate(source, (x, y) => pixelAt(source, x, source.height - 1 - y));

/** A quarter turn clockwise. */
export function rotate(source: Bitmap): Bitmap {
  return generate({ width: source.height, height: source.width }, (x, y) =>
    pixelAt(source, y, source.height - 1 - x),
  );
}

/** A copy scaled to another size, without blending. */
export function stretch(source: Bitmap, size: Size): Bitmap {
  return generate(size, (x, y) =>
    pixelAt(
      source,
      Math.floor((x * source.width) / size.width),
      Math.floor((y * source.height) / size.height),
    ),
  );
}

/** The bitmap itself if it fits, or else a smaller copy of the same shape. */
export function shrunkInto(source: Bitmap, box: Size): Bitmap {
  const size = fittedInto(source, box);
  return sameSize(size, source) ? source : stretch(source, size);
}

/** A copy in which every pixel of one colour has another. */
export const replaceColour = (source: Bitmap, old: number, colour: number): Bitmap => ({
  ...source,
  pixels: source.pixels.map((pixel) => (pixel === old ? colour : pixel)),
});

/** A copy with a line drawn around its shapes. */
export function outline(source: Bitmap, colour: number): Bitmap {
  const touches = (x: number, y: number): number =>
    pixelAt(source, x - 1, y) |
    pixelAt(source, x + 1, y) |
    pixelAt(source, x, y - 1) |
    pixelAt(source, x, y + 1);
  return generate(source, (x, y) => pixelAt(source, x, y) || (touches(x, y) ? colour : 0));
}

/** An LED is on or off, whatever its colour. */
export const asLeds = (bitmap: Bitmap): Bitmap => ({ ...bitmap, pixels: bitmap.pixels.map(Math.sign) });

/** The smallest rectangle around all that is drawn in any of these. Undefined if nothing is. */
export function drawnPart(frames: readonly Bitmap[]): Rect | undefined {
  const [first, last] = [
    { x: Infinity, y: Infinity },
    { x: -1, y: -1 },
  ];
  for (const { width, pixels } of frames) {
    for (let index = 0; index < pixels.length; index++) {
      if (!pixels[index]) continue;
      const [x, y] = [index % width, Math.floor(index / width)];
      [first.x, first.y] = [Math.min(first.x, x), Math.min(first.y, y)];
      [last.x, last.y] = [Math.max(last.x, x), Math.max(last.y, y)];
    }
  }
  return last.x < 0 ? undefined : rectBetween(first, last);
}

/** How many frames go side by side in an exported sheet. */
export const sheetColumns = (frames: number, width: number, widest: number = LIMITS.pngSide): number =>
  Math.min(frames, Math.floor(widest / width));

/** Side by side from the left, in as many rows as it takes to stay within `widest`. */
export function sheetOf(frames: readonly Bitmap[], widest?: number): Bitmap {
  const { width, height } = frames[0]!;
  const columns = sheetColumns(frames.length, width, widest);
  return generate({ width: width * columns, height: height * Math.ceil(frames.length / columns) }, (x, y) => {
    const frame = frames[Math.floor(y / height) * columns + Math.floor(x / width)];
    return frame ? pixelAt(frame, x % width, y % height) : 0;
  });
}

/** Whether two bitmaps have the same size and the same pixels. */
export function samePixels(a: Bitmap, b: Bitmap): boolean {
  if (!sameSize(a, b)) return false;
  for (let index = 0; index < a.pixels.length; index++) if (a.pixels[index] !== b.pixels[index]) return false;
  return true;
}
