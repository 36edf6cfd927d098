import { html, nothing, type TemplateResult } from "lit";
import { CloudDownload, Play, Square } from "lucide";
import type { MakeCodeSimulator } from "makedock/compiler";
import { icon, iconButton } from "makedock/lit";
import type { Program } from "./program.js";

const STATES: Record<Program["state"], [text: string, tone?: string]> = {
  compiling: ["Compiling…"],
  running: ["Running"],
  stopped: ["Stopped"],
  failed: ["Has errors", "failure"],
  crashed: ["Crashed", "failure"],
  incomplete: ["Waiting"],
};

function renderNotice(program: Program): TemplateResult | typeof nothing {
  const { state, crash, missing } = program;
  if (state === "crashed" && crash) {
    return html`<p class="notice error" role="alert">${crash.file}, line ${crash.line}: ${crash.message}</p>`;
  }
  if (state !== "incomplete" || !missing) return nothing;
  return html`<div class="notice warning">
    <p>This program needs ${missing.description}.</p>
    <button @click=${() => program.retry({ download: true })}>${icon(CloudDownload)}Download…</button>
  </div>`;
}

/** The simulator, with its state and with whatever keeps it from running. */
export function renderSimulator(program: Program, simulator: MakeCodeSimulator): TemplateResult {
  const isRunning = program.state === "running";
  const [shapes, verb] = isRunning ? [Square, "Stop"] : [Play, "Start"];
  const [text, tone = ""] = STATES[program.state];
  return html`<div class="card simulator">
    <div class="row">
      <h2 class="spacer">Simulator</h2>
      <span class="badge ${tone}" role="status">${text}</span>
      ${iconButton(shapes, `${verb} the simulator`, () => (isRunning ? program.stop() : program.restart()))}
    </div>
    ${renderNotice(program)} ${simulator.element}
  </div>`;
}
