import { html, nothing, type TemplateResult } from "lit";
import { ChartScatter } from "lucide";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { scatterOf, type Scatter } from "../model/scatter.js";
import type { Series } from "../model/series.js";
import { fittedAt } from "../model/statistics.js";
import { columnNames } from "../model/table.js";
import type { Viewport } from "../viewport.js";
import { colourAt, labelOf } from "./appearance.js";
import { padded, type Figure } from "./figures/figure.js";
import { describeFit } from "./fit-text.js";
import { renderPicker } from "./picker.js";
import { renderSelectionBar } from "./selection-bar.js";
import "./figures/still-figure.js";
import type { ViewContext } from "./view.js";

/** While data streams in, pairing gets one part in so many of the page's time. */
const REST = 10;
const EVERYTHING = { from: -Infinity, to: Infinity };

interface Known {
  inputs: string;
  rows: number;
  scatter: Scatter;
  restsUntil: number;
  timer?: ReturnType<typeof setTimeout>;
}
const known = new WeakMap<Viewport, Known>();

const chartedOf = ({ recording }: Viewport): Series[] =>
  recording.series.filter(({ isCharted }) => isCharted);

function pickedOf(viewport: Viewport): [x: Series, y: Series] | undefined {
  const [first, second] = chartedOf(viewport);
  const find = (key?: string): Series | undefined => chartedOf(viewport).find((series) => series.key === key);
  return first && second && [find(viewport.picked.x) ?? first, find(viewport.picked.y) ?? second];
}

function currentScatter(viewport: Viewport, x: Series, y: Series): Scatter {
  const { selection = EVERYTHING, rows } = viewport;
  const inputs = JSON.stringify([x.key, y.key, selection]);
  const last = known.get(viewport);
  const start = performance.now();
  if (last?.inputs === inputs && last.rows === rows) return last.scatter;
  if (last?.inputs === inputs && start < last.restsUntil) {
    last.timer ??= setTimeout(viewport.onChange, last.restsUntil - start + 1);
    return last.scatter;
  }
  const scatter = scatterOf(x, y, selection);
  known.set(viewport, { inputs, rows, scatter, restsUntil: start + REST * (performance.now() - start) });
  return scatter;
}

function figureOf(x: Series, y: Series, { xs, ys, summary: { fit, minX, maxX } }: Scatter): Figure {
  return {
    title: `${y.name} against ${x.name}`,
    x: { name: labelOf(x) },
    y: { name: labelOf(y) },
    span: padded([minX, maxX]),
    traces: [
      {
        name: labelOf(y),
        colour: colourAt(0),
        xs,
        ys,
        isScatter: true,
        fit: fit && {
          xs: [minX, maxX],
          ys: [fittedAt(fit, minX), fittedAt(fit, maxX)],
          text: describeFit(fit, "x"),
        },
      },
    ],
  };
}

/** The figure of the Scatter view, for an exported picture. */
export function figures({ viewport }: ViewContext): Figure[] {
  const picked = pickedOf(viewport);
  return picked ? [figureOf(...picked, currentScatter(viewport, ...picked))] : [];
}

/** The Scatter view: one series against another. */
export function render({ viewport }: ViewContext): TemplateResult {
  const picked = pickedOf(viewport);
  if (!picked) {
    return html`<div class="empty">
      ${icon(ChartScatter)}
      <h2>This takes two series</h2>
      <p>Print or log a second value, and see here how one depends on the other.</p>
    </div>`;
  }
  const [x, y] = picked;
  const scatter = currentScatter(viewport, x, y);
  const figure = figureOf(x, y, scatter);
  const fit = figure.traces[0]!.fit;
  const names = columnNames(chartedOf(viewport));
  const options = chartedOf(viewport).map(({ key }, index) => [key, names[index]!] as const);
  const pick = (axis: "x" | "y") => (key: string) => {
    viewport.picked[axis] = key;
    viewport.onChange();
  };
  const pairs = `${scatter.summary.count.toLocaleString("en")} pairs${scatter.isByTime ? ", matched by their nearest times" : ""}`;
  const footer = html`<p class="row">
    ${fit ? html`<b>Best fit: ${fit.text}</b>` : nothing}<span class="muted">${pairs}</span>
  </p>`;
  const header = [
    renderPicker("Plot", options, y.key, pick("y")),
    renderPicker("against", options, x.key, pick("x")),
  ];
  return html`${renderSelectionBar(viewport)}
    <div class="plots">
      <md-figure
        class="card"
        label="Scatter plot of ${figure.title}"
        .figureAt=${() => figure}
        .header=${header}
        .footer=${footer}
      ></md-figure>
    </div>`;
}
