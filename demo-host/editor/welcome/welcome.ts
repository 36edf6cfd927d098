import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { ArrowRight, X } from "lucide";
import { icon, iconButton, theme } from "makedock/lit";
import { english } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { mirrored } from "../../../protocol/support/localize/mirrored.js";
import { chartPicture, embeddingPicture, extensionPicture } from "./pictures.js";
import { styles } from "./welcome.styles.js";

const ONWARDS = mirrored(ArrowRight);

const USES = {
  chart: [english("Chart a program"), 'serial.writeValue("x", 1)', chartPicture],
  write: [english("Write an extension"), "npx makedock create robot", extensionPicture],
  embed: [english("Embed the host"), "<md-dock></md-dock>", embeddingPicture],
} as const;

/** One of the things that a newcomer may have come to do. */
export type Use = keyof typeof USES;

/**
 * What to try first, for each of MakeDock's three uses.
 * @fires md-try - `detail` is the use that was chosen.
 * @fires md-close - The user has seen enough.
 */
@customElement("md-welcome")
export class Welcome extends LocalizedElement {
  static override styles = [theme, styles];

  protected override render(): TemplateResult {
    return html`<nav aria-label=${msg("What to try")}>
      ${Object.entries(USES).map(
        ([detail, [title, sample, picture]]) =>
          html`<button class="use" @click=${() => this.dispatchEvent(new CustomEvent("md-try", { detail }))}>
            ${picture}<span>${translated(title)}<code aria-hidden="true">${sample}</code></span
            >${icon(ONWARDS)}
          </button>`,
      )}
      ${iconButton(X, msg("Hide what to try"), () => this.dispatchEvent(new Event("md-close")))}
    </nav>`;
  }
}
