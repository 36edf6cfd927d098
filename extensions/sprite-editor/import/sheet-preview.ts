import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { theme } from "../../sdk/lit/theme.js";
import { describeSize, largestOf, type Bitmap } from "../model/bitmap.js";
import type { Outcome } from "../model/import/plan.js";
import type { Picture } from "../model/picture.js";
import { USUAL_INTERVAL } from "../model/sprites.js";
import { paint, toImageData } from "../views/painting.js";
import "../views/thumbnail.js";
import { styles } from "./sheet-preview.styles.js";

const MOST_THUMBNAILS = 64;
/** A wider picture is shown smaller than it is. */
const SHARP_UP_TO = 240;

/** A file's picture beside what will be kept of it. */
@customElement("md-sheet-preview")
export class SheetPreview extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) original!: Picture;
  @property({ attribute: false }) sheet!: Bitmap;
  @property({ attribute: false }) palette: readonly string[] = [];
  @property({ attribute: false }) outcome?: Outcome;

  protected override updated(changed: PropertyValues<this>): void {
    const [original, matched] = this.renderRoot.querySelectorAll("canvas");
    const { rgba, width, height } = this.original;
    if (changed.has("original")) paint(original!, new ImageData(new Uint8ClampedArray(rgba), width, height));
    if (changed.has("sheet")) paint(matched!, toImageData(this.sheet, this.palette));
  }

  protected override render(): TemplateResult {
    const { cells = [], pictures = [] } = this.outcome ?? {};
    const outlines = cells
      .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`)
      .join("");
    return html`<div class="pair">
        <figure>
          <canvas class=${this.original.width > SHARP_UP_TO ? "smooth" : nothing}></canvas>
          <figcaption>${msg("The file")}</figcaption>
        </figure>
        <figure>
          <canvas></canvas
          ><svg viewBox="0 0 ${this.sheet.width} ${this.sheet.height}" aria-hidden="true">
            <path d=${outlines} vector-effect="non-scaling-stroke" />
          </svg>
          <figcaption aria-live="polite">
            ${pictures.length > 0 ? msg(str`In your palette: {${pictures.length}, plural, one {# picture} other {# pictures}} of ${describeSize(largestOf(pictures))}`) : msg("In your palette: 0 pictures")}
          </figcaption>
        </figure>
      </div>
      ${this.outcome && (pictures.length > 1 || cells.length > 0) ? this.#renderKept(this.outcome) : nothing}`;
  }

  #renderKept({ pictures, asFrames, byTag }: Outcome): TemplateResult {
    const { frames, interval = USUAL_INTERVAL } = asFrames;
    const plays = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const tags = byTag.map(({ name, frames }) => `${name} (${frames.length})`);
    return html`<div class="kept" tabindex="0" role="group" aria-label=${msg("What will be kept")}>
        <md-thumbnail
          class="playing"
          .bitmap=${frames[0]}
          .frames=${plays ? frames : undefined}
          .interval=${interval}
          .palette=${this.palette}
        ></md-thumbnail>
        ${pictures.slice(0, MOST_THUMBNAILS).map((picture) => html`<md-thumbnail .bitmap=${picture} .palette=${this.palette}></md-thumbnail>`)}
        ${pictures.length > MOST_THUMBNAILS ? html`<span>${msg(str`and ${pictures.length - MOST_THUMBNAILS} more`)}</span>` : nothing}
      </div>
      <p class="muted">
        ${msg(str`As frames: ${frames.length} of ${interval} ms.`)}
        ${tags.length > 0 ? msg(str`By tag: {${tags}, list}.`) : nothing}
      </p>`;
  }
}
