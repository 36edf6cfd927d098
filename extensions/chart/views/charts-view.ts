import { html, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { Flag, RotateCcw } from "lucide";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { groupSeries } from "../model/groups.js";
import { markNames } from "../model/runs.js";
import type { Figure } from "./figures/figure.js";
import "./plot.js";
import { renderSelectionBar } from "./selection-bar.js";
import { describeTime } from "./time-axis.js";
import { timeFigure } from "./figures/time-figure.js";
import type { ViewContext } from "./view.js";

function markButtons(context: ViewContext): TemplateResult[] {
  const { recording } = context.viewport;
  const names = markNames(recording);
  return recording.marks.map(
    (mark, index) =>
      html`<button title="Rename, move or delete" @click=${() => context.editMark(mark)}>
        ${icon(mark.startsRun ? RotateCcw : Flag)}${names[index]}
        <span class="muted">${describeTime(recording, mark.time)}</span>
      </button>`,
  );
}

/** The Charts view: each series against time. */
export function render(context: ViewContext): TemplateResult {
  const hint = context.viewport.selection
    ? [html`<span class="hint muted">Drag on a chart to select.</span>`]
    : [];
  return html`${renderSelectionBar(context.viewport, [...markButtons(context), ...hint])}
    <div class="plots">
      ${repeat(
        groupSeries(context.viewport.recording.series),
        ({ title }) => title,
        (group) => html`<md-plot class="card" .group=${group} .context=${context}></md-plot>`,
      )}
    </div>`;
}

/** The figures of the Charts view, for an exported picture. */
export function figures({ viewport, hidden }: ViewContext, width: number): Figure[] {
  return groupSeries(viewport.recording.series)
    .map((group) => timeFigure(group, viewport, hidden, width))
    .filter(({ traces }) => traces.length > 0);
}
