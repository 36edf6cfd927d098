import { html, type TemplateResult } from "lit";

/** A labelled choice in a dialog, where only the theme's classes apply. */
export function selectField(
  label: string,
  options: unknown,
  onChange: (value: string) => void,
): TemplateResult {
  return html`<label class="row"
    ><span .style=${"flex: none; min-width: 4.5rem; max-width: 50%"}>${label}</span>
    <select
      class="spacer"
      .style=${"min-width: 0"}
      @change=${({ target }: Event) => onChange((target as HTMLSelectElement).value)}
    >
      ${options}
    </select></label
  >`;
}
