import { msg, updateWhenLocaleChanges } from "@lit/localize";
import { css, html, LitElement, type TemplateResult } from "lit";
import { ExtensionController, theme } from "makedock/lit";
import { format, greetingCode, type Greeting } from "./greeting.js";
import { locales, setLocale } from "./language.js";

class GreetingEditor extends LitElement {
  static override styles = [
    theme,
    css`
      .card {
        margin: var(--md-gap);
      }
      pre {
        margin: 0;
        white-space: pre-wrap;
        overflow-wrap: anywhere;
      }
    `,
  ];

  readonly #extension: ExtensionController<Greeting> = new ExtensionController(this, {
    format,
    // The page then follows the editor's language, or else the browser's.
    locales,
    setLocale,
    // Writes the code at once, so that the program can call it before anything is typed.
    onLoad: (greeting) => this.#extension.update(greeting),
  });

  constructor() {
    super();
    updateWhenLocaleChanges(this);
  }

  #onInput(event: Event): void {
    this.#extension.update({ text: (event.target as HTMLInputElement).value });
  }

  protected override render(): TemplateResult {
    const greeting = this.#extension.state ?? { text: "" };
    return html`<md-extension-shell heading=${msg("Greeting")} .controller=${this.#extension}>
      <div class="toolbar">
        <md-flash-button .editor=${this.#extension.editor}></md-flash-button>
        <span class="spacer"></span>
        <md-save-indicator .controller=${this.#extension}></md-save-indicator>
      </div>
      <div class="card stack">
        <label class="stack">
          ${msg("What should the micro:bit say?")}
          <input .value=${greeting.text} @input=${this.#onInput} />
        </label>
        <p class="muted">
          ${msg(html`Call <code>greeting.say()</code> in your program. This is the code behind it:`)}
        </p>
        <pre dir="ltr">${greetingCode(greeting)}</pre>
      </div>
    </md-extension-shell>`;
  }
}

customElements.define("greeting-editor", GreetingEditor);
