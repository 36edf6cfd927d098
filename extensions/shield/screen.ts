import { paletteWords } from "../common/shared.js";
import { litPalette, type Frame } from "./model/shield.js";
import { HEIGHT, WIDTH } from "./model/wire.js";

const SCREENSHOT_SCALE = 4;

/** The 160 × 120 canvas. */
export class Screen {
  readonly canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  readonly #context = this.canvas.getContext("2d")!;
  readonly #image = new ImageData(WIDTH, HEIGHT);
  #painted?: Frame;

  /** Undefined is a dark screen. */
  paint(frame: Frame | undefined): void {
    if (frame === this.#painted) return;
    this.#painted = frame;
    const words = new Uint32Array(this.#image.data.buffer);
    if (frame) {
      const { pixels } = frame;
      const colours = paletteWords(litPalette(frame));
      for (let index = 0; index < words.length; index++) words[index] = colours[pixels[index]!]!;
    } else words.fill(0);
    this.#context.putImageData(this.#image, 0, 0);
  }

  async screenshot(): Promise<Uint8Array> {
    const large = new OffscreenCanvas(WIDTH * SCREENSHOT_SCALE, HEIGHT * SCREENSHOT_SCALE);
    Object.assign(large.getContext("2d")!, { imageSmoothingEnabled: false }).drawImage(
      this.canvas,
      0,
      0,
      large.width,
      large.height,
    );
    return new Uint8Array(await (await large.convertToBlob()).arrayBuffer());
  }
}
