import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";

/** An element whose commands can fail. It shows a failure until the next attempt. */
export class AttemptingElement extends LocalizedElement {
  @state() protected failure = "";
  protected readonly report = ({ message }: Error): void => void (this.failure = message);

  protected attempt(work: Promise<unknown>): void {
    this.failure = "";
    work.catch(this.report);
  }

  protected renderFailure(): TemplateResult | typeof nothing {
    return this.failure
      ? html`<p class="notice error" role="alert">${translated(this.failure)}</p>`
      : nothing;
  }
}
