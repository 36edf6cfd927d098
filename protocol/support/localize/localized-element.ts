import { LitElement } from "lit";
import { onLocaleChange } from "./locale.js";

/** An element that is drawn again when the language changes. */
export class LocalizedElement extends LitElement {
  #stopFollowing?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopFollowing = onLocaleChange(() => this.requestUpdate());
    // The language may have changed while it was off the page.
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopFollowing?.();
  }
}
