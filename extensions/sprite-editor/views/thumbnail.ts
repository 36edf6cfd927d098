import { css, html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { shrunkInto, type Bitmap } from "../model/bitmap.js";
import { LED_PALETTE, paint, toImageData } from "./painting.js";
import { paper } from "./paper.styles.js";

/** Enough for the largest thumbnail on a dense screen. Each edit repaints several, so a whole large frame would slow it. */
const LARGEST = { width: 128, height: 128 };

/** A small picture of a bitmap, or of frames that play in a loop. */
@customElement("md-thumbnail")
export class Thumbnail extends LocalizedElement {
  static override styles = css`
    :host {
      display: block;
      flex: none;
      width: 36px;
      height: 36px;
      border-radius: 4px;
      background: ${paper};
    }
    canvas {
      display: block;
      width: 100%;
      height: 100%;
      object-fit: contain;
      image-rendering: pixelated;
    }
    canvas.leds {
      border-radius: inherit;
      background: #24202e;
    }
  `;

  @property({ attribute: false }) bitmap?: Bitmap;
  @property({ attribute: false }) frames?: readonly Bitmap[];
  @property({ attribute: false }) palette: readonly string[] = [];
  @property({ type: Number }) interval = 200;
  #timer?: ReturnType<typeof setInterval>;
  #ticks = 0;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.#timer);
  }

  protected override updated(): void {
    const { frames, palette } = this;
    const show = (ticks: number): void => {
      const bitmap = frames?.[ticks % frames.length] ?? this.bitmap;
      if (bitmap)
        paint(this.renderRoot.querySelector("canvas")!, toImageData(shrunkInto(bitmap, LARGEST), palette));
    };
    show(this.#ticks);
    clearInterval(this.#timer);
    if (frames) this.#timer = setInterval(() => show(++this.#ticks), Math.max(20, this.interval));
  }

  protected override render(): TemplateResult {
    return html`<canvas class=${this.palette === LED_PALETTE ? "leds" : ""} aria-hidden="true"></canvas>`;
  }
}
