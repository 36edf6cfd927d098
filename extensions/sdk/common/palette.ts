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

/** Sixteen opaque colours as the words of an `ImageData`. */
export function paletteWords(bytes: Uint8Array): Uint32Array {
  const rgba = new Uint8Array(64).fill(255);
  for (let index = 0; index < 16; index++) rgba.set(bytes.subarray(3 * index, 3 * index + 3), 4 * index);
  return new Uint32Array(rgba.buffer);
}
