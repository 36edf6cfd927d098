import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { showDialog } from "../ui/dialog.js";
import { theme } from "../ui/theme.js";
import { crop, isEmpty, type Bitmap } from "./model/bitmap.js";
import type { Artwork } from "./model/jres.js";
import { decodePng, type Picture } from "./model/png.js";
import { cellSize, cellsOf, matchColours, type Slicing } from "./model/sheet.js";
import { LONGEST_SIDE, MOST_SPRITES } from "./model/sprites.js";
import { paint, toImageData } from "./painting.js";

const MOST_CELLS = 65_536;
const FIELDS = {
  width: "Cell width",
  height: "Cell height",
  xSpacing: "Gap across",
  ySpacing: "Gap down",
} as const;

/** A PNG beside its match in the palette, with the cells that it will be cut into. */
@customElement("md-sheet-import")
class SheetImport extends LitElement {
  static override styles = [
    theme,
    css`
      .pair {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: 8px;
        font-size: 0.8125rem;
      }
      figure {
        position: relative;
        margin: 0;
      }
      canvas,
      svg {
        display: block;
        width: 100%;
        height: 9rem;
      }
      canvas {
        border-radius: 6px;
        background: repeating-conic-gradient(#8883 0 25%, #8881 0 50%) 0 0 / 12px 12px;
        object-fit: contain;
        image-rendering: pixelated;
      }
      svg {
        position: absolute;
        top: 0;
        fill: none;
        stroke: var(--md-accent);
      }
      input {
        width: 100%;
      }
    `,
  ];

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
      if (!isEmpty(image) && cells.push({ ...cell, image }) > MOST_SPRITES) break;
    }
    return cells;
  }

  protected override firstUpdated(): void {
    const [original, matched] = this.renderRoot.querySelectorAll("canvas");
    const { rgba, width, height } = this.picture;
    paint(original!, new ImageData(new Uint8ClampedArray(rgba), width, height));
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

/** Shows the preview, and gives the pictures that the user accepts. */
export async function importPng(
  name: string,
  bytes: Uint8Array,
  palette: readonly string[],
): Promise<Artwork[]> {
  const picture = decodePng(bytes);
  const { width, height } = picture;
  // A strip of squares is most likely an animation.
  const slicing = {
    width: Math.min(width % height === 0 ? height : width, LONGEST_SIDE),
    height: Math.min(height, LONGEST_SIDE),
  };
  const preview = Object.assign(new SheetImport(), {
    picture,
    palette,
    slicing,
    sheet: matchColours(picture, palette),
  });
  const choice = await showDialog({
    heading: `Import ${name}`,
    body: html`${preview}`,
    buttons: [
      { label: "Cancel", value: "" },
      { label: "As frames", value: "frames" },
      { label: "As sprites", value: "sprites", kind: "primary" },
    ],
  });
  if (!choice) return [];
  const frames = preview.cells().map(({ image }) => image);
  if (frames.length === 0) throw new Error("It is transparent all over, or its cells are too small.");
  if (choice === "frames" || frames.length === 1) return [{ name, frames, tags: [] }];
  return frames.map((frame, index) => ({ name: `${name} ${index + 1}`, frames: [frame], tags: [] }));
}
