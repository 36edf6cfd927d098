import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import {
  Code,
  Download,
  Grid3x3,
  LayoutGrid,
  Maximize,
  Palette,
  Redo2,
  Settings2,
  Undo2,
  Upload,
  ZoomIn,
  ZoomOut,
} from "lucide";
import { ExtensionController } from "../ui/extension-controller.js";
import "../ui/extension-shell.js";
import { acceptDrops, pickFiles } from "../ui/file-input.js";
import "../ui/flash-button.js";
import { icon, iconButton } from "../ui/icon.js";
import "../ui/save-indicator.js";
import { theme } from "../ui/theme.js";
import { Notices } from "../ui/notices.js";
import { pageStyles } from "../ui/page.styles.js";
import { Commands } from "./commands.js";
import { renderFrames } from "./frame-strip.js";
import { Easel } from "./model/easel.js";
import { NAMESPACE } from "./model/jres.js";
import { type Collection, type Sprite } from "./model/sprites.js";
import { spritesFormat } from "./model/stored-sprites.js";
import { Studio } from "./model/studio.js";
import { listenForShortcuts } from "./shortcuts.js";
import { styles } from "./sprite-app.styles.js";
import "./stage.js";
import type { Stage } from "./stage.js";
import { renderBrush, renderPalette, renderTools } from "./toolbox.js";

/** The sprite editor's page. */
@customElement("md-sprite-editor")
export class SpriteApp extends LitElement {
  static override styles = [theme, pageStyles, styles];

  @state() private view = {
    grid: true,
    tiled: false,
    onion: false,
    playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  };
  @query("md-stage") private stage?: Stage;
  readonly #notices = new Notices(this);
  readonly #studio = new Studio();
  readonly #easel = new Easel(this.#studio);
  readonly #commands = new Commands(this.#studio, this.#easel, this.#notices);
  readonly #extension = new ExtensionController<Collection>(this, {
    format: spritesFormat,
    onLoad: (collection) => this.#studio.load(collection),
    onReady: (editor) => this.#commands.connect(editor, () => this.requestUpdate()),
  });

  constructor() {
    super();
    this.#studio.on("edit", (collection) => this.#extension.update(collection));
    this.#studio.on("change", () => this.requestUpdate());
    acceptDrops(this, (files) => void this.#import(files));
    listenForShortcuts({
      studio: this.#studio,
      easel: this.#easel,
      commands: this.#commands,
      stage: () => this.stage,
      attempt: (command) => void this.#attempt(command),
    });
  }

  async #attempt(command: () => unknown, subject?: string): Promise<void> {
    try {
      await command();
    } catch (error) {
      this.#notices.report(error, subject);
    }
    this.requestUpdate();
  }

  readonly #act = (command: () => unknown) => (): void => void this.#attempt(command);

  async #import(files: File[]): Promise<void> {
    await this.#extension.ready;
    for (const file of files) await this.#attempt(() => this.#commands.importFile(file), file.name);
  }

  /** The button that was pressed goes with the empty page, so the focus moves on to the drawing. */
  async #startDrawing(kind: "led" | "colour"): Promise<void> {
    await this.#attempt(() => this.#commands.create(kind));
    await this.updateComplete;
    await this.stage?.updateComplete;
    this.stage?.focus();
  }

  #toggle(option: keyof SpriteApp["view"]): void {
    this.view = { ...this.view, [option]: !this.view[option] };
  }

  /** The editor builds what is in the project, so the last stroke must be there. */
  readonly #saveBeforeFlash = async (): Promise<undefined> => {
    if (!(await this.#extension.flush()))
      throw new Error("The drawing could not be saved, so it was not flashed.");
  };

  protected override render(): TemplateResult {
    const { sprite } = this.#studio;
    return html`<md-extension-shell heading="Sprite editor" .controller=${this.#extension}>
      ${this.#renderToolbar(sprite)} ${this.#notices.render()}
      ${sprite ? this.#renderEditor(sprite) : this.#renderEmpty()}
    </md-extension-shell>`;
  }

  #renderToolbar(sprite?: Sprite): TemplateResult {
    const studio = this.#studio;
    const commands = this.#commands;
    const withoutSprite = { disabled: !sprite };
    return html`<div class="toolbar">
      <button
        class=${sprite ? "chooser" : ""}
        aria-label="Sprites${sprite ? `: ${sprite.name}` : ""}"
        title=${sprite ? `${NAMESPACE}.${sprite.id}` : nothing}
        @click=${this.#act(() => commands.openGallery())}
      >
        ${sprite ? html`<md-thumbnail .bitmap=${sprite.frames[0]} .palette=${commands.palette}></md-thumbnail>` : nothing}<span
          >${sprite?.name ?? "Sprites"}</span
        >
      </button>
      ${iconButton(Settings2, "Name, size and tags", () => this.#attempt(() => commands.editProperties()), withoutSprite)}
      ${iconButton(Undo2, "Undo", () => studio.undo(), { disabled: !studio.history.canUndo })}
      ${iconButton(Redo2, "Redo", () => studio.redo(), { disabled: !studio.history.canRedo })}
      ${iconButton(Upload, "Import a PNG or a .jres", async () => this.#import(await pickFiles({ accept: ".png,.jres", multiple: true })))}
      ${iconButton(Download, "Export", () => this.#attempt(() => commands.export()), withoutSprite)}
      <span class="spacer"></span>
      <md-save-indicator .controller=${this.#extension}></md-save-indicator>
      ${commands.isMicrobit ? html`<md-flash-button .editor=${this.#extension.editor} .prepare=${this.#saveBeforeFlash}></md-flash-button>` : nothing}
    </div>`;
  }

  #renderEditor({ led }: Sprite): TemplateResult {
    const [studio, easel, commands, act] = [this.#studio, this.#easel, this.#commands, this.#act];
    const { palette } = commands;
    const { view } = this;
    return html`<div class="toolbar options">
        ${renderBrush(easel, act)}
        ${led ? html`<label><input type="checkbox" .checked=${live(led.shown)} @change=${() => studio.change({ led: { shown: !led.shown } })} />Show at start</label>` : nothing}
        <span class="spacer"></span>
        ${iconButton(Code, "As text", () => this.#attempt(() => commands.editAsText()))}
        ${
          led
            ? nothing
            : html`${iconButton(Grid3x3, "Grid", () => this.#toggle("grid"), { pressed: view.grid })}
              ${iconButton(LayoutGrid, "Tiled preview", () => this.#toggle("tiled"), { pressed: view.tiled })}
              ${iconButton(ZoomOut, "Zoom out", () => this.stage?.zoomBy(0.5))}
              ${iconButton(ZoomIn, "Zoom in", () => this.stage?.zoomBy(2))}
              ${iconButton(Maximize, "Fit", () => this.stage?.fit())}`
        }
      </div>
      <div class="work">
        ${renderTools(easel, commands, act)}
        <md-stage
          .studio=${studio}
          .easel=${easel}
          .palette=${palette}
          .view=${view}
          @md-finished=${() => this.requestUpdate()}
        ></md-stage>
        ${led ? nothing : renderPalette(easel, palette, act)}
      </div>
      ${renderFrames(studio, { ...view, palette, toggle: (option) => this.#toggle(option), attempt: (edit) => act(edit)() })}`;
  }

  #renderEmpty(): TemplateResult {
    const commands = this.#commands;
    return html`<div class="empty">
      ${icon(Palette)}
      <h2>Nothing drawn yet</h2>
      <p>Start a drawing, or drop a PNG or a .jres here. It becomes code in <code>${NAMESPACE}</code>.</p>
      <div class="row">
        ${commands.isMicrobit ? html`<button class="primary" @click=${() => this.#startDrawing("led")}>New LED picture</button>` : nothing}
        <button class="primary" @click=${() => this.#startDrawing("colour")}>New sprite</button>
      </div>
      ${commands.isMicrobit ? html`<p>A sprite is for a colour screen, and adds a package that needs a micro:bit V2.</p>` : nothing}
    </div>`;
  }
}
