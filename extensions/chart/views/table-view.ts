import { html, type TemplateResult } from "lit";
import { columnNames, rowsOf } from "../model/table.js";
import type { Viewport } from "../viewport.js";

const ROWS_SHOWN = 100;

/** The last rows of the stretch on show, newest first. */
export function renderTable({ recording }: Viewport): TemplateResult {
  const rows = [...rowsOf(recording.series, recording.rows - ROWS_SHOWN + 1)].reverse();
  return html`<div class="table" role="region" aria-label="The latest ${ROWS_SHOWN} rows" tabindex="0">
    <table>
      <thead>
        <tr>
          ${["time (s)", ...columnNames(recording.series)].map((name) => html`<th>${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ({ time, cells }) =>
            html`<tr>
              ${[((time - recording.start) / 1000).toFixed(3), ...cells].map((cell) => html`<td>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}
