import "../valid-language.js";
import uPlot from "uplot";
import { figureOptions, type Look } from "./figure-options.js";
import type { Figure } from "./figure.js";

/** The size of a figure, in pixels. */
export interface Size {
  width: number;
  height: number;
}

/** In uPlot's mode 2 each series has x values of its own, which its types do not know. */
const dataOf = ({ traces }: Figure): uPlot.AlignedData =>
  [null, ...traces.map(({ xs, ys }) => [xs, ys])] as unknown as uPlot.AlignedData;

/** Draws figures on a canvas in `parent`, and keeps that canvas for as long as they are alike. */
export class FigureChart {
  chart?: uPlot;
  #figure!: Figure;
  #shape = "";

  constructor(
    private readonly parent: HTMLElement,
    private readonly look: Look,
  ) {}

  draw(figure: Figure, size: Size): uPlot {
    const { traces, x, y } = (this.#figure = figure);
    const shape = JSON.stringify([
      traces.length,
      Boolean(x.clock),
      this.look.showsAxisNames && [x.name, y.name],
    ]);
    if (shape !== this.#shape) this.destroy();
    this.#shape = shape;
    const chart = (this.chart ??= new uPlot(
      { ...figureOptions(() => this.#figure, this.look), ...size },
      dataOf(figure),
      this.parent,
    ));
    // A crowded line is clearer when it is thin, and a canvas draws that several times faster.
    const thinnest = this.look.crowdedWidth ?? 1 / devicePixelRatio;
    traces.forEach(({ xs }, index) => {
      chart.series[index + 1]!.width =
        xs.length > size.width / this.look.scale ? thinnest : 1.75 * this.look.scale;
    });
    chart.batch(() => {
      if (chart.width !== size.width || chart.height !== size.height) chart.setSize(size);
      chart.setData(dataOf(figure));
    });
    return chart;
  }

  destroy(): void {
    this.chart?.destroy();
    this.chart = undefined;
  }
}
