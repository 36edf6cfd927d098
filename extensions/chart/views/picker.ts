import { html, type TemplateResult } from "lit";

/** A labelled list to choose from. Each option is its value and its text. */
export function renderPicker(
  label: string,
  options: (readonly [value: string, text: string])[],
  chosen: string,
  onChoose: (value: string) => void,
): TemplateResult {
  return html`<label class="row">
    <span>${label}</span>
    <select
      aria-label=${label}
      @change=${({ target }: Event) => onChoose((target as HTMLSelectElement).value)}
    >
      ${options.map(([value, text]) => html`<option value=${value} .selected=${value === chosen}>${text}</option>`)}
    </select>
  </label>`;
}
