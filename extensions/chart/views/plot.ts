import { html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { clamp } from "../../../protocol/support/clamp.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { Group } from "../model/groups.js";
import { FigureElement } from "./figures/figure-element.js";
import type { Figure } from "./figures/figure.js";
import { renderLegend } from "./legend.js";
import { timeFigure } from "./figures/time-figure.js";
import type { ViewContext } from "./view.js";

const CURSOR_STEPS = 100;

/** One chart against time, with its legend. */
@customElement("md-plot")
export class Plot extends FigureElement {
  /** A new object for each redraw. */
  @property({ attribute: false }) group!: Group;
  @property({ attribute: false }) context!: ViewContext;
  protected readonly showsAxisNames = false;
  readonly #cursor = Object.assign(document.createElement("div"), { className: "cursor" });
  /** Where a drag that selects began. */
  #anchor?: number;
  #pointerX = 0;

  get #inner(): HTMLElement {
    return this.drawing?.chart?.over ?? this.area;
  }

  protected figureAt(width: number): Figure {
    return timeFigure(this.group, this.context.viewport, this.context.hidden, width);
  }

  protected override updated(): void {
    super.updated();
    const { cursor } = this.context.viewport;
    const range = this.context.viewport.rangeOf(this.group.side);
    if (this.#cursor.parentNode !== this.#inner) this.#inner.append(this.#cursor);
    this.#cursor.hidden = cursor === undefined || cursor < range.from || cursor > range.to;
    if (cursor !== undefined)
      this.#cursor.style.left = `${(100 * (cursor - range.from)) / (range.to - range.from)}%`;
  }

  #timeAt({ clientX }: MouseEvent): number {
    const { left, width } = this.#inner.getBoundingClientRect();
    const { from, to } = this.context.viewport.rangeOf(this.group.side);
    return from + clamp((clientX - left) / width, 0, 1) * (to - from);
  }

  #onPointerDown(event: PointerEvent): void {
    const { viewport } = this.context;
    viewport.touched = this.group.side;
    this.#pointerX = event.clientX;
    const selects = event.button === 0 && (event.shiftKey || viewport.selection);
    this.#anchor = selects ? this.#timeAt(event) : undefined;
    if (selects) this.area.setPointerCapture(event.pointerId);
  }

  #onPointerMove(event: PointerEvent): void {
    const { viewport } = this.context;
    const moved = event.clientX - this.#pointerX;
    this.#pointerX = event.clientX;
    const isDragging = event.buttons === 1 && moved !== 0;
    if (isDragging && this.#anchor !== undefined) viewport.select(this.#anchor, this.#timeAt(event));
    // By the width inside the axes, so that the line stays under the pointer.
    else if (isDragging) viewport.pan(-moved / this.#inner.clientWidth);
    viewport.setCursor(this.#timeAt(event));
  }

  #onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.context.viewport.touched = this.group.side;
    this.context.viewport.zoom(event.deltaY < 0 ? 0.8 : 1.25, this.#timeAt(event));
  }

  #onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const { viewport } = this.context;
    viewport.touched = this.group.side;
    const { from, to } = viewport.range;
    const cursor = viewport.cursor ?? Math.min(to, viewport.extent.to);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const factor = { "+": 0.5, "=": 0.5, "-": 2 }[event.key];
    if (factor) viewport.zoom(factor);
    else if (event.key.toLowerCase() === "m") this.context.editMark(cursor);
    else if (step && event.shiftKey) viewport.pan(step / 5);
    else if (step) {
      viewport.setPaused(true);
      const moved = (viewport.cursor ?? to) + (step * (to - from)) / CURSOR_STEPS;
      viewport.setCursor(clamp(moved, from, to));
    } else return;
    event.preventDefault();
  }

  protected override render(): TemplateResult {
    const { group, context } = this;
    const { viewport } = context;
    const leave = (): void => viewport.setCursor(undefined);
    return html`<h2 class="head">${group.title}</h2>
      <div
        class="plot"
        role="img"
        tabindex="0"
        aria-label=${msg(str`Chart of ${group.title}. Arrow keys move the cursor, with Shift they pan, plus and minus zoom, M marks.`)}
        @pointerdown=${this.#onPointerDown}
        @pointermove=${this.#onPointerMove}
        @pointerleave=${leave}
        @blur=${leave}
        @wheel=${this.#onWheel}
        @keydown=${this.#onKey}
        @dblclick=${() => viewport.setPaused(false)}
      ></div>
      <div class="foot">
        ${renderLegend(group.series, viewport, context.hidden, (key) => context.toggleSeries(key))}
      </div>`;
  }
}
