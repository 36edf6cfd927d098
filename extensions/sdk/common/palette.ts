// prettier-ignore
/** MakeCode Arcade's sixteen colours, for a project that sets none. */
export const DEFAULT_PALETTE: readonly string[] = [
  "#000000", "#ffffff", "#ff2121", "#ff93c4", "#ff8135", "#fff609", "#249ca3", "#78dc52",
  "#003fad", "#87f2ff", "#8e2ec4", "#a4839f", "#5c406c", "#e5cdc4", "#91463d", "#000000",
];

/** Sixteen colours: those that the palette lacks are the usual ones. */
export const fullPalette = (palette: readonly string[]): string[] =>
  DEFAULT_PALETTE.map((usual, index) => palette[index] ?? usual);

/** Red, green and blue for each `#rrggbb`. */
export function paletteBytes(palette: readonly string[]): Uint8Array {
  return Uint8Array.from(
    palette.flatMap((colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))),
  );
}

/** Each colour, opaque, as a word of an `ImageData`. */
export function paletteWords(bytes: Uint8Array): Uint32Array {
  const rgba = new Uint8Array((bytes.length / 3) * 4).fill(255);
  for (let at = 0; at < bytes.length; at += 3) rgba.set(bytes.subarray(at, at + 3), (at / 3) * 4);
  return new Uint32Array(rgba.buffer);
}

/** A stored list of `#rrggbb` as a palette: its first sixteen, in lower case. Undefined if it is anything else. */
export function asPalette(stored: unknown): string[] | undefined {
  const isColour = (colour: unknown): colour is string =>
    typeof colour === "string" && /^#[0-9a-f]{6}$/i.test(colour);
  if (!Array.isArray(stored) || stored.length < 2 || !stored.every(isColour)) return undefined;
  return stored.slice(0, DEFAULT_PALETTE.length).map((colour) => colour.toLowerCase());
}
