import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { Camera, CircleStop, FileUp, Pause, Pin, Play, StepBack, StepForward, Video } from "lucide";
import type { Editor } from "../client/index.js";
import { ExtensionController } from "../ui/extension-controller.js";
import "../ui/extension-shell.js";
import { acceptDrops, pickFiles, readHexText } from "../ui/file-input.js";
import "../ui/flash-button.js";
import type { FlashButton } from "../ui/flash-button.js";
import { saveFile } from "../ui/save-file.js";
import { theme } from "../ui/theme.js";
import { iconButton } from "../ui/icon.js";
import { Notices } from "../ui/notices.js";
import { pageStyles } from "../ui/page.styles.js";
import type { GifRecorder } from "./gif-recorder.js";
import "./handheld.js";
import type { Pixel } from "./handheld.js";
import { LATCH, listenForInput } from "./input.js";
import { Shield, type Frame } from "./model/shield.js";
import { CHANNEL, encodePacket, WIDTH } from "./model/wire.js";
import { Screen } from "./screen.js";
import { styles } from "./shield-app.styles.js";
import { isSimulatorExtension, linkToSimulator } from "./simulator-link.js";

/** The display shield's page. */
@customElement("md-shield")
export class ShieldApp extends LitElement {
  static override styles = [theme, pageStyles, styles];

  /** The history as it was at the pause, and the frame on show. */
  @state() private paused?: { frames: Frame[]; index: number };
  @state() private inspected?: Pixel;
  @state() private latching = false;
  @state() private rate = 0;
  @state() private recorder?: GifRecorder;
  @query("md-flash-button") private flashButton?: FlashButton;
  readonly #notices = new Notices(this);
  readonly #screen = new Screen();
  readonly #shield: Shield = new Shield((message) => this.#send(encodePacket(message)));
  readonly #extension = isSimulatorExtension
    ? undefined
    : new ExtensionController(this, { onReady: (editor) => this.#listen(editor) });
  readonly #send = isSimulatorExtension
    ? linkToSimulator(this.#shield)
    : (data: Uint8Array) => this.#sendThroughEditor(data);

  get #frame(): Frame | undefined {
    if (this.paused) return this.paused.frames[this.paused.index];
    return this.#shield.powered ? this.#shield.history.at(-1) : undefined;
  }

  /** What covers the screen, if anything does. */
  get #message(): string {
    if (this.paused) return "";
    if (!this.#shield.powered) return "Switched off";
    if (this.#shield.stopped) return "Stopped";
    return this.#frame ? "" : "Run a program that draws on screen()";
  }

  get #buttonsOff(): string | undefined {
    return this.#extension?.editor?.whyNot("sendPacket");
  }

  protected override firstUpdated(): void {
    const shield = this.#shield;
    shield.on("change", () => this.requestUpdate());
    shield.on("frame", (frame) => this.#onFrame(frame));
    listenForInput(
      shield,
      () => shield.powered && !this.#buttonsOff && this.#extension?.editor?.visible !== false,
    );
    if (!isSimulatorExtension) acceptDrops(this, (files) => void this.#flashFile(files));
    let counted = 0;
    setInterval(() => {
      this.rate = shield.received - counted;
      counted = shield.received;
    }, 1000);
    if (isSimulatorExtension) shield.announce();
  }

  #listen(editor: Editor): void {
    editor.on("hidden", () => this.#shield.buttons.release());
    editor
      .onPacket(({ channel, data }) => channel === CHANNEL && this.#shield.receive(data, performance.now()))
      .then(
        () => this.#shield.announce(),
        (error: unknown) => this.#notices.report(error, "The screen cannot be shown"),
      );
  }

  async #flashFile([file]: File[]): Promise<void> {
    await this.#extension?.ready;
    await this.updateComplete;
    if (file) await this.flashButton?.flash(() => readHexText(file));
  }

  #sendThroughEditor(data: Uint8Array): void {
    if (this.#buttonsOff) return;
    this.#extension?.editor
      ?.sendPacket({ channel: CHANNEL, data })
      .catch((error: unknown) => this.#notices.report(error));
  }

  /** Paints without lit, which is needed only when the words on the page change. */
  #onFrame(frame: Frame): void {
    this.#screen.paint(this.#frame);
    if (this.inspected || this.#shield.history.length === 1) this.requestUpdate();
    this.recorder?.add(frame);
    if (!this.recorder?.isFull) return;
    this.#notices.show({ kind: "info", text: "The recording ended at its limit of 16 MiB." });
    void this.#toggleRecording();
  }

  #goTo(index: number): void {
    const frames = this.paused?.frames ?? [...this.#shield.history];
    this.paused = { frames, index: Math.max(0, Math.min(frames.length - 1, index)) };
  }

  #toggleLatching(): void {
    this.latching = !this.latching;
    this.#shield.buttons.release((holder) => holder.startsWith(LATCH));
  }

  async #toggleRecording(): Promise<void> {
    const data = this.recorder?.finish();
    this.recorder = undefined;
    if (data) return saveFile(this.#extension?.editor, { name: "shield.gif", data });
    const { GifRecorder } = await import("./gif-recorder.js");
    this.recorder = new GifRecorder(this.#shield.history.at(-1)!);
  }

  protected override updated(): void {
    this.#screen.paint(this.#frame);
  }

  protected override render(): TemplateResult {
    return this.#extension
      ? html`<md-extension-shell heading="Display shield" .controller=${this.#extension}
          >${this.#renderContent()}</md-extension-shell
        >`
      : html`<main>
          <h1 class="visually-hidden">Display shield</h1>
          ${this.#renderContent()}
        </main>`;
  }

  #renderContent(): TemplateResult {
    const { paused, inspected } = this;
    const shield = this.#shield;
    const frame = this.#frame;
    return html`${this.#renderToolbar()} ${this.#notices.render()}
      ${this.#buttonsOff ? html`<p class="notice warning">The buttons are off, since nothing can be sent to the program. ${this.#buttonsOff}</p>` : nothing}
      ${paused ? this.#renderTimeline(paused.index, paused.frames.length) : nothing}
      <md-handheld
        .shield=${shield}
        .canvas=${this.#screen.canvas}
        .inspected=${inspected}
        .message=${this.#message}
        .buttonsOff=${Boolean(this.#buttonsOff) || !shield.powered}
        .latching=${this.latching}
        .paused=${Boolean(paused)}
        @md-inspect=${({ detail }: CustomEvent<Pixel | null>) => (this.inspected = detail ?? undefined)}
      ></md-handheld>
      <footer class="row muted">
        <span class="spacer" aria-live=${paused ? "polite" : "off"}
          >${inspected && frame ? `x ${inspected.x}, y ${inspected.y}: colour ${frame.pixels[inspected.y * WIDTH + inspected.x]}` : "Keys: arrows, A, B, ` for menu, P for power"}</span
        >
        ${shield.skipped > 0 ? html`<span class="badge">${shield.skipped} skipped</span>` : nothing}
        <span>${this.rate} frames a second</span>
      </footer>`;
  }

  #renderToolbar(): TemplateResult {
    const editor = this.#extension?.editor;
    const { length } = this.#shield.history;
    const whileEmpty = { disabled: length === 0 };
    return html`<div class="toolbar">
      ${this.paused ? iconButton(Play, "Go back to live", () => (this.paused = this.inspected = undefined)) : iconButton(Pause, "Pause the screen", () => this.#goTo(length - 1), whileEmpty)}
      ${iconButton(Pin, "Hold buttons down", () => this.#toggleLatching(), { pressed: this.latching })}
      ${iconButton(Camera, "Save a screenshot", async () => saveFile(editor, { name: "shield.png", data: await this.#screen.screenshot() }), whileEmpty)}
      ${iconButton(this.recorder ? CircleStop : Video, "Record a GIF", () => this.#toggleRecording(), { ...whileEmpty, pressed: Boolean(this.recorder) })}
      ${editor ? iconButton(FileUp, "Flash a hex file", async () => this.#flashFile(await pickFiles({ accept: ".hex" }))) : nothing}
      ${editor ? html`<md-flash-button board="V2" .editor=${editor}></md-flash-button>` : nothing}
    </div>`;
  }

  #renderTimeline(index: number, count: number): TemplateResult {
    return html`<div class="toolbar">
      ${iconButton(StepBack, "Previous frame", () => this.#goTo(index - 1))}
      <input
        type="range"
        aria-label="Frame"
        max=${count - 1}
        .value=${String(index)}
        @input=${({ target }: Event) => this.#goTo((target as HTMLInputElement).valueAsNumber)}
      />
      ${iconButton(StepForward, "Next frame", () => this.#goTo(index + 1))}
      <span class="muted">${index + 1} of ${count}</span>
    </div>`;
  }
}
