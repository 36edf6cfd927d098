import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { CircleAlert, CloudDownload, Lock, Play, Square } from "lucide";
import { icon, iconButton, theme } from "makedock/lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import type { Program } from "./program.js";
import { styles } from "./simulator-card.styles.js";

const STATES: Record<Program["state"], string> = {
  compiling: english("Compiling…"),
  running: english("Running"),
  stopped: english("Stopped"),
  failed: english("Has errors"),
  crashed: english("Crashed"),
  incomplete: english("Waiting"),
};

/**
 * The simulator, with its state and with whatever keeps it from running. It fills the height that it is given, and
 * otherwise takes the board's own shape. Hide it rather than move it: a frame that moves starts again.
 */
@customElement("md-simulator-card")
export class SimulatorCard extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) program!: Program;
  #stopListening?: () => void;
  readonly #refresh = (): void => this.requestUpdate();

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("program")) return;
    changed.get("program")?.removeEventListener("change", this.#refresh);
    this.program.addEventListener("change", this.#refresh);
    this.#stopListening?.();
    this.#stopListening = this.program.simulator.on("latched", this.#refresh);
  }

  #toggleLatching(): void {
    const { simulator } = this.program;
    simulator.latchesNext = !simulator.latchesNext;
    // So that a key can be that next press.
    if (simulator.latchesNext) simulator.element.focus();
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { program } = this;
    const { state, simulator } = program;
    simulator.element.title = msg("Simulator");
    const isRunning = state === "running";
    const isFaulty = state === "failed" || state === "crashed";
    const [shapes, label] = isRunning
      ? [Square, msg("Stop the simulator")]
      : [Play, msg("Start the simulator")];
    return html`<div class="row head">
        <h2 class="spacer" part="heading">${msg("Simulator")}</h2>
        <span class="badge ${state}" role="status"
          >${isFaulty ? icon(CircleAlert) : nothing}${translated(STATES[state])}</span
        >
        ${iconButton(Lock, msg("Keep the simulator's next button down"), () => this.#toggleLatching(), { pressed: simulator.latchesNext })}
        ${iconButton(shapes, label, () => (isRunning ? program.stop() : program.restart()))}
      </div>
      <div class="stage ${state}">${simulator.element}${this.#renderNotice()}</div>`;
  }

  #renderNotice(): TemplateResult | typeof nothing {
    const { state, problems, missing, crash } = this.program;
    const error = crash ?? problems.find(({ severity }) => severity === "error");
    if (error && (state === "crashed" || state === "failed")) {
      const message = translated(error.message);
      const text = problems.includes(error)
        ? msg(str`${error.file}, line ${error.line}: ${message}`)
        : message;
      // Errors come and go while a line is typed, so only a crash is announced.
      return html`<p class="notice error" role=${state === "crashed" ? "alert" : nothing} title=${text}>
        <span>${text}</span>
      </p>`;
    }
    if (state !== "incomplete" || !missing) return nothing;
    return html`<div class="notice warning">
      <p>${msg(str`This program needs ${translated(missing.description)}.`)}</p>
      ${missing.kind === "library" ? html`<p>${msg("With no internet, drop each library's zip on this page.")}</p>` : nothing}
      <button @click=${() => this.program.retry({ download: true })}>
        ${icon(CloudDownload)}${msg("Download…")}
      </button>
    </div>`;
  }
}
