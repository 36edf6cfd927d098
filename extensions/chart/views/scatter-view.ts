import { html, nothing, type TemplateResult } from "lit";
import { ChartScatter } from "lucide";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { scatterOf, type Scatter, type TimeValue } from "../model/analysis/scatter.js";
import type { Series } from "../model/series.js";
import { fittedAt } from "../model/analysis/statistics.js";
import { columnNames } from "../model/table.js";
import type { Viewport } from "../viewport.js";
import { colourAt } from "./appearance.js";
import { padded, type Figure } from "./figures/figure.js";
import { describeFit } from "./fit-text.js";
import { renderPicker } from "./picker.js";
import { renderSelectionBar } from "./selection-bar.js";
import "./figures/still-figure.js";
import { elapsedAxis } from "./time-axis.js";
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

/** What can go on an axis. */
interface Quantity {
  key: string;
  name: string;
  /** With its unit, and its origin if that is needed. */
  label: string;
  values: Series | TimeValue;
}

/** Every series, and then the time. */
function quantitiesOf({ recording }: Viewport): Quantity[] {
  const charted = recording.series.filter(({ isCharted }) => isCharted);
  const labels = columnNames(charted);
  const {
    name: label,
    rateUnit: [, length],
  } = elapsedAxis(0, recording.ownTimeOf(recording.end));
  return [
    ...charted.map((series, index) => ({
      key: series.key,
      name: series.name,
      label: labels[index]!,
      values: series,
    })),
    { key: "time", name: msg("Time"), label, values: (time) => recording.ownTimeOf(time) / length },
  ];
}

/** A lone series is plotted with the time. A time that a file has after its other column is what was measured. */
function pickedOf({ viewport, all }: ViewContext): [x: Quantity, y: Quantity] | undefined {
  const quantities = quantitiesOf(viewport);
  const [first, second, third] = quantities;
  if (!first || !second) return undefined;
  const isMeasured = Boolean(all.find((shown) => shown.viewport === viewport)?.source?.time.column);
  const [x, y] = third || isMeasured ? [first, second] : [second, first];
  const find = (key?: string): Quantity | undefined => quantities.find((one) => one.key === key);
  return [find(viewport.picked.x) ?? x, find(viewport.picked.y) ?? y];
}

function currentScatter(viewport: Viewport, x: Quantity, y: Quantity): Scatter {
  const { selection = EVERYTHING, rows } = viewport;
  const inputs = JSON.stringify([x.key, x.label, y.key, y.label, selection]);
  const last = known.get(viewport);
  const start = performance.now();
  if (last?.inputs === inputs && last.rows === rows) return last.scatter;
  if (last?.inputs === inputs && start < last.restsUntil) {
    last.timer ??= setTimeout(viewport.onChange, last.restsUntil - start + 1);
    return last.scatter;
  }
  const scatter = scatterOf(x.values, y.values, selection);
  known.set(viewport, { inputs, rows, scatter, restsUntil: start + REST * (performance.now() - start) });
  return scatter;
}

function figureOf(x: Quantity, y: Quantity, { xs, ys, summary: { fit, minX, maxX } }: Scatter): Figure {
  return {
    title: msg(str`${y.name} against ${x.name}`),
    x: { name: x.label },
    y: { name: y.label },
    span: padded([minX, maxX]),
    traces: [
      {
        name: y.label,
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
export function figures(context: ViewContext): Figure[] {
  const { viewport } = context;
  const picked = pickedOf(context);
  return picked ? [figureOf(...picked, currentScatter(viewport, ...picked))] : [];
}

/** The Scatter view: one series against another. */
export function render(context: ViewContext): TemplateResult {
  const { viewport } = context;
  const picked = pickedOf(context);
  if (!picked) {
    return html`<div class="empty">
      ${icon(ChartScatter)}
      <h2>${msg("There are no numbers yet")}</h2>
      <p>${msg("Print or log two values, and see here how one depends on the other.")}</p>
    </div>`;
  }
  const [x, y] = picked;
  const scatter = currentScatter(viewport, x, y);
  const figure = figureOf(x, y, scatter);
  const fit = figure.traces[0]!.fit;
  const options = quantitiesOf(viewport).map(({ key, label }) => [key, label] as const);
  const pick = (axis: "x" | "y") => (key: string) => {
    viewport.picked[axis] = key;
    viewport.onChange();
  };
  const { count } = scatter.summary;
  const pairs = scatter.isByTime
    ? msg(str`{${count}, plural, one {# pair} other {# pairs}}, matched by their nearest times`)
    : msg(str`{${count}, plural, one {# pair} other {# pairs}}`);
  const footer = html`<p class="row">
    ${fit ? html`<b>${msg(str`Best fit: ${fit.text}`)}</b>` : nothing}<span class="muted">${pairs}</span>
  </p>`;
  const header = [
    renderPicker(msg("Plot"), options, y.key, pick("y")),
    renderPicker(msg("against", { desc: "Plot Y against X" }), options, x.key, pick("x")),
  ];
  return html`${renderSelectionBar(viewport)}
    <div class="plots">
      <md-figure
        class="card"
        label=${msg(str`Scatter plot of ${figure.title}`)}
        .figureAt=${() => figure}
        .header=${header}
        .footer=${footer}
      ></md-figure>
    </div>`;
}
