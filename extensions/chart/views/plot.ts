import { html, LitElement, type TemplateResult } from "lit";
import { customElement, property, query } from "lit/decorators.js";
import "./valid-language.js";
import uPlot from "uplot";
import { theme } from "../../ui/theme.js";
import { colourAt, formatValue } from "./appearance.js";
import type { Group } from "../model/groups.js";
import type { Series } from "../model/series.js";
import { thin } from "../model/thinning.js";
import { asPlotData, plotOptions } from "./figure-options.js";
import { styles } from "./plot.styles.js";
import type { Viewport } from "../viewport.js";

const CURSOR_STEPS = 100;

/**
 * One chart with its legend. Drag pans and Ctrl with the wheel zooms; so do the arrow keys with Shift, and + and -.
 * @fires md-toggle - The user has switched the series in `detail` on or off.
 */
@customElement("md-plot")
export class Plot extends LitElement {
  static override styles = [theme, styles];

  /** A new object for each redraw. */
  @property({ attribute: false }) group!: Group;
  @property({ attribute: false }) viewport!: Viewport;
  @property({ attribute: false }) switchedOff: string[] = [];
  @query(".plot") private area!: HTMLElement;
  #chart?: uPlot;
  #size = { width: 0, height: 0 };
  readonly #cursor = Object.assign(document.createElement("div"), { className: "cursor" });
  readonly #observer = new ResizeObserver(([entry]) => {
    this.#size = {
      width: Math.floor(entry!.contentRect.width),
      height: Math.floor(entry!.contentRect.height),
    };
    this.requestUpdate();
  });

  get canvas(): HTMLCanvasElement | undefined {
    return this.#chart?.ctx.canvas;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
    this.#chart?.destroy();
  }

  protected override firstUpdated(): void {
    this.#observer.observe(this.area);
  }

  protected override updated(): void {
    const { width, height } = this.#size;
    if (width === 0) return;
    const { range, cursor, recording } = this.viewport;
    const data = this.group.series.map((series) => {
      const [times, values] = this.switchedOff.includes(series.key) ? [[], []] : thin(series, range, width);
      return [times.map((time) => (time - recording.start) / 1000), values];
    });
    if (this.#chart?.series.length !== data.length + 1) this.#create(data);
    const chart = this.#chart!;
    // A crowded line is clearer when it is thin, and a canvas draws that several times faster.
    data.forEach(
      ([times], index) =>
        (chart.series[index + 1]!.width = times!.length > width ? 1 / devicePixelRatio : 1.75),
    );
    chart.batch(() => {
      if (chart.width !== width || chart.height !== height) chart.setSize(this.#size);
      chart.setData(asPlotData(data));
    });
    this.#cursor.hidden = cursor === undefined;
    if (cursor !== undefined)
      this.#cursor.style.left = `${(100 * (cursor - range.from)) / (range.to - range.from)}%`;
  }

  #create(data: number[][][]): void {
    this.#chart?.destroy();
    const options = plotOptions(data.length, this.area, () => this.viewport);
    this.#chart = new uPlot({ ...options, ...this.#size }, asPlotData(data), this.area);
    this.#chart.over.append(this.#cursor);
  }

  #timeAt({ clientX }: MouseEvent): number {
    const { left, width } = (this.#chart?.over ?? this.area).getBoundingClientRect();
    const { from, to } = this.viewport.range;
    return from + Math.max(0, Math.min(1, (clientX - left) / width)) * (to - from);
  }

  #onPointerMove(event: PointerEvent): void {
    // By the width inside the axes, so that the line stays under the pointer.
    if (event.buttons === 1 && event.movementX)
      this.viewport.pan(-event.movementX / (this.#chart?.over ?? this.area).clientWidth);
    this.viewport.setCursor(this.#timeAt(event));
  }

  #onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.viewport.zoom(event.deltaY < 0 ? 0.8 : 1.25, this.#timeAt(event));
  }

  #onKey(event: KeyboardEvent): void {
    const { viewport } = this;
    const { from, to } = viewport.range;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const factor = { "+": 0.5, "=": 0.5, "-": 2 }[event.key];
    if (factor && !event.ctrlKey && !event.metaKey) viewport.zoom(factor);
    else if (step && event.shiftKey) viewport.pan(step / 5);
    else if (step) {
      viewport.setPaused(true);
      viewport.setCursor(
        Math.max(from, Math.min(to, (viewport.cursor ?? to) + (step * (to - from)) / CURSOR_STEPS)),
      );
    } else return;
    event.preventDefault();
  }

  protected override render(): TemplateResult {
    const { group, viewport } = this;
    const leave = (): void => viewport.setCursor(undefined);
    const moment =
      viewport.cursor === undefined
        ? "Now"
        : `${((viewport.cursor - viewport.recording.start) / 1000).toFixed(2)} s`;
    return html`<h2>${group.title}</h2>
      <div
        class="plot"
        role="img"
        tabindex="0"
        aria-label="Chart of ${group.title}. Arrow keys move the cursor, with Shift they pan, plus and minus zoom."
        @pointermove=${this.#onPointerMove}
        @pointerleave=${leave}
        @blur=${leave}
        @wheel=${this.#onWheel}
        @keydown=${this.#onKey}
        @dblclick=${() => viewport.setPaused(false)}
      ></div>
      <table>
        <thead>
          <tr>
            <th>Series</th>
            <th>${moment}</th>
            <th>Min</th>
            <th>Max</th>
            <th>Mean</th>
          </tr>
        </thead>
        <tbody>
          ${group.series.map((series, index) => this.#renderLegend(series, index))}
        </tbody>
      </table>`;
  }

  #renderLegend(series: Series, index: number): TemplateResult {
    const { cursor } = this.viewport;
    const { name, unit, key, last, min, max, mean } = series;
    return html`<tr>
      <th scope="row">
        <label title=${name}>
          <input
            type="checkbox"
            .style=${`accent-color: ${colourAt(index)}`}
            .checked=${!this.switchedOff.includes(key)}
            @change=${() => this.dispatchEvent(new CustomEvent("md-toggle", { detail: key }))}
          />${name}${unit ? ` (${unit})` : ""}
        </label>
      </th>
      ${[cursor === undefined ? last : series.valueNear(cursor), min, max, mean].map((value) => html`<td>${formatValue(value)}</td>`)}
    </tr>`;
  }
}
