import { paletteBytes, toHex } from "../../../sdk/common/shared.js";
import type { Bitmap } from "../bitmap.js";
import { OPAQUE_FROM, type Picture } from "../picture.js";
import { colourMatcher } from "../formats/sheet.js";

/** How far a JPEG's plain background strays, in each channel. */
const BACKGROUND_TOLERANCE = 12;
/** Where Floyd and Steinberg pass a pixel's error: across, down, and how much of it. */
const SPREAD = [
  [1, 0, 7 / 16],
  [-1, 1, 3 / 16],
  [0, 1, 5 / 16],
  [1, 1, 1 / 16],
] as const;

/** The opaque colours as `#rrggbb`, in the order in which they come. It stops at one more than `most`. */
export function coloursOf(frames: readonly Picture[], most: number): string[] {
  const found = new Map<number, string>();
  for (const { rgba } of frames) {
    for (let at = 0; at < rgba.length && found.size <= most; at += 4) {
      const key = (rgba[at]! << 16) | (rgba[at + 1]! << 8) | rgba[at + 2]!;
      if (rgba[at + 3]! >= OPAQUE_FROM && !found.has(key))
        found.set(key, `#${toHex(rgba.subarray(at, at + 3))}`);
    }
  }
  return [...found.values()];
}

/** Makes the top left pixel's colour transparent. */
export function withoutBackground(picture: Picture, isExact: boolean): Picture {
  const rgba = picture.rgba.slice();
  const tolerance = isExact ? 0 : BACKGROUND_TOLERANCE;
  const isNear = (at: number, channel: number): boolean =>
    Math.abs(rgba[at + channel]! - rgba[channel]!) <= tolerance;
  if (rgba[3]! < OPAQUE_FROM) return picture;
  for (let at = 0; at < rgba.length; at += 4)
    if (isNear(at, 0) && isNear(at, 1) && isNear(at, 2)) rgba[at + 3] = 0;
  return { ...picture, rgba };
}

/** Mixes the palette's colours to stand for those between them. */
export function dither({ width, height, rgba }: Picture, palette: readonly string[]): Bitmap {
  const nearest = colourMatcher(palette);
  const colours = paletteBytes(palette);
  const pixels = new Uint8Array(width * height);
  // Two rows take turns, each with a spare pixel at either end.
  const errors = [0, 1].map(() => new Float32Array(3 * (width + 2)));
  const wanted = new Uint8ClampedArray(3);
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      if (rgba[4 * index + 3]! < OPAQUE_FROM) continue;
      for (let channel = 0; channel < 3; channel++)
        wanted[channel] = rgba[4 * index + channel]! + errors[y % 2]![3 * (x + 1) + channel]!;
      const colour = (pixels[index] = nearest(wanted[0]!, wanted[1]!, wanted[2]!));
      for (const [across, down, share] of SPREAD) {
        for (let channel = 0; channel < 3; channel++)
          errors[(y + down) % 2]![3 * (x + 1 + across) + channel]! +=
            share * (wanted[channel]! - colours[3 * colour + channel]!);
      }
    }
    errors[y % 2]!.fill(0);
  }
  return { width, height, pixels };
}
