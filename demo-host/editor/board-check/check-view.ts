import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { Circle, CircleCheck, CircleMinus, CircleX, Download, LoaderCircle } from "lucide";
import { icon, theme } from "makedock/lit";
import { download } from "../../../protocol/support/page/download.js";
import { english } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import type { BoardCheck, Outcome } from "./board-check.js";
import { styles } from "./check-view.styles.js";
import { REPORT_NAME, reportOf } from "./report.js";

const STATES = {
  waiting: { label: english("waiting"), shapes: Circle },
  running: { label: english("running"), shapes: LoaderCircle },
  passed: { label: english("passed"), shapes: CircleCheck },
  failed: { label: english("failed"), shapes: CircleX },
  skipped: { label: english("skipped"), shapes: CircleMinus },
};

/** The steps of a check as it runs, and its report. */
@customElement("md-board-check")
export class CheckView extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) check!: BoardCheck;

  protected override willUpdate(): void {
    this.check.onChange = () => this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { check } = this;
    const { isRunning } = check;
    const save = (): void => download({ name: REPORT_NAME, data: reportOf(check, navigator.userAgent) });
    // One button serves throughout, so that the focus stays on it when the check ends.
    return html`<div class="stack">
      <ol>
        ${check.outcomes.map((outcome) => this.#renderStep(outcome))}
      </ol>
      <div role="status">${this.#renderMessage()}</div>
      <div class="row">
        <button class=${isRunning ? "" : "primary"} @click=${isRunning ? () => check.stop() : save}>
          ${isRunning ? msg("Stop") : html`${icon(Download)}${msg("Save the report")}`}
        </button>
        ${isRunning && check.trial.request ? html`<button @click=${() => check.skipStep()}>${msg("Skip this step")}</button>` : nothing}
      </div>
    </div>`;
  }

  #renderStep({ title, state, notes, milliseconds }: Outcome): TemplateResult {
    const fraction = state === "running" ? this.check.trial.progress?.fraction : undefined;
    return html`<li class=${state}>
      ${icon(STATES[state].shapes)}
      <span
        >${translated(title)}<span class="visually-hidden">: ${translated(STATES[state].label)}</span></span
      >
      <span class="time"
        >${milliseconds === undefined ? nothing : `${(milliseconds / 1000).toFixed(1)} s`}</span
      >
      ${notes.map((note) => html`<p>${translated(note)}</p>`)}
      ${fraction === undefined ? nothing : html`<progress aria-label=${msg("Flashing")} .value=${fraction}></progress>`}
    </li>`;
  }

  #renderMessage(): TemplateResult {
    const { isRunning, trial, outcomes, summary } = this.check;
    if (isRunning && trial.request)
      return html`<p class="notice warning"><strong>${translated(trial.request)}</strong></p>`;
    if (isRunning)
      return html`<p class="notice">${msg("Leave the board plugged in, and this tab in view.")}</p>`;
    return outcomes.some(({ state }) => state === "failed")
      ? html`<p class="notice error">
          ${translated(summary)} ${msg("Please attach the report to a bug report.")}
        </p>`
      : html`<p class="notice success">${translated(summary)}</p>`;
  }
}
