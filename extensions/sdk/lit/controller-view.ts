import { property } from "lit/decorators.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { Subscription } from "../../../protocol/support/page/subscription.js";
import type { ExtensionController } from "./extension-controller.js";

/** An element that shows an `ExtensionController` which belongs to another element. */
export class ControllerView extends LocalizedElement {
  /** The controller whose state it shows. */
  @property({ attribute: false })
  controller?: Pick<
    ExtensionController<unknown>,
    "editor" | "error" | "saveStatus" | "subscribe" | "flush" | "resolveConflict"
  >;

  constructor() {
    super();
    new Subscription(
      this,
      () => this.controller,
      (controller, redraw) => controller.subscribe(redraw),
    );
  }
}
