import { html, LitElement, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { theme } from "../ui/theme.js";
import { crop, isEmpty, type Bitmap } from "./model/bitmap.js";
import type { Picture } from "./model/picture.js";
import { cellSize, cellsOf, type Slicing } from "./model/sheet.js";
import { MOST_SPRITES } from "./model/sprites.js";
import { paint, toImageData } from "./painting.js";
import { styles } from "./sheet-preview.styles.js";

const MOST_CELLS = 65_536;
const FIELDS = {
  width: "Cell width",
  height: "Cell height",
  xSpacing: "Gap across",
  ySpacing: "Gap down",
} as const;

/** A PNG beside its match in the palette, with the cells that it will be cut into. */
@customElement("md-sheet-preview")
export class SheetPreview extends LitElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) picture!: Picture;
  @property({ attribute: false }) sheet!: Bitmap;
  @property({ attribute: false }) palette: readonly string[] = [];
  @state() slicing: Slicing = {};

  get #isTooFine(): boolean {
    const { width, height } = cellSize(this.sheet, this.slicing);
    return this.sheet.pixels.length / (width * height) > MOST_CELLS;
  }

  /** One more than the limit at most, which is enough to be refused. */
  cells(): { x: number; y: number; image: Bitmap }[] {
    const cells = [];
    // A width of 1, on the way to typing 16, must not cut a large sheet into millions.
    if (this.#isTooFine) return [];
    for (const cell of cellsOf(this.sheet, this.slicing)) {
      const image = crop(this.sheet, cell);
      if (cells.push({ ...cell, image }) > MOST_SPRITES) return cells;
    }
    // Empty cells at the end only fill up the sheet.
    return cells.slice(0, cells.findLastIndex(({ image }) => !isEmpty(image)) + 1);
  }

  protected override firstUpdated(): void {
    const [original, matched] = this.renderRoot.querySelectorAll("canvas");
    const { rgba, width, height } = this.picture;
    paint(original!, new ImageData(new Uint8ClampedArray(rgba.buffer as ArrayBuffer), width, height));
    paint(matched!, toImageData(this.sheet, this.palette));
  }

  #setField(field: string, { valueAsNumber }: HTMLInputElement): void {
    this.slicing = { ...this.slicing, [field]: Math.max(0, Math.floor(valueAsNumber) || 0) };
  }

  protected override render(): TemplateResult {
    const cells = this.cells();
    const outlines = cells
      .map(({ x, y, image }) => `M${x} ${y}h${image.width}v${image.height}h${-image.width}z`)
      .join("");
    return html`<div class="pair">
      <figure>
        <canvas></canvas>
        <figcaption>The file</figcaption>
      </figure>
      <figure>
        <canvas></canvas
        ><svg viewBox="0 0 ${this.sheet.width} ${this.sheet.height}" aria-hidden="true">
          <path d=${outlines} vector-effect="non-scaling-stroke" />
        </svg>
        <figcaption aria-live="polite">
          In your palette: ${cells.length} ${cells.length === 1 ? "picture" : "pictures"}
        </figcaption>
      </figure>
      ${Object.entries(FIELDS).map(
        ([field, label]) =>
          html`<label
            >${label}<input
              type="number"
              min="0"
              value=${this.slicing[field as keyof Slicing] ?? 0}
              @input=${({ target }: Event) => this.#setField(field, target as HTMLInputElement)}
          /></label>`,
      )}
    </div>`;
  }
}
