import { html, nothing, type TemplateResult } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { formatComputed } from "../model/digits.js";
import { MOST_RUNS } from "../model/marks.js";
import { looseName, runsOf, type Run } from "../model/analysis/runs.js";
import { haveSeveralOrigins, type Series } from "../model/series.js";
import { summarise } from "../model/analysis/statistics.js";
import { thin } from "../model/thinning.js";
import { colourAt } from "./appearance.js";
import type { Figure, Trace } from "./figures/figure.js";
import { legendRow, legendTable } from "./legend.js";
import { renderPicker } from "./picker.js";
import "./figures/still-figure.js";
import { elapsedAxis, type TimeAxis } from "./time-axis.js";
import type { ViewContext } from "./view.js";

function namesOf({ viewport, all }: ViewContext): string[] {
  const series = [viewport, ...all.map((shown) => shown.viewport)].flatMap(
    ({ recording }) => recording.series,
  );
  const names = series.filter(({ isCharted }) => isCharted).map(({ name }) => name);
  const loose = names.map(looseName);
  return names.filter((_, index) => loose.indexOf(loose[index]!) === index);
}

function comparedOf(context: ViewContext): string {
  const names = namesOf(context);
  return (
    names.find((name) => looseName(name) === looseName(context.viewport.picked.compared ?? "")) ??
    names[0] ??
    ""
  );
}

/** Its key is the same in every language. */
type ListedRun = Run & { key: string };

/** One recording may have the name from several boards, or in several spellings. */
const nameAmong = (all: Series[], { origin, name }: Series): string =>
  haveSeveralOrigins(all) ? origin : name;

/** The runs of every series of one name, in every open recording. Each is named by what tells it from the others. */
function allRuns(context: ViewContext): ListedRun[] {
  const compared = looseName(comparedOf(context));
  const holders = context.all.flatMap(({ name, viewport: { recording } }, index) => {
    const matches = recording.series.filter(
      (series) => looseName(series.name) === compared && series.isCharted,
    );
    return matches.map((series) => {
      const among = matches.length > 1 ? nameAmong(matches, series) : undefined;
      const shownName = among ?? (index === 0 ? msg("Live") : name);
      return { name: among ?? name, shownName, runs: runsOf(recording, series) };
    });
  });
  return holders.flatMap(({ name, shownName, runs }) =>
    runs.map((run) => {
      const withHolder = runs.length > 1 ? `${shownName}: ${run.name}` : shownName;
      return { ...run, key: `${name}/${run.range.from}`, name: holders.length > 1 ? withHolder : run.name };
    }),
  );
}

const lengthOf = ({ range }: ListedRun): number => range.to - range.from;
const isOn = ({ viewport }: ViewContext, run: ListedRun): boolean => !viewport.picked.runsOff.has(run.key);

function scaleOf(context: ViewContext, runs: ListedRun[]): { longest: number; axis: TimeAxis } {
  const longest = Math.max(0, ...runs.filter((run) => isOn(context, run)).map(lengthOf)) || 1000;
  return { longest, axis: elapsedAxis(0, longest) };
}

function figureOf(context: ViewContext, runs: ListedRun[], width: number): Figure {
  const { longest, axis } = scaleOf(context, runs);
  const traces = runs.flatMap((run, index): Trace | [] => {
    if (!isOn(context, run)) return [];
    const { from, to } = run.range;
    const [times, values] = thin(run.series, run.range, Math.ceil((width * lengthOf(run)) / longest) || 1);
    const isInRun = (_: number, point: number): boolean => times[point]! >= from && times[point]! <= to;
    const xs = times.filter(isInRun).map((time) => axis.toX(time - from));
    return { name: run.name, colour: colourAt(index), xs, ys: values.filter(isInRun) };
  });
  return {
    title: msg(str`${comparedOf(context)}, run by run`),
    x: { name: msg(str`Time in the run (${axis.unit})`) },
    y: { name: runs[0] ? runs[0].series.label : "" },
    span: [0, axis.toX(longest)],
    traces,
  };
}

/** The figure of the Runs view, for an exported picture. */
export function figures(context: ViewContext, width: number): Figure[] {
  return [figureOf(context, allRuns(context).slice(-MOST_RUNS), width)].filter(
    ({ traces }) => traces.length > 0,
  );
}

function renderTable(context: ViewContext, runs: ListedRun[]): TemplateResult {
  const { viewport } = context;
  const [unit, size] = scaleOf(context, runs).axis.rateUnit;
  const rows = runs.map((run, index) => {
    const summary = summarise(run.series, run.range);
    const toggle = (): void => {
      if (!viewport.picked.runsOff.delete(run.key)) viewport.picked.runsOff.add(run.key);
      viewport.onChange();
    };
    const line = { name: run.name, colour: colourAt(index), isOn: isOn(context, run) };
    return legendRow(line, toggle, formatComputed((summary.fit?.slope ?? NaN) * size), summary);
  });
  return legendTable(msg("Run"), msg(str`Slope /${unit}`), rows);
}

/** The Runs view: the runs of one series, laid over each other. */
export function render(context: ViewContext): TemplateResult {
  const { viewport } = context;
  const all = allRuns(context);
  const runs = all.slice(-MOST_RUNS);
  const pick = (name: string): void => {
    viewport.picked.compared = name;
    viewport.onChange();
  };
  const options = namesOf(context).map((name) => [name, name] as const);
  const footer = html`${renderTable(context, runs)}
  ${all.length === 1 ? html`<p class="muted">${msg("There is one run so far. Open another file, or add a mark that starts a new run.")}</p>` : nothing}
  ${all.length > runs.length ? html`<p class="muted">${msg(str`These are the last ${MOST_RUNS} of ${all.length} runs.`)}</p>` : nothing}`;
  return html`<div class="plots">
    <md-figure
      class="card"
      label=${msg(str`Runs of ${comparedOf(context)}, each from its start`)}
      .figureAt=${(width: number) => figureOf(context, runs, width)}
      .header=${renderPicker(msg("Compare"), options, comparedOf(context), pick)}
      .footer=${footer}
    ></md-figure>
  </div>`;
}
