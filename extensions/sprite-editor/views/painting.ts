import { fullPalette } from "../../sdk/common/palette.js";
import { paletteBytes, paletteWords } from "../../sdk/common/shared.js";
import type { Bitmap } from "../model/bitmap.js";

/** The colours of an LED that is off, and of one that is on. */
export const LED_PALETTE = ["#000000", "#ff3b47"];

const wordsByPalette = new WeakMap<readonly string[], Uint32Array>();

/** A bitmap in the palette's colours, for a canvas. Colour 0 is transparent. */
export function toImageData({ width, height, pixels }: Bitmap, palette: readonly string[]): ImageData {
  if (!wordsByPalette.has(palette))
    wordsByPalette.set(palette, paletteWords(paletteBytes(fullPalette(palette))).fill(0, 0, 1));
  const colours = wordsByPalette.get(palette)!;
  const words = new Uint32Array(pixels.length);
  for (let index = 0; index < words.length; index++) words[index] = colours[pixels[index]!]!;
  return new ImageData(new Uint8ClampedArray(words.buffer), width, height);
}

/** Makes the canvas the bitmap's size, and shows it there. */
export function paint(canvas: HTMLCanvasElement, image: ImageData): HTMLCanvasElement {
  if (canvas.width !== image.width || canvas.height !== image.height)
    Object.assign(canvas, { width: image.width, height: image.height });
  canvas.getContext("2d")!.putImageData(image, 0, 0);
  return canvas;
}
