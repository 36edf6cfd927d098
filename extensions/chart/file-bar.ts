import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { iconButton } from "../ui/icon.js";
import { nameOfSpacing, nameOfUnit, type TimeReading } from "./model/files/reading.js";
import { MINUTE } from "./model/serial/time-headings.js";
import type { Shelf } from "./shelf.js";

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

/** Which recording is on show, and how its times were read. `run` reports a failure. */
export function renderFileBar(
  shelf: Shelf,
  run: (work: Promise<unknown>) => void,
): TemplateResult | typeof nothing {
  const { shown, live, files } = shelf;
  if (files.length === 0) return nothing;
  const all = [live, ...files];
  const picker = html`<select
    aria-label="Recording on show"
    @change=${({ target }: Event) => shelf.show(all[(target as HTMLSelectElement).selectedIndex]!)}
  >
    ${all.map((one) => html`<option .selected=${one === shown}>${one.name}</option>`)}
  </select>`;
  if (shown === live)
    return html`<div class="strip row"><b class="spacer">Showing the live recording</b>${picker}</div>`;
  const time = shown.source?.time;
  return html`<div class="strip row">
    <p class="about"><b>Showing ${shown.name}.</b> ${time && describeReading(time)}</p>
    ${time && time.form !== "printed" ? html`<button aria-label="Change how time is read" @click=${() => run(shelf.readAgain(shown))}>Change</button>` : nothing}
    ${files.length > 1 ? picker : html`<button @click=${() => shelf.show(live)}>Back to live</button>`}
    ${iconButton(X, "Close the file", () => run(shelf.close(shown)))}
  </div>`;
}
