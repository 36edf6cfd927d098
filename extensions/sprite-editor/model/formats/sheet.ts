import { paletteBytes } from "../../../sdk/common/shared.js";
import type { Bitmap, Rect, Size } from "../bitmap.js";
import { OPAQUE_FROM, type Picture } from "../picture.js";

/** The size of a sheet's cells, and the gaps between them. */
export interface Slicing extends Partial<Size> {
  xSpacing?: number;
  ySpacing?: number;
}

/** Where the first cell starts. */
export interface Margins {
  xMargin?: number;
  yMargin?: number;
}

/** Gives the index of the nearest colour from `first` up, the first on a tie. */
export function colourMatcher(
  palette: readonly string[],
  first = 1,
): (red: number, green: number, blue: number) => number {
  const colours = paletteBytes(palette);
  return (red, green, blue) => {
    let match = first;
    for (let colour = first, nearest = Infinity; colour < palette.length; colour++) {
      const reds = colours[3 * colour]! - red;
      const greens = colours[3 * colour + 1]! - green;
      const blues = colours[3 * colour + 2]! - blue;
      const distance = reds * reds + greens * greens + blues * blues;
      if (distance >= nearest) continue;
      nearest = distance;
      match = colour;
    }
    return match;
  };
}

/** Without alpha, grey that is nearest to colour 0 is transparent, as in pxt. */
export function matchColours(
  { width, height, rgba, isPlainGrey }: Picture,
  palette: readonly string[],
): Bitmap {
  const nearest = colourMatcher(palette, isPlainGrey ? 0 : 1);
  const pixels = new Uint8Array(width * height);
  for (let index = 0, at = 0; index < pixels.length; index++, at += 4)
    if (rgba[at + 3]! >= OPAQUE_FROM) pixels[index] = nearest(rgba[at]!, rgba[at + 1]!, rgba[at + 2]!);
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
export function* cellsOf(
  sheet: Size,
  slicing: Slicing,
  { xMargin = 0, yMargin = 0 }: Margins = {},
): Generator<Rect> {
  const { width, height } = cellSize(sheet, slicing);
  for (let y = yMargin; y + height <= sheet.height; y += height + (slicing.ySpacing ?? 0)) {
    for (let x = xMargin; x + width <= sheet.width; x += width + (slicing.xSpacing ?? 0))
      yield { x, y, width, height };
  }
}
