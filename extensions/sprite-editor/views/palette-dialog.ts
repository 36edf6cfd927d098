import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { Download, Minus, Plus, RotateCcw, Upload } from "lucide";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { DEFAULT_PALETTE, LIMITS } from "../../sdk/common/shared.js";
import { pickFiles, readFile } from "../../sdk/lit/file-input.js";
import { checkbox, valueOf } from "../../sdk/lit/widgets/fields.js";
import { iconButton } from "../../sdk/lit/widgets/icon.js";
import { saveFile } from "../../sdk/lit/save-file.js";
import { hasColourSprites } from "../model/sprites.js";
import { showForm, type Form, type FormAction, type FormParts } from "./form.js";
import { readPaletteFile, toHexPalette } from "../model/formats/palette-files.js";
import { nearestIndices, recoloured, recolouredSprites } from "../model/recolouring.js";
import type { Studio } from "../model/studio.js";
import type { ProjectLink } from "../project-link.js";
import "./thumbnail.js";

const MOST_COLOURS = DEFAULT_PALETTE.length;
const SAMPLES = 6;

interface PaletteFile {
  name: string;
  colours: string[];
}

class PaletteForm implements FormParts {
  #colours: readonly string[];
  #file?: PaletteFile;
  #firstIsTransparent = true;
  #keepsLook = false;

  constructor(
    private readonly studio: Studio,
    private readonly project: ProjectLink,
  ) {
    this.#colours = project.palette;
  }

  /** Colour 0 is transparent, so a palette that was not made for MakeCode would lose its first colour there. */
  take(
    file: PaletteFile,
    firstIsTransparent = file.colours.length > 1 &&
      (file.colours.length >= MOST_COLOURS || file.colours[0] === "#000000"),
  ): void {
    this.#file = file;
    this.#firstIsTransparent = firstIsTransparent;
    this.#colours = [...(firstIsTransparent ? [] : ["#000000"]), ...file.colours].slice(0, MOST_COLOURS);
  }

  content(form: Form): unknown {
    const { whyNoPalette } = this.project;
    const hasSprites = hasColourSprites(this.studio.collection);
    return html`${whyNoPalette ? html`<p class="notice warning">${translated(whyNoPalette)}</p>` : nothing}
      <div class="swatches">${this.#colours.map((colour, index) => this.#renderSwatch(colour, index))}</div>
      <p class="muted small">
        ${msg("Colour 0 is transparent in a sprite.")}
        ${this.project.isMicrobit ? msg("The shield's screen starts in colour 15.") : nothing}
      </p>
      ${this.#renderButtons(form)} ${this.#renderFile()}
      ${hasSprites && !whyNoPalette ? this.#renderSamples() : nothing}`;
  }

  actions(): FormAction[] {
    if (this.project.whyNoPalette) return [{ label: msg("Close"), kind: "primary" }];
    return [{ label: msg("Cancel") }, { label: msg("OK"), kind: "primary", run: () => this.#apply() }];
  }

  get #moves(): number[] {
    return nearestIndices(this.project.palette, this.#colours);
  }

  async #apply(): Promise<void> {
    if (this.#colours.join() === this.project.palette.join()) return;
    const { sprites } = this.studio.collection;
    await this.project.changePalette(
      this.#colours,
      this.#keepsLook ? recolouredSprites(sprites, this.#moves) : sprites,
    );
  }

  #renderSwatch(colour: string, index: number): unknown {
    return html`<label
      ><input
        type="color"
        aria-label=${msg(str`Colour ${index}`)}
        ?disabled=${Boolean(this.project.whyNoPalette)}
        .value=${live(colour)}
        @input=${(event: Event) => (this.#colours = this.#colours.with(index, valueOf(event)))}
      />${index}</label
    >`;
  }

  #renderButtons(form: Form): unknown {
    const colours = this.#colours;
    const isOff = Boolean(this.project.whyNoPalette);
    const set = (changed: readonly string[]) => () =>
      form.attempt(() => {
        this.#colours = changed;
        this.#file = undefined;
      });
    const open = async (): Promise<void> => {
      const [file] = await pickFiles({ accept: ".hex,.gpl,.pal,.txt,.json" });
      if (file)
        this.take({ name: file.name, colours: readPaletteFile(await readFile(file, LIMITS.writeBytes)) });
    };
    const save = (): Promise<void> =>
      saveFile(this.project.editor, { name: "palette.hex", data: toHexPalette(colours) });
    return html`<div class="row">
      ${iconButton(Plus, msg("Add a colour"), set([...colours, DEFAULT_PALETTE[colours.length]!]), { disabled: isOff || colours.length >= MOST_COLOURS })}
      ${iconButton(Minus, msg("Remove the last colour"), set(colours.slice(0, -1)), { disabled: isOff || colours.length <= 2 })}
      ${iconButton(RotateCcw, msg("The usual colours"), set(DEFAULT_PALETTE), { disabled: isOff })}
      <span class="spacer"></span>
      ${iconButton(Upload, msg("Open a palette file"), () => form.attempt(open), { disabled: isOff })}
      ${iconButton(Download, msg("Save as a .hex palette"), () => form.attempt(save))}
    </div>`;
  }

  #renderFile(): unknown {
    const file = this.#file;
    if (!file) return nothing;
    const surplus = file.colours.length - MOST_COLOURS + (this.#firstIsTransparent ? 0 : 1);
    return html`${file.colours.length > 1 ? checkbox(msg(str`The first colour of ${file.name} is colour 0`), this.#firstIsTransparent, (first) => this.take(file, first)) : nothing}
    ${surplus > 0 ? html`<p class="notice warning small" role="status">${msg(str`A palette holds ${MOST_COLOURS}, so this leaves out the file's last {${surplus}, plural, one {# colour} other {# colours}}.`)}</p>` : nothing}`;
  }

  #renderSamples(): unknown {
    const moves = this.#moves;
    const samples = this.studio.collection.sprites.filter(({ led }) => !led).slice(0, SAMPLES);
    return html`<div class="row">
        ${samples.map(({ frames: [first] }) => html`<md-thumbnail .bitmap=${this.#keepsLook ? recoloured(first!, moves) : first} .palette=${this.#colours}></md-thumbnail>`)}
      </div>
      ${checkbox(msg("Give each pixel the nearest new colour"), this.#keepsLook, (keeps) => (this.#keepsLook = keeps))}`;
  }
}

/** With a file, the dialog starts from its colours. */
export async function editPalette(studio: Studio, project: ProjectLink, file?: PaletteFile): Promise<void> {
  await project.refresh();
  const form = new PaletteForm(studio, project);
  if (file) form.take(file);
  await showForm(msg("The project's palette"), form);
}
