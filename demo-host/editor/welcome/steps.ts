import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Check, Copy } from "lucide";
import { iconButton, theme } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";

/** One step of a guide, perhaps with code to copy. */
export interface Step {
  text: string;
  code?: string;
}

/** Numbered steps, with code to copy. */
@customElement("md-steps")
export class Steps extends LocalizedElement {
  static override styles = [
    theme,
    css`
      ol {
        margin: 0;
        padding-inline-start: 1.5rem;
      }
      li + li {
        margin-top: 12px;
      }
      li::marker {
        color: var(--md-accent);
        font-weight: 650;
      }
      div {
        display: flex;
        align-items: start;
        margin-top: 6px;
        border-radius: var(--md-radius);
        background: var(--md-sunken);
      }
      pre {
        flex: 1;
        min-width: 0;
        margin: 0;
        padding-block: 10px;
        padding-inline: 14px 0;
        white-space: pre-wrap;
      }
    `,
  ];

  @property({ attribute: false }) steps: Step[] = [];
  @state() private copied?: string;

  /** Without the clipboard, as on plain HTTP, the code is selected. */
  async #copy(code: string, index: number): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      this.copied = code;
    } catch {
      getSelection()?.selectAllChildren(this.renderRoot.querySelector(`#code-${index}`)!);
    }
  }

  #renderCode(code: string, index: number): TemplateResult {
    const [symbol, label] =
      this.copied === code
        ? [Check, msg(str`Copied step ${index + 1}`)]
        : [Copy, msg(str`Copy step ${index + 1}`)];
    return html`<div>
      <pre dir="ltr" id="code-${index}">${code}</pre>
      ${iconButton(symbol, label, () => this.#copy(code, index))}
    </div>`;
  }

  protected override render(): TemplateResult {
    return html`<ol>
      ${this.steps.map(({ text, code }, index) => html`<li>${text}${code ? this.#renderCode(code, index) : nothing}</li>`)}
    </ol>`;
  }
}
