import { GifWriter } from "../ui/gif.js";
import { litPalette, type Frame } from "./model/shield.js";
import { HEIGHT, WIDTH } from "./model/wire.js";

const LARGEST_GIF = 16 * 2 ** 20;
const SHORTEST_FRAME_MS = 40;
/** A GIF counts a frame's time in 16 bits of hundredths of a second. */
const LONGEST_FRAME_MS = 600_000;

/** Records at most 25 pictures a second. A frame is written when the next one shows how long it lasted. */
export class GifRecorder {
  readonly #writer = new GifWriter(WIDTH, HEIGHT);
  #since = performance.now();

  constructor(private waiting: Frame) {}

  get isFull(): boolean {
    return this.#writer.size >= LARGEST_GIF;
  }

  add(frame: Frame): void {
    if (performance.now() - this.#since >= SHORTEST_FRAME_MS) this.#write();
    this.waiting = frame;
  }

  finish(): Uint8Array {
    this.#write();
    return this.#writer.finish();
  }

  #write(): void {
    const milliseconds = 10 * Math.round((performance.now() - this.#since) / 10);
    this.#since += milliseconds;
    this.#writer.add({
      pixels: this.waiting.pixels,
      palette: litPalette(this.waiting),
      milliseconds: Math.min(milliseconds, LONGEST_FRAME_MS),
    });
  }
}
