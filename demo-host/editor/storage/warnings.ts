import { html, nothing, type TemplateResult } from "lit";
import { X } from "lucide";
import { iconButton } from "makedock/lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import type { SiteData } from "./site-data.js";

const NOT_HERE = english(
  "The project in that address is not in this browser. Look under Recently deleted, or export it from the browser that has it.",
);

/** What the warnings offer to do. */
export interface WarningActions {
  exportOpen(): unknown;
  exportEverything(): unknown;
  keepOpen(): unknown;
}

const renderWarning = (text: string, buttons: TemplateResult): TemplateResult =>
  html`<div class="notice warning row"><span>${text}</span>${buttons}</div>`;

/** The lines under the header that say that work is not stored, may be lost, or cannot be found. */
export class StorageWarnings {
  /** The page's address named a project that this browser does not have. */
  missesAddress = false;
  #hasReadRisk = false;

  constructor(private readonly redraw: () => void) {}

  /** `deletedName` is the open project's, if another tab has deleted it. */
  render(risk: SiteData["risk"], deletedName: string | undefined, actions: WarningActions): TemplateResult {
    const dismissal = (dismiss: () => void): TemplateResult =>
      iconButton(X, msg("Dismiss this warning"), () => {
        dismiss();
        this.redraw();
      });
    const deleted = renderWarning(
      msg(
        str`${deletedName} was deleted in another tab. Nothing that you do here is stored unless you keep it.`,
      ),
      html`<button @click=${actions.exportOpen}>${msg("Export")}</button>
        <button class="primary" @click=${actions.keepOpen}>${msg("Keep it")}</button>`,
    );
    const atRisk = renderWarning(
      translated(risk?.text ?? ""),
      html`<button @click=${actions.exportEverything}>${msg("Export everything")}</button>
        ${dismissal(() => (this.#hasReadRisk = true))}`,
    );
    const notHere = renderWarning(
      translated(NOT_HERE),
      dismissal(() => (this.missesAddress = false)),
    );
    return html`<div role="status" class="banners">
      ${deletedName === undefined ? nothing : deleted}
      ${risk?.isUrgent && !this.#hasReadRisk ? atRisk : nothing} ${this.missesAddress ? notHere : nothing}
    </div>`;
  }
}
