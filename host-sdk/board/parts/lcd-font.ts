import { fontA00 } from "@wokwi/elements/dist/esm/lcd1602-font-a00.js";

const ROWS = 8;
/** The codes 0 to 7 are the program's own characters, and 8 to 15 are the same again. */
const OWN_CODES = 16;

const mirrored = (row: number): number =>
  [0, 1, 2, 3, 4].reduce((bits, column) => bits | (((row >> column) & 1) << (4 - column)), 0);

/** An LCD's font, with the characters that its program has made: 8 rows for each code, with bit 0 on the left. */
export function fontWith(glyphs: ArrayLike<number>): Uint8Array {
  const font = fontA00.slice();
  for (let row = 0; row < OWN_CODES * ROWS; row++) font[row] = mirrored(glyphs[row % glyphs.length] ?? 0);
  return font;
}
