import { html, type TemplateResult } from "lit";
import "./rows.js";
import type { ViewContext } from "./view.js";

/** The Table view. */
export function render(context: ViewContext): TemplateResult {
  return html`<md-rows .context=${context}></md-rows>`;
}
