import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { repeat } from "lit/directives/repeat.js";
import { Flag, RotateCcw } from "lucide";
import { msg } from "../../../protocol/support/localize/locale.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { groupSeries } from "../model/groups.js";
import { isSimulated } from "../model/marks.js";
import { namedMarks } from "../model/analysis/runs.js";
import type { Figure } from "./figures/figure.js";
import "./plot.js";
import { renderSelectionBar } from "./selection-bar.js";
import { describeTime } from "./time-axis.js";
import { timeFigure } from "./figures/time-figure.js";
import type { ViewContext } from "./view.js";

function markButtons(context: ViewContext, origin: string | undefined): TemplateResult[] {
  const { recording } = context.viewport;
  return namedMarks(recording, origin)
    .filter(({ mark }) => !isSimulated(mark))
    .map(
      ({ mark, name }) =>
        html`<button title=${msg("Rename, move or delete")} @click=${() => context.editMark(mark)}>
          ${icon(mark.startsRun ? RotateCcw : Flag)}${name}
          <bdi class="muted">${describeTime(recording, mark.time)}</bdi>
        </button>`,
    );
}

/** The Charts view: each series against time. */
export function render(context: ViewContext): TemplateResult {
  const hint = context.viewport.selection
    ? [html`<span class="hint muted">${msg("Drag on a chart to select.")}</span>`]
    : [];
  const { series, lead } = context.viewport.recording;
  const groups = groupSeries(series, lead.side);
  const plots = repeat(
    groups,
    ({ title }) => title,
    (group) => html`<md-plot class="card" .group=${group} .context=${context}></md-plot>`,
  );
  // A new list for a new lead starts at its top.
  return html`${renderSelectionBar(context.viewport, [...markButtons(context, groups[0]?.series[0]?.origin), ...hint])}
  ${keyed(lead.side, html`<div class="plots">${plots}</div>`)}`;
}

/** The figures of the Charts view, for an exported picture. */
export function figures({ viewport, hidden }: ViewContext, width: number): Figure[] {
  return groupSeries(viewport.recording.series, viewport.recording.lead.side)
    .map((group) => timeFigure(group, viewport, hidden, width))
    .filter(({ traces }) => traces.length > 0);
}
