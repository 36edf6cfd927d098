import { fullPalette } from "../../sdk/common/palette.js";
import { paletteBytes } from "../../sdk/common/shared.js";
import type { Bitmap } from "./bitmap.js";
import type { Artwork } from "./formats/jres.js";
import { colourMatcher } from "./formats/sheet.js";
import type { Sprite } from "./sprites.js";

/** For each colour of one palette, its nearest in another. Transparent stays, and so does a colour that has not changed. */
export function nearestIndices(from: readonly string[], to: readonly string[]): number[] {
  const nearest = colourMatcher(to);
  return fullPalette(from).map((colour, index) => {
    const [red, green, blue] = paletteBytes([colour]);
    return index === 0 || to[index] === colour ? index : nearest(red!, green!, blue!);
  });
}

/** The palette with these colours, at most 15, each in place of the nearest that is left. Other art changes little. */
export function withColours(palette: readonly string[], colours: readonly string[]): string[] {
  const result = fullPalette(palette);
  const distance = (a: string, b: string): number => {
    const bytes = paletteBytes([a, b]);
    return [0, 1, 2].reduce((sum, channel) => sum + (bytes[channel]! - bytes[3 + channel]!) ** 2, 0);
  };
  const pairs = colours
    .flatMap((colour) => result.map((old, index) => ({ colour, index, distance: distance(old, colour) })))
    .sort((a, b) => a.distance - b.distance);
  const settled = new Set<string | number>([0]);
  for (const { colour, index } of pairs) {
    if (settled.has(colour) || settled.has(index)) continue;
    settled.add(colour).add(index);
    result[index] = colour;
  }
  return result;
}

/** A copy in which each colour is replaced by the one at its place in `indices`. */
export const recoloured = (bitmap: Bitmap, indices: readonly number[]): Bitmap => ({
  ...bitmap,
  pixels: bitmap.pixels.map((colour) => indices[colour]!),
});

/** Recolours every sprite but the LED pictures, which do not use the palette. */
export const recolouredSprites = <Art extends Sprite | Artwork>(
  sprites: readonly Art[],
  indices: readonly number[],
): Art[] =>
  sprites.map((sprite) =>
    sprite.led ? sprite : { ...sprite, frames: sprite.frames.map((frame) => recoloured(frame, indices)) },
  );
