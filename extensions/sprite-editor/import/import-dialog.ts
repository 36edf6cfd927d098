import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { DEFAULT_PALETTE, toMakeDockError } from "../../sdk/common/shared.js";
import { checkbox, valueOf } from "../../sdk/lit/widgets/fields.js";
import { showForm, type Form, type FormAction, type FormParts } from "../views/form.js";
import { largestOf, sameSize, type Bitmap } from "../model/bitmap.js";
import type { Conversion, Summary } from "../model/import/conversion.js";
import { cellsSized, type Cutting } from "../model/import/cutting.js";
import {
  hasUnevenTiming,
  likelyCutting,
  likelySize,
  outcomeOf,
  sizesOnOffer,
  sizeWithin,
  wholeSize,
  type Choices,
  type Outcome,
} from "../model/import/plan.js";
import type { Artwork } from "../model/formats/jres.js";
import { withColours } from "../model/recolouring.js";
import { bytesInUse, bytesOf, ROOM_FOR_ART } from "../model/room.js";
import { checkLimits, withArtworks } from "../model/sprites.js";
import type { Studio } from "../model/studio.js";
import type { ProjectLink } from "../project-link.js";
import { renderRoom } from "../views/room.js";
import "./sheet-preview.js";

const FIELDS: Record<keyof Cutting, string> = {
  width: english("Cell width"),
  xSpacing: english("Gap across"),
  xMargin: english("Left margin"),
  height: english("Cell height"),
  ySpacing: english("Gap down"),
  yMargin: english("Top margin"),
};
const USUAL_CELL = { width: 16, height: 16 };

type Convert = (conversion: Conversion) => Promise<Bitmap[]>;

class ImportForm implements FormParts {
  readonly isWide = true;
  /** What is asked for. The preview shows `#converted`, which follows. */
  #wanted: Conversion;
  #converted!: { conversion: Conversion; sheets: Bitmap[] };
  readonly #choices: Choices = { keepsEmptyEnd: false, repeatsFrames: true };
  #outcome?: Outcome;
  #problem = "";
  #work: Promise<void> = Promise.resolve();

  constructor(
    private readonly summary: Summary,
    private readonly studio: Studio,
    private readonly project: ProjectLink,
    private readonly convert: Convert,
  ) {
    const { palette } = project;
    this.#wanted = { size: likelySize(summary), palette, dithers: summary.isPhoto, clearsBackground: false };
  }

  async start(): Promise<void> {
    await this.#reconvert({});
    if (this.#choices.cutting) return;
    const { summary } = this;
    // Our own export comes back as it was, and unrelated pictures need not all be in the program.
    const size = sizeWithin(
      summary,
      wholeSize(summary),
      summary.isOwn || this.#areUnrelatedFiles ? Infinity : this.#room,
    );
    if (!sameSize(size, this.#wanted.size)) await this.#reconvert({ size });
  }

  get #othersBytes(): number {
    return bytesInUse(this.studio.collection.sprites, this.studio.uses);
  }

  /** A board that is full already would leave nothing to see. */
  get #room(): number {
    return this.project.flashesSprites
      ? Math.max(ROOM_FOR_ART - this.#othersBytes, ROOM_FOR_ART / 10)
      : Infinity;
  }

  get #areUnrelatedFiles(): boolean {
    const { name, frameNames = [] } = this.summary;
    return frameNames.some((other) => !other.startsWith(name));
  }

  content(form: Form): unknown {
    const outcome = this.#outcome;
    const { conversion, sheets } = this.#converted;
    const remarks = [...(this.summary.remarks ?? []), ...(outcome?.remarks ?? []), this.#problem].filter(
      Boolean,
    );
    return html`<div class="columns">
      <div>
        <md-sheet-preview
          .original=${this.summary.preview}
          .sheet=${sheets[0]}
          .palette=${conversion.palette}
          .outcome=${outcome}
        ></md-sheet-preview>
        ${remarks.length > 0 ? html`<p class="notice warning small" role="status">${remarks.map(translated).join(" ")}</p>` : nothing}
      </div>
      <div>
        <div class="options small">${this.#renderOptions(form)}</div>
        <div class="fields">${this.#renderSize(form)}${this.#renderCut()}</div>
        ${this.#renderCutting()} ${this.#renderRoom()}
      </div>
    </div>`;
  }

  actions(): FormAction[] {
    const action = (label: string, pick: (outcome: Outcome) => Artwork[]): FormAction => ({
      label,
      run: () => this.#accept(pick),
    });
    const asFrames = action(msg("As frames"), ({ asFrames }) => [asFrames]);
    const asSprites = action(msg("As sprites"), ({ asSprites }) => asSprites);
    const { byTag = [], pictures = [], cells = [] } = this.#outcome ?? {};
    // The likeliest comes last.
    const isStrip = cells.length > 1 && cells.every(({ y }) => y === cells[0]!.y);
    const isFilm = isStrip || (this.summary.frameCount > 1 && !this.#areUnrelatedFiles);
    let offered = isFilm ? [asSprites, asFrames] : [asFrames, asSprites];
    if (byTag.length > 0)
      offered = [
        asFrames,
        action(
          msg(str`By tag: {${byTag.length}, plural, one {# sprite} other {# sprites}}`),
          (outcome) => outcome.byTag,
        ),
      ];
    else if (pictures.length <= 1) offered = [{ ...asFrames, label: msg("Import") }];
    return [{ label: msg("Cancel") }, ...offered.with(-1, { ...offered.at(-1)!, kind: "primary" })];
  }

  async #accept(pick: (outcome: Outcome) => Artwork[]): Promise<void> {
    await this.#work;
    if (!this.#outcome?.asSprites.length && !this.summary.isExact)
      throw new Error(this.#problem || english("There is nothing to import."));
    const artworks = pick(this.#outcome!);
    // Before the palette changes, so that a refusal changes nothing.
    checkLimits(withArtworks(this.studio.collection, artworks));
    if (this.#usesOwnColours) await this.project.changePalette(this.#wanted.palette);
    this.studio.add(artworks);
  }

  get #usesOwnColours(): boolean {
    return this.#wanted.palette.join() !== this.project.palette.join();
  }

  #reconvert(changes: Partial<Conversion>): Promise<void> {
    const conversion = (this.#wanted = { ...this.#wanted, ...changes });
    return (this.#work = this.convert(conversion).then((sheets) => {
      const isFirst = !this.#converted;
      this.#converted = { conversion, sheets };
      // Cells that were right for one size are wrong for another, and a background hides the gaps between them.
      const guess = (): Cutting | undefined => likelyCutting(this.summary, sheets);
      if (isFirst) this.#choose({ cutting: guess() });
      else if (changes.size) this.#choose({ cutting: this.#choices.cutting && guess() });
      else this.#choose(changes.clearsBackground ? { cutting: this.#choices.cutting ?? guess() } : {});
    }));
  }

  #choose(changes: Partial<Choices>): void {
    Object.assign(this.#choices, changes);
    try {
      this.#outcome = outcomeOf(this.summary, this.#converted.sheets, this.#choices);
      this.#problem = "";
    } catch (error) {
      this.#outcome = undefined;
      this.#problem = toMakeDockError(error).message;
    }
  }

  #renderSize(form: Form): unknown {
    const sizes = sizesOnOffer(this.summary, this.#room);
    const chosen = sizes.findIndex(({ size }) => sameSize(size, this.#wanted.size));
    const choose = (event: Event): unknown =>
      form.attempt(() => this.#reconvert({ size: sizes[Number(valueOf(event))]!.size }));
    return html`<label
      >${msg("Size")}<select @input=${choose}>
        ${sizes.map(({ label }, index) => html`<option value=${index} ?selected=${index === chosen}>${translated(label)}</option>`)}
      </select></label
    >`;
  }

  #renderRoom(): unknown {
    const { pictures = [] } = this.#outcome ?? {};
    if (!this.project.flashesSprites || this.summary.isLed || pictures.length === 0) return nothing;
    return renderRoom(bytesOf(largestOf(pictures), pictures.length), this.#othersBytes);
  }

  #renderCut(): unknown {
    const { sheets } = this.#converted;
    const choose = (event: Event): void =>
      this.#choose({
        cutting: valueOf(event) ? (likelyCutting(this.summary, sheets) ?? cellsSized(USUAL_CELL)) : undefined,
      });
    return html`<label
      >${msg("Cut")}<select @input=${choose}>
        <option value="" .selected=${live(!this.#choices.cutting)}>
          ${sheets.length > 1 ? msg("Whole pictures") : msg("One picture")}
        </option>
        <option value="cells" .selected=${live(Boolean(this.#choices.cutting))}>${msg("Into cells")}</option>
      </select></label
    >`;
  }

  #renderCutting(): unknown {
    const { cutting } = this.#choices;
    if (!cutting) return nothing;
    const { width, height } = largestOf(this.#converted.sheets);
    const set = (field: string, event: Event): void =>
      this.#choose({ cutting: { ...cutting, [field]: Math.max(0, Math.floor(Number(valueOf(event)))) } });
    return html`<div class="fields three">
      ${Object.entries(FIELDS).map(
        ([field, label]) =>
          html`<label
            >${translated(label)}<input
              type="number"
              min="0"
              max=${Math.max(width, height)}
              value=${cutting[field as keyof Cutting]}
              @input=${(event: Event) => set(field, event)}
          /></label>`,
      )}
    </div>`;
  }

  #renderOptions(form: Form): unknown[] {
    const { summary, project } = this;
    const { colours } = summary;
    const wanted = this.#wanted;
    const choices = this.#choices;
    const reconvert = (changes: Partial<Conversion>): void =>
      void form.attempt(() => this.#reconvert(changes));
    const lacksColours = colours.some((colour) => project.palette.indexOf(colour, 1) < 0);
    const emptyEnd = this.#outcome?.emptyEnd ?? 0;
    return [
      lacksColours &&
        colours.length < DEFAULT_PALETTE.length &&
        !summary.isLed &&
        !project.whyNoPalette &&
        checkbox(
          msg(
            str`Put its {${colours.length}, plural, one {# colour} other {# colours}} in the project's palette`,
          ),
          this.#usesOwnColours,
          (own) => reconvert({ palette: own ? withColours(project.palette, colours) : project.palette }),
        ),
      lacksColours &&
        checkbox(msg("Dither: mix colours to make shades"), wanted.dithers, (dithers) =>
          reconvert({ dithers }),
        ),
      summary.hasBackground &&
        checkbox(msg("Make the top left colour transparent"), wanted.clearsBackground, (clearsBackground) =>
          reconvert({ clearsBackground }),
        ),
      emptyEnd > 0 &&
        checkbox(
          msg(str`Keep the {${emptyEnd}, plural, one {# empty cell} other {# empty cells}} at the end`),
          choices.keepsEmptyEnd,
          (keepsEmptyEnd) => this.#choose({ keepsEmptyEnd }),
        ),
      hasUnevenTiming(summary) &&
        !choices.cutting &&
        checkbox(
          msg("Repeat the longer frames, to keep its timing"),
          choices.repeatsFrames,
          (repeatsFrames) => this.#choose({ repeatsFrames }),
        ),
    ].map((option) => option || nothing);
  }
}

/** Shows what an import will give, and adds that if the user agrees. */
export async function showImport(
  summary: Summary,
  studio: Studio,
  project: ProjectLink,
  convert: Convert,
): Promise<void> {
  const form = new ImportForm(summary, studio, project, convert);
  await form.start();
  await showForm(msg(str`Import ${summary.name}`), form);
}
