import { html, nothing, type TemplateResult } from "lit";
import type { Series } from "../model/series.js";
import { summarise } from "../model/statistics.js";
import type { Viewport } from "../viewport.js";
import { colourAt, formatValue, labelOf } from "./appearance.js";
import { describeTime } from "./time-axis.js";
import { fitOf } from "./time-figure.js";

/** A row of a legend, headed by the switch of its line. */
export function legendRow(
  { name, colour, isOn }: { name: string; colour: string; isOn: boolean },
  toggle: () => void,
  cells: (number | string | undefined)[],
): TemplateResult {
  return html`<tr>
    <th scope="row">
      <label title=${name}>
        <input type="checkbox" .style=${`accent-color: ${colour}`} .checked=${isOn} @change=${toggle} />
        <span>${name}</span>
      </label>
    </th>
    ${cells.map((cell) => html`<td>${formatValue(cell)}</td>`)}
  </tr>`;
}

export function legendTable(headings: string[], rows: unknown): TemplateResult {
  return html`<table class="legend">
    <thead>
      <tr>
        ${headings.map((heading) => html`<th title=${heading}>${heading}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

/** Each series' value at the cursor, and its statistics: of the selection if there is one, and else of everything. */
export function renderLegend(
  all: Series[],
  viewport: Viewport,
  hidden: string[],
  toggle: (key: string) => void,
): TemplateResult {
  const { cursor, selection, recording } = viewport;
  const rows = all.map((series, index) => {
    const { min, max, mean } = selection ? summarise(series, selection) : series;
    const line = { name: labelOf(series), colour: colourAt(index), isOn: !hidden.includes(series.key) };
    const fit = line.isOn && fitOf(series, viewport);
    const value = cursor === undefined ? series.last : series.valueNear(cursor);
    return [
      legendRow(line, () => toggle(series.key), [value, min, max, mean]),
      fit
        ? html`<tr>
            <td class="fit" colspan="5">Best fit: ${fit.text}</td>
          </tr>`
        : nothing,
    ];
  });
  const moment = cursor === undefined ? "Last" : describeTime(recording, cursor);
  return legendTable([selection ? "In the selection" : "Series", moment, "Min", "Max", "Mean"], rows);
}
