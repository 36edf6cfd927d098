import type { Size } from "../bitmap.js";
import { emptyPicture, OPAQUE_FROM, sampled, wordsOf, type Picture } from "../picture.js";

/** Below this, a grid that is not of whole pixels would fit any picture. */
const LEAST_UNEVEN_SCALE = 4;
const LEAST_UNEVEN_SIDE = 8;

/** The greatest common divisor. */
export const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** The columns and rows that differ from the one before, in any frame. */
function edgesOf(frames: readonly Picture[]): [columns: number[], rows: number[]] {
  const { width, height } = frames[0]!;
  const [columns, rows] = [new Uint8Array(width), new Uint8Array(height)];
  for (const frame of frames) {
    const words = wordsOf(frame);
    const differ = (a: number, b: number): boolean =>
      words[a] !== words[b] &&
      (frame.rgba[4 * a + 3]! >= OPAQUE_FROM || frame.rgba[4 * b + 3]! >= OPAQUE_FROM);
    for (let y = 0, index = 0; y < height; y++) {
      for (let x = 0; x < width; x++, index++) {
        if (x > 0 && differ(index, index - 1)) columns[x] = 1;
        if (y > 0 && differ(index, index - width)) rows[y] = 1;
      }
    }
  }
  const marked = (flags: Uint8Array): number[] => [...flags.keys()].filter((place) => flags[place]);
  return [marked(columns), marked(rows)];
}

const isOnGrid = (edges: number[], step: number): boolean =>
  edges.every((edge) => Math.abs(edge - Math.round(edge / step) * step) < 1);

/** The size that pixel art had before it was enlarged, by a whole factor or not. The frames are of one size. */
export function trueSizeOf(frames: readonly Picture[]): Size | undefined {
  const { width, height } = frames[0]!;
  const [columns, rows] = edgesOf(frames);
  const edgeCount = columns.length + rows.length;
  const factor = [width, height, ...columns, ...rows].reduce(greatestDivisor);
  const whole = edgeCount > 0 && factor > 1 ? { width: width / factor, height: height / factor } : undefined;
  for (
    let across = LEAST_UNEVEN_SIDE;
    across <= width / LEAST_UNEVEN_SCALE && across < width / factor;
    across++
  ) {
    const down = Math.round((across * height) / width);
    // A few edges lie on some grid by chance.
    const isTelling = down >= LEAST_UNEVEN_SIDE && 2 * edgeCount >= across + down;
    if (isTelling && isOnGrid(columns, width / across) && isOnGrid(rows, height / down))
      return { width: across, height: down };
  }
  return whole;
}

/** For pixel art: each pixel is the one in the middle of those that it stands for. */
export function shrinkSharply(source: Picture, size: Size): Picture {
  return sampled(source, size, (x, y) => ({
    x: Math.floor(((x + 0.5) * source.width) / size.width),
    y: Math.floor(((y + 0.5) * source.height) / size.height),
  }));
}

/** For photographs: each pixel is the mean of those that it stands for, weighted by their alpha. */
export function shrinkSmoothly(source: Picture, size: Size): Picture {
  const { rgba } = source;
  const sums = new Float64Array(4 * size.width * size.height);
  const counts = new Uint32Array(size.width * size.height);
  for (let y = 0, at = 0; y < source.height; y++) {
    const row = Math.floor((y * size.height) / source.height) * size.width;
    for (let x = 0; x < source.width; x++, at += 4) {
      const index = row + Math.floor((x * size.width) / source.width);
      for (let channel = 0; channel < 3; channel++)
        sums[4 * index + channel]! += rgba[at + channel]! * rgba[at + 3]!;
      sums[4 * index + 3]! += rgba[at + 3]!;
      counts[index]!++;
    }
  }
  const result = emptyPicture(size);
  for (let at = 0; at < sums.length; at++)
    result.rgba[at] = Math.round(sums[at]! / (at % 4 === 3 ? counts[at >> 2]! : sums[at | 3]!));
  return result;
}
