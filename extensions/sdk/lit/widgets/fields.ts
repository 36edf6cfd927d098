import { html, type TemplateResult } from "lit";

const inputOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;

/** The text of the field that an event came from. */
export const valueOf = (event: Event): string => inputOf(event).value;

/** The number in the field that an event came from, or NaN. */
export const numberOf = (event: Event): number => inputOf(event).valueAsNumber;

/** A checkbox with its label. */
export function checkbox(label: unknown, checked: boolean, set: (checked: boolean) => void): TemplateResult {
  return html`<label class="row">
    <input
      type="checkbox"
      .checked=${checked}
      @input=${(event: Event) => set(inputOf(event).checked)}
    />${label}
  </label>`;
}
