import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { iconButton } from "../../sdk/lit/widgets/icon.js";
import { nameOfSpacing, nameOfUnit, type TimeReading } from "../model/files/reading.js";
import { MINUTE } from "../model/serial/time-headings.js";
import type { OpenRecordings } from "../open-recordings.js";

function describeReading({ headings, form, unit, namesNoUnit }: TimeReading): string {
  if (form === "rows") return `Rows are ${nameOfSpacing(unit)} apart.`;
  const how = {
    units: `, ${namesNoUnit ? "taken to be " : ""}in ${nameOfUnit(unit)}`,
    "short-clock": unit === MINUTE ? ", in minutes and seconds" : ", in hours and minutes",
    clock: ", as clock times",
    date: ", as dates",
    printed: "",
  }[form];
  return `Time is ${headings
    .slice(0, 3)
    .map((heading) => `“${heading}”`)
    .join(" and ")}${how}.`;
}

function renderSwitch(recordings: OpenRecordings): TemplateResult {
  const { shown, live, files } = recordings;
  const all = [live, ...files];
  if (files.length === 1 && shown !== live)
    return html`<button aria-label="Back to live" @click=${() => recordings.show(live)}>Live</button>`;
  return html`<select
    aria-label="Recording on show"
    @change=${({ target }: Event) => recordings.show(all[(target as HTMLSelectElement).selectedIndex]!)}
  >
    ${all.map((one) => html`<option .selected=${one === shown}>${one.name}</option>`)}
  </select>`;
}

/** Which recording is on show, how its times were read, and whether it is kept. `run` reports a failure. */
export function renderStatus(
  recordings: OpenRecordings,
  run: (work: Promise<unknown>) => void,
): TemplateResult {
  const { shown, live, files, recorder } = recordings;
  const samples = html`<span class="muted"
    >${shown.viewport.recording.samples.toLocaleString("en")} samples</span
  >`;
  if (shown === live) {
    const { problem } = recorder;
    return html`<p class="status ${problem ? "long" : ""}">
        ${samples}${problem && html` · Export to keep this recording: the browser will not. ${problem}`}
      </p>
      ${files.length > 0 ? renderSwitch(recordings) : nothing}`;
  }
  const time = shown.source?.time;
  return html`<div class="status long">
      <p class="name" title=${shown.name}><b>Showing ${shown.name}</b> ${samples}</p>
      ${time && html`<p>${describeReading(time)}</p>`}
    </div>
    ${time && time.form !== "printed" ? html`<button aria-label="Change how time is read" @click=${() => run(recordings.readAgain(shown))}>Change</button>` : nothing}
    ${renderSwitch(recordings)} ${iconButton(X, "Close the file", () => run(recordings.close(shown)))}`;
}
