// What an editor sends of a virtual board's shield: its picture as RGBA, or nothing to say that there is none.
import { HEIGHT, WIDTH } from "./wire.js";

/** The channel that carries a virtual board's screen and buttons. */
export const BOARD_CHANNEL = "makedock/board-shield";
/** A real shield's screen has eight rows more than Arcade's programs use. */
const TALL_HEIGHT = 128;

const MOST_COLOURS = 256;
/** A shield's screen has six bits for each of red, green and blue. */
const SHOWN_BITS = 0xfcfcfc;

/** A picture whose pixels are indices into its palette. */
export interface IndexedPicture {
  pixels: Uint8Array;
  palette: Uint8Array;
}

const colourAt = (bytes: Uint8Array, at: number): number =>
  (bytes[at]! << 16) | (bytes[at + 1]! << 8) | bytes[at + 2]!;

/** Three bits of red and of green, and two of blue. */
function roughly(rgba: Uint8Array): IndexedPicture {
  const pixels = new Uint8Array(rgba.length / 4).map(
    (_, index) =>
      (rgba[4 * index]! & 0xe0) | ((rgba[4 * index + 1]! >> 5) << 2) | (rgba[4 * index + 2]! >> 6),
  );
  const levels = (colour: number): number[] => [(colour >> 5) / 7, ((colour >> 2) & 7) / 7, (colour & 3) / 3];
  const palette = Array.from({ length: MOST_COLOURS }, (_, colour) => levels(colour)).flat();
  return { pixels, palette: Uint8Array.from(palette, (level) => Math.round(255 * level)) };
}

/**
 * Numbers a picture's colours. Those of `known`, a palette of 16, keep their numbers, and the others follow them.
 * Undefined unless it has a shield's size.
 */
export function indexPicture(rgba: Uint8Array, known: Uint8Array): IndexedPicture | undefined {
  if (![HEIGHT, TALL_HEIGHT].includes(rgba.length / 4 / WIDTH)) return undefined;
  const palette = [...known];
  const numbers = new Map<number, number>();
  // Where two are alike, as 0 and 15 usually are, the higher is what programs draw with.
  for (let number = 0; number < known.length / 3; number++)
    numbers.set(colourAt(known, 3 * number) & SHOWN_BITS, number);

  const pixels = new Uint8Array(rgba.length / 4);
  let previous = -1;
  let number = 0;
  for (let index = 0; index < pixels.length; index++) {
    const colour = colourAt(rgba, 4 * index) & SHOWN_BITS;
    if (colour !== previous) {
      previous = colour;
      number = numbers.get(colour) ?? palette.length / 3;
      if (number === MOST_COLOURS) return roughly(rgba);
      if (!numbers.has(colour)) palette.push(...rgba.subarray(4 * index, 4 * index + 3));
      numbers.set(colour, number);
    }
    pixels[index] = number;
  }
  return { pixels, palette: Uint8Array.from(palette) };
}
