import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { X, Zap } from "lucide";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../../protocol/support/localize/localized-element.js";
import { Subscription } from "../../../../protocol/support/page/subscription.js";
import type { Editor } from "../../client/index.js";
import { toMakeDockError, type BoardVersion, type FlashResult, type Progress } from "../../common/shared.js";
import { styles } from "./flash-button.styles.js";
import { describeFlash, describeProgress } from "./flash-text.js";
import { icon, iconButton } from "./icon.js";
import { theme } from "../theme.js";

const SUCCESS_SHOWN_MS = 10_000;

/**
 * Runs before each flash. Gives the hex, or undefined to have the editor build the project. An error that it
 * throws is shown, unless its code is `cancelled`. `board` is undefined where the hex can only be saved.
 * `signal` aborts if the flash is cancelled or fails.
 */
export type PrepareFlash = (context: {
  board?: BoardVersion;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}) => Promise<string | undefined>;

/** The parts of an `Editor` that the button uses. */
type FlashingEditor = Pick<Editor, "board" | "can" | "whyNot" | "on" | "connectBoard" | "flash">;

/**
 * Flashes the built project, or a hex, through the editor, with progress and a way to cancel.
 * Where the editor cannot flash, it says why. A failure is shown until the project or the board changes.
 * @fires md-flashed - A flash has succeeded; `detail` is its `FlashResult`.
 * @csspart status - The box with the progress or the outcome, fixed near the foot of the page.
 * @example html`<md-flash-button .editor=${this.extension.editor}></md-flash-button>`
 */
@customElement("md-flash-button")
export class FlashButton extends LocalizedElement {
  static override styles = [theme, styles];

  /** The editor to flash through. */
  @property({ attribute: false }) editor?: FlashingEditor;
  /** Supplies the hex. Without it, the built project is flashed. */
  @property({ attribute: false }) prepare?: PrepareFlash;
  /** The only version of the micro:bit that the program runs on. */
  @property() board?: BoardVersion;
  /** The button's text. */
  @property() label = english("Flash");
  /** Fills the button with colour. An editor has a Flash button of its own, which should be the obvious one. */
  @property({ type: Boolean }) primary = false;
  /** Turns the button off. */
  @property({ type: Boolean }) disabled = false;

  @state() private progress?: Progress;
  @state() private outcome?: { kind: "success" | "warning" | "error"; text: string };
  #running?: AbortController;
  /** The version of the board that was connected when the last flash failed. */
  #failedOn?: BoardVersion;

  constructor() {
    super();
    new Subscription(
      this,
      () => this.editor,
      (editor, redraw) => {
        const stops = [editor.on("state", redraw), editor.on("programChanged", () => this.#dropFailure())];
        return () => stops.forEach((stop) => stop());
      },
    );
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.get("editor")) this.outcome = undefined;
    const version = this.editor?.board?.version;
    if (version && version !== this.#failedOn) this.#dropFailure();
  }

  /** A failure tells of one program on one board, and may not hold for another. */
  #dropFailure(): void {
    if (this.outcome?.kind === "error") this.outcome = undefined;
  }

  /** @internal While it is, `flash` does nothing. */
  get isBusy(): boolean {
    return Boolean(this.#running);
  }

  /** Does what a click does, with another `prepare` if one is given. Resolves to undefined if nothing was flashed. */
  async flash(prepare = this.prepare): Promise<FlashResult | undefined> {
    const { editor } = this;
    if (!editor || this.#running) return undefined;
    const reason = editor.whyNot(prepare ? "flash" : "build");
    this.outcome = reason ? { kind: "warning", text: english(str`Flashing is off. ${reason}`) } : undefined;
    if (reason) return undefined;

    this.#running = new AbortController();
    try {
      const result = await this.#run(editor, prepare, this.#running.signal);
      const success = (this.outcome = { kind: "success" as const, text: describeFlash(result) });
      // A saved hex leaves the user something to do, so that message stays.
      if (result.method !== "download")
        setTimeout(() => this.outcome === success && (this.outcome = undefined), SUCCESS_SHOWN_MS);
      this.dispatchEvent(new CustomEvent("md-flashed", { detail: result, bubbles: true, composed: true }));
      return result;
    } catch (thrown) {
      this.#running.abort();
      const { code, message } = toMakeDockError(thrown);
      this.#failedOn = editor.board?.version;
      this.outcome =
        code === "cancelled"
          ? { kind: "warning", text: english("Flashing was cancelled.") }
          : { kind: "error", text: message };
      return undefined;
    } finally {
      this.#running = this.progress = undefined;
    }
  }

  async #run(
    editor: FlashingEditor,
    prepare: PrepareFlash | undefined,
    signal: AbortSignal,
  ): Promise<FlashResult> {
    const options = { signal, onProgress: (progress: Progress) => (this.progress = progress) };
    this.progress = { stage: "connecting" };
    // First, while the click still allows the browser's chooser, and so that `prepare` knows the board.
    if (prepare && editor.board?.state === "disconnected" && editor.can("connect")) {
      await editor.connectBoard(options).catch((error: unknown) => {
        // Without WebUSB the editor can still save the hex.
        if (toMakeDockError(error).code !== "unsupported") throw error;
      });
    }
    this.progress = { stage: "building" };
    const hex = await prepare?.({ board: editor.board?.version, ...options });
    return editor.flash({ hex, board: this.board, ...options });
  }

  protected override render(): TemplateResult {
    const reason = this.editor?.whyNot(this.prepare ? "flash" : "build");
    const look = this.primary ? "primary" : "ready";
    return html`
      <button
        class=${reason ? "" : look}
        title=${reason ? msg(str`Flashing is off. ${translated(reason)}`) : nothing}
        aria-busy=${Boolean(this.progress)}
        ?disabled=${this.disabled || !this.editor}
        @click=${() => this.flash()}
      >
        ${icon(Zap)}${translated(this.label)}${reason ? html`<span class="badge">${msg("off")}</span>` : nothing}
      </button>
      <div class="toast" part="status" role="status">${this.#renderStatus()}</div>
    `;
  }

  #renderStatus(): TemplateResult | typeof nothing {
    const { progress, outcome } = this;
    if (progress) {
      return html`<div class="notice">
        <label
          >${translated(describeProgress(progress))}<progress value=${progress.fraction ?? nothing}></progress
        ></label>
        <button @click=${() => this.#running?.abort()}>${msg("Cancel")}</button>
      </div>`;
    }
    if (!outcome) return nothing;
    return html`<div class="notice ${outcome.kind}">
      <span>${translated(outcome.text)}</span>
      ${iconButton(X, msg("Dismiss"), () => (this.outcome = undefined))}
    </div>`;
  }
}
