import { GifWriter } from "../sdk/lit/gif.js";
import { heightOf, litPalette, type Picture } from "./model/shield.js";
import { WIDTH } from "./model/wire.js";

const LARGEST_GIF = 16 * 2 ** 20;
const SHORTEST_FRAME_MS = 40;
/** A GIF counts a frame's time in 16 bits of hundredths of a second. */
const LONGEST_FRAME_MS = 600_000;

/** Records at most 25 pictures a second. A frame is written when the next one shows how long it lasted. */
export class GifRecorder {
  readonly #height: number;
  readonly #writer: GifWriter;
  #since = performance.now();

  constructor(private waiting: Picture) {
    this.#height = heightOf(waiting);
    this.#writer = new GifWriter(WIDTH, this.#height);
  }

  get isFull(): boolean {
    return this.#writer.size >= LARGEST_GIF;
  }

  /** A GIF has one size. A shorter picture gets a margin, but a taller one would be cut. */
  fits(frame: Picture): boolean {
    return heightOf(frame) <= this.#height;
  }

  add(frame: Picture): void {
    if (performance.now() - this.#since >= SHORTEST_FRAME_MS) this.#write();
    this.waiting = frame;
  }

  finish(): Uint8Array {
    this.#write();
    return this.#writer.finish();
  }

  #write(): void {
    let left = 10 * Math.round((performance.now() - this.#since) / 10);
    this.#since += left;
    const pixels = new Uint8Array(WIDTH * this.#height);
    pixels.set(this.waiting.pixels);
    const palette = litPalette(this.waiting);
    do {
      this.#writer.add({ pixels, palette, milliseconds: Math.min(left, LONGEST_FRAME_MS) });
      left -= LONGEST_FRAME_MS;
    } while (left > 0);
  }
}
