import { GIFEncoder } from "gifenc";

/** One picture of an animation, and how long it is shown. */
export interface GifFrame {
  /** Palette indices, row by row. */
  pixels: Uint8Array;
  /** Three bytes for each colour. */
  palette: Uint8Array;
  milliseconds: number;
}

/** Writes a looping GIF frame by frame, so that only the compressed bytes are kept. */
export class GifWriter {
  readonly #encoder = GIFEncoder();

  /** With `transparent`, colour 0 shows what is behind. */
  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly transparent = false,
  ) {}

  get size(): number {
    return this.#encoder.bytesView().length;
  }

  add({ pixels, palette, milliseconds }: GifFrame): void {
    const colours = Array.from({ length: palette.length / 3 }, (_, index) => [
      ...palette.subarray(3 * index, 3 * index + 3),
    ]);
    // Browsers slow down a frame that is shorter than 20 ms.
    this.#encoder.writeFrame(pixels, this.width, this.height, {
      palette: colours,
      delay: Math.max(20, milliseconds),
      transparent: this.transparent,
    });
  }

  finish(): Uint8Array {
    this.#encoder.finish();
    return this.#encoder.bytes();
  }
}
