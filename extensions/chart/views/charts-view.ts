import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { Flag, RotateCcw } from "lucide";
import { icon } from "../../ui/icon.js";
import { groupSeries } from "../model/groups.js";
import { markNames } from "../model/runs.js";
import type { Figure } from "./figure.js";
import "./plot.js";
import { renderSelection } from "./selection-bar.js";
import { describeTime } from "./time-axis.js";
import { timeFigure } from "./time-figure.js";
import type { ViewContext } from "./view.js";

function renderMarks(context: ViewContext): TemplateResult | typeof nothing {
  const { recording } = context.viewport;
  if (recording.marks.length === 0) return nothing;
  const names = markNames(recording);
  return html`<div class="marks" role="group" aria-label="Marks">
    ${recording.marks.map(
      (mark, index) =>
        html`<button title="Rename, move or delete" @click=${() => context.editMark(mark)}>
          ${icon(mark.startsRun ? RotateCcw : Flag)}${names[index]}
          <span class="muted">${describeTime(recording, mark.time)}</span>
        </button>`,
    )}
  </div>`;
}

export function render(context: ViewContext): TemplateResult {
  return html`${renderSelection(context.viewport)}
    <div class="plots">
      ${renderMarks(context)}
      ${repeat(
        groupSeries(context.viewport.recording.series),
        ({ title }) => title,
        (group) => html`<md-plot class="card" .group=${group} .context=${context}></md-plot>`,
      )}
    </div>`;
}

export function figures({ viewport, hidden }: ViewContext, width: number): Figure[] {
  return groupSeries(viewport.recording.series)
    .map((group) => timeFigure(group, viewport, hidden, width))
    .filter(({ traces }) => traces.length > 0);
}
