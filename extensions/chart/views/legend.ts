import { html, nothing, type TemplateResult } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { formatComputed, formatMeasured } from "../model/digits.js";
import type { Series, TimeRange } from "../model/series.js";
import { summarise, type Summary } from "../model/analysis/statistics.js";
import type { Viewport } from "../viewport.js";
import { colourAt } from "./appearance.js";
import { describeTime } from "./time-axis.js";
import { fitOf } from "./figures/time-figure.js";

/** A row of a legend, headed by the switch of its line. */
export function legendRow(
  { name, colour, isOn }: { name: string; colour: string; isOn: boolean },
  toggle: () => void,
  value: string,
  { min, max, mean }: Pick<Summary, "min" | "max" | "mean">,
): TemplateResult {
  const figures = [
    [msg("min"), formatMeasured(min, max - min)],
    [msg("max"), formatMeasured(max, max - min)],
    [msg("mean"), min === max ? formatMeasured(min) : formatComputed(mean, max - min)],
  ];
  return html`<tr>
    <th scope="row">
      <label title=${name}>
        <input type="checkbox" .style=${`accent-color: ${colour}`} .checked=${isOn} @change=${toggle} />
        <span>${name}</span>
      </label>
    </th>
    <td><bdi>${value}</bdi></td>
    ${figures.map(([label, text]) => html`<td data-label=${label}><bdi>${text}</bdi></td>`)}
  </tr>`;
}

/** The legend's table, under headings for its first two columns. */
export function legendTable(names: string, values: string, rows: unknown): TemplateResult {
  const headings = [names, values, msg("Min"), msg("Max"), msg("Mean")];
  return html`<table class="legend">
    <thead>
      <tr>
        ${headings.map((heading) => html`<th title=${heading}><bdi>${heading}</bdi></th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

function lastOf(series: Series, selection?: TimeRange): number | string | undefined {
  if (!selection) return series.last;
  const [first, end] = series.indexesOf(selection);
  return first < end ? series.valueAt(end - 1) : undefined;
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
    const line = { name: series.label, colour: colourAt(index), isOn: !hidden.includes(series.key) };
    const fit = line.isOn && fitOf(series, viewport);
    const value = cursor === undefined ? lastOf(series, selection) : series.valueNear(cursor);
    return [
      legendRow(
        line,
        () => toggle(series.key),
        formatMeasured(value, series.max - series.min),
        selection ? summarise(series, selection) : series,
      ),
      fit
        ? html`<tr>
            <td class="fit" colspan="5">${msg(str`Best fit: ${fit.text}`)}</td>
          </tr>`
        : nothing,
    ];
  });
  const moment = cursor === undefined ? msg("Last") : describeTime(recording, cursor);
  return legendTable(selection ? msg("In the selection") : msg("Series"), moment, rows);
}
