import { html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { FigureElement } from "./figure-element.js";
import type { Figure } from "./figure.js";

/** A figure with named axes, which the pointer does not move. */
@customElement("md-figure")
export class StillFigure extends FigureElement {
  @property({ attribute: false }) figureAt!: (width: number) => Figure;
  /** Its pickers, and what is read off it. */
  @property({ attribute: false }) header?: TemplateResult | TemplateResult[];
  @property({ attribute: false }) footer?: TemplateResult;
  @property() label = "";
  protected readonly showsAxisNames = true;

  protected override render(): TemplateResult {
    return html`<div class="head row">${this.header}</div>
      <div class="plot still" role="img" aria-label=${this.label}></div>
      <div class="foot">${this.footer}</div>`;
  }
}
