import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { iconButton } from "../../sdk/lit/widgets/icon.js";
import { nameOfSpacing, nameOfUnit, type TimeReading } from "../model/files/reading.js";
import { MINUTE } from "../model/serial/time-headings.js";
import type { OpenRecordings } from "../open-recordings.js";

function describeReading({ headings, form, unit, namesNoUnit }: TimeReading): string {
  const names = headings
    .slice(0, 3)
    .map((heading) => `“${form === "printed" ? translated(heading) : heading}”`);
  switch (form) {
    case "rows":
      return msg(str`Rows are ${translated(nameOfSpacing(unit))} apart.`);
    case "units": {
      const units = translated(nameOfUnit(unit));
      return namesNoUnit
        ? msg(str`Time is {${names}, list}, taken to be in ${units}.`)
        : msg(str`Time is {${names}, list}, in ${units}.`);
    }
    case "short-clock":
      return unit === MINUTE
        ? msg(str`Time is {${names}, list}, in minutes and seconds.`)
        : msg(str`Time is {${names}, list}, in hours and minutes.`);
    case "clock":
      return msg(str`Time is {${names}, list}, as clock times.`);
    case "date":
      return msg(str`Time is {${names}, list}, as dates.`);
    case "printed":
      return msg(str`Time is {${names}, list}.`);
  }
}

function renderSwitch(recordings: OpenRecordings): TemplateResult {
  const { shown, live, files } = recordings;
  const all = [live, ...files];
  if (files.length === 1 && shown !== live)
    return html`<button aria-label=${msg("Back to live")} @click=${() => recordings.show(live)}>
      ${msg("Live")}
    </button>`;
  return html`<select
    aria-label=${msg("Recording on show")}
    @change=${({ target }: Event) => recordings.show(all[(target as HTMLSelectElement).selectedIndex]!)}
  >
    ${all.map((one) => html`<option .selected=${one === shown}>${one === live ? msg("Live") : one.name}</option>`)}
  </select>`;
}

/** Which recording is on show, how its times were read, and whether it is kept. `run` reports a failure. */
export function renderStatus(
  recordings: OpenRecordings,
  run: (work: Promise<unknown>) => void,
): TemplateResult {
  const { shown, live, files, recorder } = recordings;
  const samples = html`<span class="muted"
    >${msg(str`{${shown.viewport.recording.samples}, plural, one {# sample} other {# samples}}`)}</span
  >`;
  if (shown === live) {
    const { problem } = recorder;
    return html`<p class="status ${problem ? "long" : ""}">
        ${samples}${problem && html` · ${msg("Export to keep this recording: the browser will not.")} ${translated(problem)}`}
      </p>
      ${files.length > 0 ? renderSwitch(recordings) : nothing}`;
  }
  const time = shown.source?.time;
  return html`<div class="status long">
      <p class="name" title=${shown.name}><b>${msg(str`Showing ${shown.name}`)}</b> ${samples}</p>
      ${time && html`<p>${describeReading(time)}</p>`}
    </div>
    ${time && time.form !== "printed" ? html`<button aria-label=${msg("Change how time is read")} @click=${() => run(recordings.readAgain(shown))}>${msg("Change")}</button>` : nothing}
    ${renderSwitch(recordings)} ${iconButton(X, msg("Close the file"), () => run(recordings.close(shown)))}`;
}
