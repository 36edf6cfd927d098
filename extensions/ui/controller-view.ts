import { LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { ExtensionController } from "./extension-controller.js";

/** An element that shows an `ExtensionController` which belongs to another element. */
export class ControllerView extends LitElement {
  @property({ attribute: false })
  controller?: Pick<
    ExtensionController<unknown>,
    "editor" | "error" | "saveStatus" | "subscribe" | "flush" | "resolveConflict"
  >;

  #unsubscribe?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#follow();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("controller")) this.#follow();
  }

  #follow(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = this.controller?.subscribe(() => this.requestUpdate());
  }
}
