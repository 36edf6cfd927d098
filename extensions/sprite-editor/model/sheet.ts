import { paletteBytes } from "../../common/shared.js";
import type { Bitmap, Rect, Size } from "./bitmap.js";
import type { Picture } from "./png.js";

const OPAQUE_FROM = 100;

export interface Slicing extends Partial<Size> {
  xSpacing?: number;
  ySpacing?: number;
}

/** Each pixel takes the nearest colour from 1 up, the first on a tie. Without alpha, grey nearest to colour 0 is transparent. */
export function matchColours(
  { width, height, rgba, isPlainGrey }: Picture,
  palette: readonly string[],
): Bitmap {
  const colours = paletteBytes(palette);
  const pixels = new Uint8Array(width * height);
  for (let index = 0, at = 0; index < pixels.length; index++, at += 4) {
    if (rgba[at + 3]! < OPAQUE_FROM) continue;
    for (let colour = isPlainGrey ? 0 : 1, nearest = Infinity; colour < palette.length; colour++) {
      const red = colours[3 * colour]! - rgba[at]!;
      const green = colours[3 * colour + 1]! - rgba[at + 1]!;
      const blue = colours[3 * colour + 2]! - rgba[at + 2]!;
      const distance = red * red + green * green + blue * blue;
      if (distance >= nearest) continue;
      nearest = distance;
      pixels[index] = colour;
    }
  }
  return { width, height, pixels };
}

/** A cell that is larger than the sheet, or has no size, shrinks to the sheet. */
export function cellSize(sheet: Size, { width, height }: Slicing): Size {
  return {
    width: Math.min(width || Infinity, sheet.width),
    height: Math.min(height || Infinity, sheet.height),
  };
}

/** Whole cells, row by row. */
export function* cellsOf(sheet: Size, slicing: Slicing): Generator<Rect> {
  const { width, height } = cellSize(sheet, slicing);
  for (let y = 0; y + height <= sheet.height; y += height + (slicing.ySpacing ?? 0)) {
    for (let x = 0; x + width <= sheet.width; x += width + (slicing.xSpacing ?? 0))
      yield { x, y, width, height };
  }
}
