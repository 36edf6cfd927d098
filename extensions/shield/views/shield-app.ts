import { html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { Camera, CircleStop, FileUp, Pause, Pin, Play, StepBack, StepForward, Video } from "lucide";
import translations from "translations:shield";
import { clamp } from "../../../protocol/support/clamp.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { followLocale } from "../../../protocol/support/localize/follow.js";
import { addTranslations, msg, setLocale, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import type { Editor } from "../../sdk/client/index.js";
import { fullPalette, paletteBytes } from "../../sdk/common/palette.js";
import { watchPalette } from "../../sdk/common/project-palette.js";
import type { Packet } from "../../sdk/common/shared.js";
import { ExtensionController } from "../../sdk/lit/extension-controller.js";
import "../../sdk/lit/widgets/extension-shell.js";
import { acceptDrops, pickFiles, readHexText } from "../../sdk/lit/file-input.js";
import { numberOf } from "../../sdk/lit/widgets/fields.js";
import "../../sdk/lit/widgets/flash-button.js";
import type { FlashButton } from "../../sdk/lit/widgets/flash-button.js";
import { saveFile } from "../../sdk/lit/save-file.js";
import { theme } from "../../sdk/lit/theme.js";
import { iconButton } from "../../sdk/lit/widgets/icon.js";
import { Notices } from "../../sdk/lit/widgets/notices.js";
import { pageStyles } from "../../sdk/lit/page.styles.js";
import "./handheld.js";
import type { Handheld, Pixel } from "./handheld.js";
import { listenForInput } from "../input.js";
import type { Picture, Shield } from "../model/shield.js";
import { Sources, type Source } from "../model/sources.js";
import { WIDTH } from "../model/wire.js";
import { Recording } from "./recording.js";
import { Screen } from "./screen.js";
import { styles } from "./shield-app.styles.js";
import { isSimulatorExtension, linkToSimulator } from "../simulator-link.js";

const SOURCE_NAMES: Record<Source, string> = {
  simulator: english("Simulator"),
  board: english("Virtual board"),
};
const LOCALES = addTranslations(translations);
const KEYS_HINT = english("Keys: arrows, A, B, ` for menu, P for power");

/** The display shield's page. */
@customElement("md-shield")
export class ShieldApp extends LocalizedElement {
  static override styles = [theme, pageStyles, styles];

  /** The history as it was at the pause, and the frame on show. */
  @state() private paused?: { frames: Picture[]; index: number };
  @state() private inspected?: Pixel;
  @state() private latching = false;
  @state() private rate = 0;
  @state() private hasKeys = document.hasFocus();
  @query("md-handheld") private handheld?: Handheld;
  @query("md-flash-button") private flashButton?: FlashButton;
  readonly #notices = new Notices(this);
  readonly #screen = new Screen();
  readonly #sources: Sources = new Sources((packet) => this.#send(packet));
  readonly #recording = new Recording(this, () => this.#extension?.editor);
  readonly #extension = isSimulatorExtension
    ? undefined
    : new ExtensionController(this, {
        locales: LOCALES,
        onReady: (editor) => this.#listen(editor),
      });
  readonly #send = isSimulatorExtension
    ? linkToSimulator(this.#sources.simulator)
    : (packet: Omit<Packet, "source">) => this.#sendThroughEditor(packet);

  get #shield(): Shield {
    return this.#sources.shield;
  }

  get #frame(): Picture | undefined {
    if (this.paused) return this.paused.frames[this.paused.index];
    return this.#shield.powered ? this.#shield.history.at(-1) : undefined;
  }

  /** What covers the screen, if anything does. */
  get #message(): string {
    if (this.paused) return "";
    if (!this.#shield.powered) return msg("Switched off");
    if (this.#shield.stopped) return msg("Stopped");
    if (this.#shield.isSilent && this.#frame) return msg("The simulator is not running");
    if (this.#sources.shown === "board")
      return this.#sources.boardHasDrawn ? "" : msg("The board has drawn nothing yet");
    return this.#frame ? "" : msg("Run a program that draws on screen()");
  }

  get #buttonsOff(): string | undefined {
    return this.#extension?.editor?.whyNot("sendPacket");
  }

  protected override firstUpdated(): void {
    const sources = this.#sources;
    sources.on("change", () => this.requestUpdate());
    sources.on("frame", (frame) => this.#onFrame(frame));
    sources.on("switch", () => this.#onSwitch());
    listenForInput(
      sources,
      () => this.#shield.powered && !this.#buttonsOff && this.#extension?.editor?.visible !== false,
    );
    for (const type of ["focus", "blur"]) addEventListener(type, () => (this.hasKeys = type === "focus"));
    if (!isSimulatorExtension) acceptDrops(this, (files) => void this.#flashFile(files));
    setInterval(() => {
      this.rate = this.#shield.received;
      sources.simulator.received = sources.board.received = 0;
    }, 1000);
    if (!isSimulatorExtension) return;
    sources.simulator.announce();
    void followLocale(undefined, LOCALES, (_language, formats) => setLocale([formats]));
  }

  #listen(editor: Editor): void {
    editor.on("hidden", () => {
      this.#shield.buttons.release();
      // Only where the user opens it again: at its first showing they may be typing elsewhere.
      const stop = editor.on("shown", () => {
        stop();
        void this.#takeKeys();
      });
    });
    editor.on("dropped", ({ packets }) => packets > 0 && this.#sources.askAgain());
    watchPalette(editor, (palette) => this.#sources.setProjectPalette(paletteBytes(fullPalette(palette))));
    editor
      .onPacket((packet) => this.#sources.receive(packet, performance.now()))
      .then(
        () => {
          this.#sources.simulator.announce();
          this.#followBoard(editor);
        },
        (error: unknown) => this.#notices.report(error, english("The screen cannot be shown")),
      );
  }

  /** Asks each virtual V2 for its screen, and notices a flash from any button in the editor. */
  #followBoard(editor: Editor): void {
    let wasVirtual = false;
    let wasFlashing = false;
    const look = (): void => {
      const isVirtual = Boolean(editor.board?.virtual) && editor.board?.version === "V2";
      const isFlashing = editor.board?.state === "flashing";
      if (isVirtual && !wasVirtual) this.#sources.board.announce();
      if (isVirtual && wasFlashing && !isFlashing) this.#sources.flashed();
      wasVirtual = isVirtual;
      wasFlashing = isFlashing;
    };
    editor.on("state", look);
    look();
  }

  async #takeKeys(): Promise<void> {
    // A frame that has just been shown cannot take the focus until it is laid out.
    await new Promise(requestAnimationFrame);
    this.handheld?.focus();
  }

  async #flashFile([file, ...others]: File[]): Promise<void> {
    await this.#extension?.ready;
    await this.updateComplete;
    if (!file) return;
    const refuse = (reason: string): void =>
      this.#notices.show({ kind: "warning", text: english(str`${file.name} was not flashed. ${reason}`) });
    if (others.length > 0) return refuse(english("Drop one hex file at a time."));
    if (this.flashButton?.isBusy) return refuse(english("Another flash is under way."));
    this.#notices.show(undefined);
    await this.flashButton?.flash(() => readHexText(file));
  }

  #onFlashed(): void {
    if (this.#sources.hasBoard) this.#sources.showFlashed();
    // The user may have gone on to type elsewhere.
    if (this.hasKeys) void this.#takeKeys();
  }

  #sendThroughEditor(packet: Omit<Packet, "source">): void {
    if (this.#buttonsOff) return;
    this.#extension?.editor?.sendPacket(packet).catch((error: unknown) => this.#notices.report(error));
  }

  /** Paints without lit, which is needed only when the words on the page change. */
  #onFrame(frame: Picture): void {
    this.#screen.paint(this.#frame);
    if (this.inspected || this.#shield.history.length === 1) this.requestUpdate();
    this.#recording.add(frame);
  }

  #onSwitch(): void {
    const latest = this.#shield.history.at(-1);
    if (latest) this.#recording.add(latest);
    this.paused = this.inspected = undefined;
    this.requestUpdate();
  }

  #choose(source: Source, { detail: clicks }: MouseEvent): void {
    this.#sources.choose(source);
    if (clicks > 0) void this.#takeKeys();
  }

  #goTo(index: number): void {
    const frames = this.paused?.frames ?? [...this.#shield.history];
    this.paused = { frames, index: clamp(index, 0, frames.length - 1) };
  }

  #toggleLatching(): void {
    this.latching = !this.latching;
    this.#shield.buttons.unlatch();
  }

  #toggleRecording(): Promise<void> {
    const first = this.#shield.history.at(-1);
    return first && !this.#recording.isRunning
      ? this.#recording.start(() => this.#shield.history.at(-1) ?? first)
      : this.#recording.stop();
  }

  protected override updated(): void {
    this.#screen.paint(this.#frame);
  }

  protected override render(): TemplateResult {
    return this.#extension
      ? html`<md-extension-shell heading=${msg("Display shield")} .controller=${this.#extension}
          >${this.#renderContent()}</md-extension-shell
        >`
      : html`<main>
          <h1 class="visually-hidden">${msg("Display shield")}</h1>
          ${this.#renderContent()}
        </main>`;
  }

  #renderContent(): TemplateResult {
    const { paused, inspected } = this;
    const shield = this.#shield;
    const frame = this.#frame;
    return html`${this.#renderToolbar()} ${this.#notices.render()}
      <div role="status">${this.#recording.render()}</div>
      ${this.#buttonsOff ? html`<p class="notice warning">${msg("The buttons are off, since nothing can be sent to the program.")} ${translated(this.#buttonsOff)}</p>` : nothing}
      ${paused ? this.#renderTimeline(paused.index, paused.frames.length) : nothing}
      <md-handheld
        .shield=${shield}
        .canvas=${this.#screen.canvas}
        .inspected=${inspected}
        .message=${this.#message}
        .needsClick=${!this.hasKeys && !this.#message && !paused && !this.#buttonsOff}
        .buttonsOff=${Boolean(this.#buttonsOff) || !shield.powered}
        .latching=${this.latching}
        .paused=${Boolean(paused)}
        @md-inspect=${({ detail }: CustomEvent<Pixel | null>) => (this.inspected = detail ?? undefined)}
      ></md-handheld>
      <footer class="row muted ${inspected && frame ? "inspecting" : ""}">
        ${isSimulatorExtension ? nothing : this.#renderSources()}
        <span class="spacer" aria-live=${paused ? "polite" : "off"}
          >${inspected && frame ? msg(str`x ${inspected.x}, y ${inspected.y}: colour ${frame.pixels[inspected.y * WIDTH + inspected.x]}`) : html`<span class="hint">${translated(KEYS_HINT)}</span>`}</span
        >
        ${shield.skipped > 0 ? html`<span class="badge">${msg(str`${shield.skipped} skipped`)}</span>` : nothing}
        <span class="rate">${msg(str`{${this.rate}, plural, one {# frame} other {# frames}} a second`)}</span>
      </footer>`;
  }

  #renderToolbar(): TemplateResult {
    const editor = this.#extension?.editor;
    const { length } = this.#shield.history;
    const { isRunning } = this.#recording;
    return html`<div class="toolbar">
      ${this.paused ? iconButton(Play, msg("Go back to live"), () => (this.paused = this.inspected = undefined)) : iconButton(Pause, msg("Pause the screen"), () => this.#goTo(length - 1), { disabled: length === 0 })}
      ${iconButton(Pin, msg("Hold buttons down"), () => this.#toggleLatching(), { pressed: this.latching })}
      ${iconButton(Camera, msg("Save a screenshot"), () => saveFile(editor, { name: "shield.png", data: this.#screen.screenshot() }), { disabled: !this.#frame })}
      ${iconButton(isRunning ? CircleStop : Video, msg("Record a GIF"), () => this.#toggleRecording(), { disabled: length === 0 && !isRunning, pressed: isRunning })}
      ${editor ? iconButton(FileUp, msg("Flash a hex file"), async () => this.#flashFile(await pickFiles({ accept: ".hex" }))) : nothing}
      ${editor ? html`<md-flash-button board="V2" .editor=${editor} @md-flashed=${this.#onFlashed}></md-flash-button>` : nothing}
    </div>`;
  }

  #renderSources(): TemplateResult {
    const { shown, hasBoard } = this.#sources;
    if (!hasBoard) return html`<span class="badge">${translated(SOURCE_NAMES[shown])}</span>`;
    const choices = (Object.keys(SOURCE_NAMES) as Source[]).map(
      (source) =>
        html`<button
          aria-pressed=${source === shown}
          @click=${(event: MouseEvent) => this.#choose(source, event)}
        >
          ${translated(SOURCE_NAMES[source])}
        </button>`,
    );
    return html`<div class="sources" role="group" aria-label=${msg("Show the screen of")}>${choices}</div>`;
  }

  #renderTimeline(index: number, count: number): TemplateResult {
    return html`<div class="toolbar" dir="ltr">
      ${iconButton(StepBack, msg("Previous frame"), () => this.#goTo(index - 1))}
      <input
        type="range"
        aria-label=${msg("Frame")}
        max=${count - 1}
        .value=${String(index)}
        @input=${(event: Event) => this.#goTo(numberOf(event))}
      />
      ${iconButton(StepForward, msg("Next frame"), () => this.#goTo(index + 1))}
      <span class="muted">${msg(str`${index + 1} of ${count}`)}</span>
    </div>`;
  }
}
