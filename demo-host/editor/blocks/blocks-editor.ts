import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { Blocks, TriangleAlert, X } from "lucide";
import { icon, iconButton, theme } from "makedock/lit";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { styles } from "./blocks-editor.styles.js";
import type { BlocksSession } from "./blocks-session.js";

/**
 * Shows a session's MakeCode editor, or why there is none. It fills the box that it is given. Moving it in the page
 * makes the browser load the editor again.
 * @fires md-use-text - The editor did not open, and the user wants the text editor.
 */
@customElement("md-blocks-editor")
export class BlocksEditor extends LocalizedElement {
  static override styles = [theme, styles];

  /** Drawn again with its parent, which is told of the session's changes. */
  @property({ attribute: false, hasChanged: () => true }) session!: BlocksSession;

  protected override render(): TemplateResult {
    const { container, state, failure } = this.session;
    return html`<div class="frame" ?inert=${state !== "open"}>${container}</div>
      ${state === "loading" ? this.#renderLoading() : nothing}
      ${state === "failed" ? this.#renderFailure() : nothing}
      ${state === "open" && failure ? this.#renderWarning() : nothing}`;
  }

  /** Outside the frame, since an editor that has stopped can say nothing. */
  #renderWarning(): TemplateResult {
    return html`<div class="notice error row" role="alert">
      <span class="spacer"
        >${msg("Your latest changes may not be saved.")} ${translated(this.session.failure)}</span
      >
      ${iconButton(X, msg("Dismiss"), () => this.session.setFailure(""))}
    </div>`;
  }

  #renderLoading(): TemplateResult {
    return html`<div class="cover">
      <div class="empty" role="status">
        ${icon(Blocks)}
        <h2>${msg("Opening the blocks…")}</h2>
        <progress aria-label=${msg("Opening the blocks")}></progress>
      </div>
    </div>`;
  }

  #renderFailure(): TemplateResult {
    const download = this.session.canDownload;
    return html`<div class="cover">
      <div class="empty">
        ${icon(TriangleAlert)}
        <h2>${msg("The blocks did not open")}</h2>
        <p role="alert">${translated(this.session.failure)}</p>
        ${download ? html`<p>${msg("With no internet, drop each library's zip on this page.")}</p>` : nothing}
        <div class="row">
          <button @click=${() => this.session.start({ download })}>
            ${download ? msg("Download its libraries…") : msg("Try again")}
          </button>
          <button class="primary" @click=${() => this.dispatchEvent(new Event("md-use-text"))}>
            ${msg("Use the text editor")}
          </button>
        </div>
      </div>
    </div>`;
  }
}
