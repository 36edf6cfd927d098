import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { numberOf } from "../../sdk/lit/widgets/fields.js";
import { iconButton } from "../../sdk/lit/widgets/icon.js";
import type { Viewport } from "../viewport.js";
import { timeAxisOf } from "./time-axis.js";

/** The ends of the selection, to read or to type, in the unit of the time axis. */
function renderSelection(viewport: Viewport): TemplateResult | typeof nothing {
  const { selection, recording, range } = viewport;
  if (!selection) return nothing;
  const [unit, length] = timeAxisOf(recording, range).rateUnit;
  const field = (label: string, end: "from" | "to"): TemplateResult => {
    const onChange = (event: Event): void => {
      const typed = numberOf(event);
      if (Number.isFinite(typed)) viewport.moveSelection(end, recording.zero + length * typed);
    };
    const value = String(Number(((selection[end] - recording.zero) / length).toFixed(3)));
    return html`<label class="row">
      ${label}<input type="number" step="any" .value=${value} @change=${onChange} />
    </label>`;
  };
  return html`${field(msg("From"), "from")}
    ${field(msg("to", { desc: "Between the two ends of a range of time" }), "to")}
    <span>${recording.clock ? msg(str`${unit} from the first row`) : unit}</span>
    ${iconButton(X, msg("End the selection"), () => viewport.toggleSelection())}`;
}

/** The row above a view, if there is a selection or anything to put beside it. */
export function renderSelectionBar(
  viewport: Viewport,
  others: TemplateResult[] = [],
): TemplateResult | typeof nothing {
  return viewport.selection || others.length > 0
    ? html`<div class="strip">${renderSelection(viewport)}${others}</div>`
    : nothing;
}
