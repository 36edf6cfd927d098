import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { FileWarning, Puzzle, Unplug } from "lucide";
import { str } from "../../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../../protocol/support/localize/locale.js";
import type { ExtensionFiles, MakeDockError } from "../../common/shared.js";
import { ControllerView } from "../controller-view.js";
import { styles } from "./extension-shell.styles.js";
import { icon } from "./icon.js";
import { theme } from "../theme.js";

/**
 * The page of an extension: its main landmark and heading. It shows its content, in a column, once the
 * controller is ready. Otherwise it says what is wrong: no editor, a failed save, or data it cannot read.
 * @slot - The extension's own content.
 * @example html`<md-extension-shell heading="Robot" .controller=${this.extension}>…</md-extension-shell>`
 */
@customElement("md-extension-shell")
export class ExtensionShell extends ControllerView {
  static override styles = [theme, styles];

  /** The page's title. */
  @property() heading = "";

  /** Keeps the content when the stored data cannot be read, for an extension that stores only settings. */
  @property({ type: Boolean, attribute: "storage-optional" }) storageOptional = false;

  protected override render(): TemplateResult {
    return html`<main aria-label=${this.heading}>
      <h1 class="visually-hidden">${this.heading}</h1>
      ${this.#renderBody()}
    </main>`;
  }

  #renderBody(): TemplateResult {
    const { controller } = this;
    if (controller?.error) return this.#renderNoEditor(controller.error);
    if (!controller?.editor)
      return html`<div class="empty" role="status"><p>${msg("Connecting to the editor…")}</p></div>`;
    const status = controller.saveStatus;
    if (status.kind === "unreadable" && !this.storageOptional) {
      return html`<div class="empty" role="alert">
        ${icon(FileWarning)}
        <h2>${msg("The saved data cannot be opened")}</h2>
        <p>${translated(status.message)}</p>
        <p>
          ${msg("It has been left as it is. To start again, delete this extension's files from the project.")}
        </p>
        <button @click=${() => this.#saveCopy(status.files)}>${msg("Save a copy of the data")}</button>
      </div>`;
    }
    return html`${this.#renderSaveProblem()}<slot></slot>`;
  }

  #renderNoEditor({ code, message }: MakeDockError): TemplateResult {
    if (code !== "no-editor") {
      return html`<div class="empty" role="alert">
        ${icon(Unplug)}
        <h2>${msg(str`${this.heading} could not start`)}</h2>
        <p>${translated(message)}</p>
        <button @click=${() => location.reload()}>${msg("Try again")}</button>
      </div>`;
    }
    const url = location.origin + location.pathname;
    return html`<div class="empty">
      ${icon(Puzzle)}
      <h2>${msg(str`${this.heading} runs inside an editor`)}</h2>
      <p>
        ${msg("This page is an extension for MakeCode and MakeDock editors. You can try it with this command:")}
      </p>
      <pre dir="ltr">makedock dev ${url}</pre>
      <p>
        ${msg(html`Or name it in a package's <code>pxt.json</code>, and have the editor approve the address:`)}
      </p>
      <pre dir="ltr">"extension": { "url": "${url}" }</pre>
    </div>`;
  }

  #renderSaveProblem(): TemplateResult | typeof nothing {
    const { controller } = this;
    const status = controller?.saveStatus;
    switch (status?.kind) {
      case "failed":
        return html`<div class="notice error row" role="alert">
          <span>${msg("Your changes are not saved yet.")} ${translated(status.message)}</span>
          <button @click=${() => controller?.flush()}>${msg("Try again")}</button>
        </div>`;
      case "conflict":
        return html`<div class="notice warning row" role="alert">
          <span>${msg("This was changed elsewhere while you were editing it here.")}</span>
          <button @click=${() => controller?.resolveConflict("mine")}>${msg("Keep mine")}</button>
          <button @click=${() => controller?.resolveConflict("stored")}>${msg("Load the other")}</button>
        </div>`;
      case "unreadable":
        return html`<div class="notice warning" role="alert">
          ${translated(status.message)}
          ${msg("It has been left as it is, so changes made here are not saved.")}
        </div>`;
      default:
        return nothing;
    }
  }

  async #saveCopy(files: ExtensionFiles): Promise<void> {
    const { saveFile } = await import("../save-file.js");
    return saveFile(this.controller?.editor, {
      name: "saved-data.json",
      data: JSON.stringify(files, null, 2),
    });
  }
}
