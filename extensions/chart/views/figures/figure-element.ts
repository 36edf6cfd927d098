import { query } from "lit/decorators.js";
import { msg } from "../../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../../protocol/support/localize/localized-element.js";
import { theme } from "../../../sdk/lit/theme.js";
import { FigureChart, type Size } from "./figure-chart.js";
import type { Figure } from "./figure.js";
import { styles } from "../plot.styles.js";

/** An element that draws a figure in its `.plot` after each update, at whatever size that has. */
export abstract class FigureElement extends LocalizedElement {
  static override styles = [theme, styles];

  @query(".plot") protected area!: HTMLElement;
  protected drawing?: FigureChart;
  protected abstract readonly showsAxisNames: boolean;
  #size: Size = { width: 0, height: 0 };
  readonly #observer = new ResizeObserver(([entry]) => {
    const { width, height } = entry!.contentRect;
    this.#size = { width: Math.floor(width), height: Math.floor(height) };
    this.requestUpdate();
  });

  protected abstract figureAt(width: number): Figure;

  get canvas(): HTMLCanvasElement | undefined {
    return this.drawing?.chart?.ctx.canvas;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
    this.drawing?.destroy();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.#observer.observe(this.area);
  }

  protected override firstUpdated(): void {
    const { area, showsAxisNames } = this;
    this.drawing = new FigureChart(area, {
      scale: 1,
      showsAxisNames,
      textColour: () => getComputedStyle(area).color,
    });
    this.#observer.observe(area);
  }

  protected override updated(): void {
    if (this.#size.width === 0 || !this.isConnected) return;
    const figure = this.figureAt(this.#size.width);
    // uPlot cannot draw axes without a series.
    if (figure.traces.length === 0) {
      this.drawing?.destroy();
      this.area.dataset.empty = msg("Tick a line to show it.");
    } else {
      delete this.area.dataset.empty;
      this.drawing?.draw(figure, this.#size);
    }
  }
}
