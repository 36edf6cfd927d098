import { html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { Ellipsis, Palette, Redo2, Settings2, Undo2 } from "lucide";
import translations from "translations:sprite-editor";
import { english, str } from "../../../protocol/support/localize/english.js";
import { addTranslations, msg } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { mirrored } from "../../../protocol/support/localize/mirrored.js";
import { toggleMenu } from "../../../protocol/support/page/menu.js";
import type { BoardVersion } from "../../sdk/common/shared.js";
import { ExtensionController } from "../../sdk/lit/extension-controller.js";
import "../../sdk/lit/widgets/extension-shell.js";
import { acceptDrops } from "../../sdk/lit/file-input.js";
import "../../sdk/lit/widgets/flash-button.js";
import { icon, iconButton } from "../../sdk/lit/widgets/icon.js";
import "../../sdk/lit/widgets/save-indicator.js";
import { theme } from "../../sdk/lit/theme.js";
import { Notices } from "../../sdk/lit/widgets/notices.js";
import { pageStyles } from "../../sdk/lit/page.styles.js";
import { Commands } from "../commands.js";
import { renderFrameButtons, renderFrames, revealCurrentFrame } from "./frame-strip.js";
import { Easel } from "../model/easel.js";
import { NAMESPACE } from "../model/formats/jres.js";
import { hasColourSprites, type Collection, type Sprite } from "../model/sprites.js";
import { spritesFormat } from "../model/stored-sprites.js";
import { Studio } from "../model/studio.js";
import type { Page, View } from "../page.js";
import { ProjectLink } from "../project-link.js";
import { listenForShortcuts } from "../shortcuts.js";
import { renderPythonAdvice } from "./python-advice.js";
import { styles } from "./sprite-app.styles.js";
import "./stage/stage.js";
import type { Stage } from "./stage/stage.js";
import {
  renderCodeName,
  renderEdits,
  renderFileButtons,
  renderOptions,
  renderPalette,
  renderTools,
  renderViews,
} from "./toolbox.js";

const UNDO = mirrored(Undo2);
const REDO = mirrored(Redo2);

/** With less room than this, the controls that are not needed for each stroke move into a menu. */
const COMPACT = matchMedia("(max-width: 719px), (max-height: 519px)");
const NEEDLESS_PACKAGE = english(
  'No sprite needs the package "bitmap", which keeps the program off a micro:bit V1.',
);

/** The sprite editor's page. */
@customElement("md-sprite-editor")
export class SpriteApp extends LocalizedElement {
  static override styles = [theme, pageStyles, styles];

  @state() private view: View = {
    grid: true,
    tiled: false,
    onion: false,
    playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  };
  @query("md-stage") private stage?: Stage;
  readonly #notices = new Notices(this);
  readonly #studio = new Studio();
  readonly #easel = new Easel(this.#studio);
  readonly #project = new ProjectLink(this.#studio);
  readonly #commands = new Commands(this.#studio, this.#easel, this.#project, this.#notices);
  readonly #extension = new ExtensionController<Collection>(this, {
    locales: addTranslations(translations),
    format: {
      ...spritesFormat,
      write: (state, { target }) => spritesFormat.write(state, { target, palette: this.#project.palette }),
    },
    onLoad: (collection) => this.#studio.load(collection),
    onReady: (editor) => this.#project.connect(editor),
  });
  readonly #page: Page = {
    studio: this.#studio,
    easel: this.#easel,
    project: this.#project,
    commands: this.#commands,
    view: () => this.view,
    toggle: (option) => (this.view = { ...this.view, [option]: !this.view[option] }),
    stage: () => this.stage,
    attempt: (command) => void this.#attempt(command),
    button: (shapes, label, command, state) => iconButton(shapes, label, () => this.#attempt(command), state),
  };
  /** The frame that the strip has last been scrolled to. */
  #revealed = "";

  constructor() {
    super();
    const redraw = (): void => this.requestUpdate();
    this.#studio.on("edit", (collection) => this.#save(collection));
    this.#studio.on("palette", (palette) => void this.#attempt(() => this.#project.writePalette(palette)));
    this.#studio.on("change", redraw);
    this.#project.on("change", () => {
      if (this.#project.lacksPictures) this.#extension.update(this.#studio.collection);
      redraw();
    });
    this.#project.on("palette", () => this.#followPalette());
    COMPACT.addEventListener("change", redraw);
    acceptDrops(this, (files) =>
      this.#extension.ready.then(() => this.#attempt(() => this.#commands.importFiles(files))),
    );
    listenForShortcuts(this.#page);
    void this.#extension.ready.then(() => {
      const { collection } = this.#studio;
      if (collection.sprites.length > 0 && !hasColourSprites(collection)) return this.#releaseBitmap(false);
    });
  }

  /** What was said of the last command goes. */
  async #attempt(command: () => unknown): Promise<void> {
    this.#notices.show(undefined);
    try {
      await command();
    } catch (error) {
      this.#notices.report(error);
    }
    // A dialog cannot give the focus back to a button in the menu, which has closed.
    if (document.hasFocus() && document.activeElement === document.body) this.stage?.focus();
    this.requestUpdate();
  }

  #followPalette(): void {
    const { brush } = this.#easel;
    brush.colour = Math.min(brush.colour, this.#project.palette.length - 1);
    // The blocks' icons are in its colours. A project that has only been looked at stays as it is.
    const { history, collection } = this.#studio;
    if (history.canUndo || history.canRedo) this.#extension.update(collection);
    this.requestUpdate();
  }

  #save(collection: Collection): void {
    const neededBitmap = hasColourSprites(this.#extension.state!);
    this.#extension.update(collection);
    if (neededBitmap && !hasColourSprites(collection)) void this.#releaseBitmap(false);
  }

  async #releaseBitmap(mayAsk: boolean): Promise<void> {
    if (!(await this.#extension.flush())) return;
    if (await this.#project.releaseBitmap(mayAsk))
      this.#notices.show({
        kind: "info",
        text: NEEDLESS_PACKAGE,
        action: { label: english("Remove it"), run: () => void this.#releaseBitmap(true) },
      });
    else if (mayAsk) this.#notices.show(undefined);
    // Undo may have brought a sprite back meanwhile, and saving adds the package again.
    if (hasColourSprites(this.#studio.collection)) this.#extension.update(this.#studio.collection);
  }

  /** The editor builds what is in the project, so the last stroke must be there. */
  readonly #saveBeforeFlash = async ({ board }: { board?: BoardVersion }): Promise<undefined> => {
    if (!(await this.#extension.flush()))
      throw new Error(english("The drawing could not be saved, so it was not flashed."));
    if (board === "V1" && !hasColourSprites(this.#studio.collection)) await this.#releaseBitmap(true);
  };

  /** The button that was pressed goes with the empty page, so the focus moves on to the drawing. */
  async #startDrawing(kind: "led" | "colour"): Promise<void> {
    await this.#attempt(() => this.#commands.create(kind));
    await this.updateComplete;
    this.stage?.focus();
  }

  protected override updated(): void {
    const current = `${this.#studio.sprite?.id} ${this.#studio.frameIndex}`;
    if (current !== this.#revealed) revealCurrentFrame(this.renderRoot);
    this.#revealed = current;
  }

  protected override render(): TemplateResult {
    const { sprite } = this.#studio;
    return html`<md-extension-shell heading=${msg("Sprite editor")} .controller=${this.#extension}>
      ${this.#renderToolbar(sprite)} ${renderPythonAdvice(this.#page)}
      <div class="notices">${this.#notices.render()}</div>
      ${sprite ? this.#renderEditor(sprite) : this.#renderEmpty()}
    </md-extension-shell>`;
  }

  #renderToolbar(sprite?: Sprite): TemplateResult {
    const page = this.#page;
    const { studio, commands, button } = page;
    return html`<div class="toolbar top">
      <button
        class=${sprite ? "chooser" : ""}
        aria-label=${sprite ? msg(str`Sprites: ${sprite.name}`) : msg("Sprites")}
        @click=${() => this.#attempt(() => commands.openGallery())}
      >
        ${sprite ? html`<md-thumbnail .bitmap=${sprite.frames[0]} .palette=${commands.palette}></md-thumbnail>` : nothing}<span
          >${sprite?.name ?? msg("Sprites")}</span
        >
      </button>
      ${button(Settings2, msg("Name, size and tags"), () => commands.editProperties(), { disabled: !sprite })}
      ${sprite && !COMPACT.matches ? renderCodeName(page) : nothing}
      <span class="spacer"></span>
      ${button(UNDO, msg("Undo"), () => commands.retrace("undo"), { disabled: !studio.history.canUndo })}
      ${button(REDO, msg("Redo"), () => commands.retrace("redo"), { disabled: !studio.history.canRedo })}
      ${COMPACT.matches ? this.#renderMenu(sprite) : renderFileButtons(page)}
      <md-save-indicator .controller=${this.#extension}></md-save-indicator>
      ${this.#project.isMicrobit ? html`<md-flash-button .editor=${this.#extension.editor} .prepare=${this.#saveBeforeFlash}></md-flash-button>` : nothing}
    </div>`;
  }

  #renderMenu(sprite?: Sprite): TemplateResult {
    const page = this.#page;
    const section = (heading: string, buttons: TemplateResult[]): unknown =>
      buttons.length > 0
        ? html`<section>
            <h2>${heading}</h2>
            <div>${buttons}</div>
          </section>`
        : nothing;
    return html`<button
        class="quiet icon-only"
        aria-label=${msg("More")}
        title=${msg("More")}
        aria-expanded="false"
        @click=${toggleMenu}
      >
        ${icon(Ellipsis)}
      </button>
      <div id="menu" hidden>
        ${
          sprite
            ? html`<div class="naming">${renderCodeName(page)}</div>
                <div class="options">${renderOptions(page)}</div>
                ${section(msg("Edit"), renderEdits(page))} ${section(msg("Frame"), renderFrameButtons(page))}
                ${section(msg("View"), renderViews(page))}`
            : nothing
        }
        ${section(msg("File"), renderFileButtons(page))}
      </div>`;
  }

  #renderEditor({ led }: Sprite): TemplateResult {
    const page = this.#page;
    const isRoomy = !COMPACT.matches;
    return html`${isRoomy ? html`<div class="toolbar options">${renderOptions(page)}<span class="spacer"></span>${renderViews(page)}</div>` : nothing}
      <div class="work ${isRoomy ? "roomy" : ""}">
        <div class="tools" role="group" aria-label=${msg("Tools")}>
          ${renderTools(page)}${
            isRoomy
              ? html`<hr />
                  ${renderEdits(page)}`
              : nothing
          }
        </div>
        <md-stage
          .studio=${page.studio}
          .easel=${page.easel}
          .palette=${page.commands.palette}
          .view=${this.view}
          @md-finished=${() => this.#notices.show(undefined)}
        ></md-stage>
        ${led ? nothing : renderPalette(page)}
      </div>
      ${renderFrames(page, isRoomy ? renderFrameButtons(page) : nothing)}`;
  }

  #renderEmpty(): TemplateResult {
    const { isMicrobit, python } = this.#project;
    if (python)
      return html`<div class="empty">
        ${icon(Palette)}
        <h2>${msg("Nothing drawn yet")}</h2>
        <p>
          ${msg(html`Draw a picture or an animation for the LEDs. It becomes an <code>Image</code> that your Python can import.`)}
        </p>
        <button class="primary" @click=${() => this.#startDrawing("led")}>${msg("New LED picture")}</button>
        <p>${msg("Colour sprites do not work in MicroPython.")}</p>
      </div>`;
    return html`<div class="empty">
      ${icon(Palette)}
      <h2>${msg("Nothing drawn yet")}</h2>
      <p>
        ${msg(html`Start a drawing, or drop a picture, a GIF, or a file from Aseprite, Piskel or Arcade here. It becomes code in <code>${NAMESPACE}</code>.`)}
      </p>
      <div class="row">
        ${isMicrobit ? html`<button class="primary" @click=${() => this.#startDrawing("led")}>${msg("New LED picture")}</button>` : nothing}
        <button class="primary" @click=${() => this.#startDrawing("colour")}>${msg("New sprite")}</button>
        <button @click=${() => this.#attempt(() => this.#commands.pickAndImport())}>
          ${msg("Open a file")}
        </button>
      </div>
      ${isMicrobit ? html`<p>${msg("A sprite is for a colour screen, and adds a package that needs a micro:bit V2.")}</p>` : nothing}
    </div>`;
  }
}
