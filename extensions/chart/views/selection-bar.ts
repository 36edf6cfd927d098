import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { iconButton } from "../../ui/icon.js";
import type { Viewport } from "../viewport.js";
import { secondsOf } from "./time-axis.js";

/** The ends of the selection, to read or to type. */
export function renderSelection(viewport: Viewport): TemplateResult | typeof nothing {
  const { selection, recording } = viewport;
  if (!selection) return nothing;
  const field = (label: string, time: number, otherEnd: number): TemplateResult => {
    const onChange = ({ target }: Event): void => {
      const seconds = (target as HTMLInputElement).valueAsNumber;
      if (Number.isFinite(seconds)) viewport.select(recording.zero + 1000 * seconds, otherEnd);
    };
    return html`<label class="row">
      ${label}<input
        type="number"
        step="any"
        .value=${String(secondsOf(recording, time))}
        @change=${onChange}
      />s
    </label>`;
  };
  return html`<div class="strip row">
    ${field("From", selection.from, selection.to)} ${field("to", selection.to, selection.from)}
    <span class="muted spacer hint">Drag on a chart to change it.</span>
    ${iconButton(X, "End the selection", () => viewport.toggleSelection())}
  </div>`;
}
