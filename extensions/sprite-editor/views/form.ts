import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import { describeFailure } from "../../sdk/lit/widgets/notices.js";
import { theme } from "../../sdk/lit/theme.js";
import { styles } from "./form.styles.js";

/** A button at the foot of a form. */
export interface FormAction {
  label: string;
  /** Enter presses the primary one. */
  kind?: "primary" | "danger";
  /** If it throws, the form shows why and stays open with all that was typed. */
  run?(): unknown;
}

/** What a form shows, and its buttons. */
export interface FormParts {
  /** Both are asked for again after each input. */
  content(form: Form): unknown;
  actions(): FormAction[];
  /** It has two columns where they fit. */
  isWide?: boolean;
}

/**
 * The inside of a dialog that has fields.
 * @fires md-done - An action has succeeded.
 */
@customElement("md-form")
export class Form extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) parts!: FormParts;
  @state() private problem = "";
  #isBusy = false;

  /** Runs a step that leaves the form open. Resolves to whether it succeeded. */
  async attempt(step: () => unknown): Promise<boolean> {
    try {
      await step();
      this.problem = "";
    } catch (error) {
      this.problem = describeFailure(error);
    }
    this.requestUpdate();
    return !this.problem;
  }

  protected override firstUpdated(): void {
    if (this.parts.isWide) this.closest("dialog")!.style.width = "min(46rem, 100vw - 24px)";
    // The dialog was opened before there was anything to focus.
    const first = (selector: string): HTMLElement | null => this.renderRoot.querySelector(selector);
    (first("[data-first]") ?? first(".primary"))?.focus();
  }

  async #press(action?: FormAction): Promise<void> {
    if (!action || this.#isBusy) return;
    this.#isBusy = true;
    if (await this.attempt(() => action.run?.())) this.dispatchEvent(new Event("md-done"));
    this.#isBusy = false;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const control = event.composedPath()[0] as Element;
    const keepsEnter = control.matches("button, textarea, [type=color]") && !event.ctrlKey && !event.metaKey;
    if (event.key !== "Enter" || event.isComposing || keepsEnter) return;
    // The key must not go on to press the button that gets the focus back.
    event.preventDefault();
    void this.#press(this.parts.actions().find(({ kind }) => kind === "primary"));
  }

  protected override render(): TemplateResult {
    return html`<div class="stack" @keydown=${this.#onKeyDown} @input=${() => this.requestUpdate()}>
      ${this.parts.content(this)}
      ${this.problem ? html`<p class="notice error" role="alert">${translated(this.problem)}</p>` : nothing}
      <div class="row actions">
        ${this.parts
          .actions()
          .map(
            (action) =>
              html`<button class=${action.kind ?? nothing} @click=${() => this.#press(action)}>
                ${action.label}
              </button>`,
          )}
      </div>
    </div>`;
  }
}

/** Resolves once the dialog has closed. */
export async function showForm(heading: string, parts: FormParts): Promise<void> {
  const done = new AbortController();
  await showDialog({
    heading,
    body: html`<md-form .parts=${parts} @md-done=${() => done.abort()}></md-form>`,
    buttons: [],
    signal: done.signal,
  });
}
