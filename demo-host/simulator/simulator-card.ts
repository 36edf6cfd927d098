import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { CloudDownload, Play, Square } from "lucide";
import { icon, iconButton, theme } from "makedock/lit";
import type { Program } from "./program.js";
import { styles } from "./simulator-card.styles.js";

const STATES: Record<Program["state"], string> = {
  compiling: "Compiling…",
  running: "Running",
  stopped: "Stopped",
  failed: "Has errors",
  crashed: "Crashed",
  incomplete: "Waiting",
};

/**
 * The simulator, with its state and with whatever keeps it from running. It fills the height that it is given, and
 * otherwise takes the board's own shape. Hide it rather than move it: a frame that moves starts again.
 */
@customElement("md-simulator-card")
export class SimulatorCard extends LitElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) program!: Program;
  readonly #refresh = (): void => this.requestUpdate();

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("program")) return;
    changed.get("program")?.removeEventListener("change", this.#refresh);
    this.program.addEventListener("change", this.#refresh);
  }

  protected override render(): TemplateResult {
    const { program } = this;
    const isRunning = program.state === "running";
    const [shapes, verb] = isRunning ? [Square, "Stop"] : [Play, "Start"];
    return html`<div class="row head">
        <h2 class="spacer" part="heading">Simulator</h2>
        <span class="badge ${program.state}" role="status">${STATES[program.state]}</span>
        ${iconButton(shapes, `${verb} the simulator`, () => (isRunning ? program.stop() : program.restart()))}
      </div>
      ${this.#renderNotice()}
      <div class="stage ${program.state}">${program.simulator.element}</div>`;
  }

  #renderNotice(): TemplateResult | typeof nothing {
    const { state, crash, missing } = this.program;
    if (state === "crashed" && crash) {
      return html`<p class="notice error" role="alert">
        ${crash.file}, line ${crash.line}: ${crash.message}
      </p>`;
    }
    if (state !== "incomplete" || !missing) return nothing;
    return html`<div class="notice warning">
      <p>This program needs ${missing.description}.</p>
      <button @click=${() => this.program.retry({ download: true })}>${icon(CloudDownload)}Download…</button>
    </div>`;
  }
}
