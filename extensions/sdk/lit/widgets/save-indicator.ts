import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { Check, CircleAlert, Ellipsis } from "lucide";
import { msg } from "../../../../protocol/support/localize/locale.js";
import { ControllerView } from "../controller-view.js";
import { icon } from "./icon.js";
import { styles } from "./save-indicator.styles.js";
import { theme } from "../theme.js";

/** Says "Saved", "Saving" or "Not saved". It is no live region: the shell announces failures. */
@customElement("md-save-indicator")
export class SaveIndicator extends ControllerView {
  static override styles = [theme, styles];

  protected override render(): TemplateResult {
    const kind = this.controller?.saveStatus.kind;
    if (kind === "saved") return html`<span class="muted">${icon(Check)}${msg("Saved")}</span>`;
    if (kind === "saving") return html`<span class="muted">${icon(Ellipsis)}${msg("Saving")}</span>`;
    return html`<span>${icon(CircleAlert)}${msg("Not saved")}</span>`;
  }
}
