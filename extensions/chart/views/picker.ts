import { html, type TemplateResult } from "lit";
import { valueOf } from "../../sdk/lit/widgets/fields.js";

/** A labelled list to choose from. Each option is its value and its text. */
export function renderPicker(
  label: string,
  options: (readonly [value: string, text: string])[],
  chosen: string,
  onChoose: (value: string) => void,
): TemplateResult {
  return html`<label class="row">
    <span>${label}</span>
    <select aria-label=${label} @change=${(event: Event) => onChoose(valueOf(event))}>
      ${options.map(([value, text]) => html`<option value=${value} .selected=${value === chosen}>${text}</option>`)}
    </select>
  </label>`;
}
