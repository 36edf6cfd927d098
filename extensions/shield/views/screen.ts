import { paletteWords } from "../../sdk/common/palette.js";
import { pngOf } from "../../sdk/lit/png.js";
import { heightOf, litPalette, type Picture } from "../model/shield.js";
import { HEIGHT, WIDTH } from "../model/wire.js";

const SCREENSHOT_SCALE = 4;

/** The canvas, which takes the size of the picture on it. */
export class Screen {
  readonly canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  readonly #context = this.canvas.getContext("2d")!;
  #image = new ImageData(WIDTH, HEIGHT);
  #painted?: Picture;

  /** Undefined is a dark screen. */
  paint(frame: Picture | undefined): void {
    if (frame === this.#painted) return;
    this.#painted = frame;
    const height = frame ? heightOf(frame) : HEIGHT;
    if (height !== this.canvas.height) {
      this.canvas.height = height;
      this.#image = new ImageData(WIDTH, height);
    }
    const words = new Uint32Array(this.#image.data.buffer);
    if (frame) {
      const { pixels } = frame;
      const colours = paletteWords(litPalette(frame));
      for (let index = 0; index < words.length; index++) words[index] = colours[pixels[index]!]!;
    } else words.fill(0);
    this.#context.putImageData(this.#image, 0, 0);
  }

  screenshot(): Uint8Array {
    const size = { width: WIDTH * SCREENSHOT_SCALE, height: this.canvas.height * SCREENSHOT_SCALE };
    const large = Object.assign(document.createElement("canvas"), size);
    const context = large.getContext("2d")!;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.canvas, 0, 0, large.width, large.height);
    return pngOf(large);
  }
}
