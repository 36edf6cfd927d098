import { str } from "../../../../protocol/support/localize/english.js";
import { msg } from "../../../../protocol/support/localize/locale.js";
import type { Group } from "../../model/groups.js";
import { namedMarks } from "../../model/analysis/runs.js";
import type { Series } from "../../model/series.js";
import { sideOf } from "../../model/sides.js";
import { fittedAt, summarise } from "../../model/analysis/statistics.js";
import { thin } from "../../model/thinning.js";
import type { Viewport } from "../../viewport.js";
import { colourAt, unitOf } from "../appearance.js";
import type { Figure, Trace } from "./figure.js";
import { describeFit } from "../fit-text.js";
import { timeAxisOf, type TimeAxis } from "../time-axis.js";

const axisOf = (viewport: Viewport, { origin }: Series): TimeAxis =>
  timeAxisOf(viewport.recording, viewport.rangeOf(sideOf(origin)));

/** A series' line of best fit over the selection. */
export function fitOf(series: Series, viewport: Viewport): Trace["fit"] {
  const { selection, recording } = viewport;
  if (!selection) return undefined;
  const { fit, minX, maxX } = summarise(series, selection);
  if (!fit) return undefined;
  const axis = axisOf(viewport, series);
  const [unit, length] = axis.rateUnit;
  const equation = describeFit(fit, "t", recording.zero, length);
  return {
    xs: [axis.toX(minX), axis.toX(maxX)],
    ys: [fittedAt(fit, minX), fittedAt(fit, maxX)],
    text: recording.clock
      ? msg(str`${equation} (t in ${unit} from the first row)`)
      : msg(str`${equation} (t in ${unit})`),
  };
}

/** No line joins one run to the next. */
function breakAtRuns(marks: ReturnType<typeof namedMarks>, times: number[], values: (number | null)[]): void {
  for (const {
    mark: { time, startsRun },
  } of marks) {
    const index = startsRun ? times.findIndex((other) => other >= time) : 0;
    if (index <= 0) continue;
    times.splice(index, 0, times[index - 1]!);
    values.splice(index, 0, null);
  }
}

function nameOfValues(title: string, all: Series[]): string {
  if (all.length === 1) return all[0]!.label;
  const [unit, ...others] = new Set(all.map(unitOf));
  return unit && others.length === 0 ? `${title} (${unit})` : title;
}

/** A group's series over the stretch of time in view. */
export function timeFigure(group: Group, viewport: Viewport, hidden: string[], width: number): Figure {
  const { recording, selection } = viewport;
  const first = group.series[0]!;
  const range = viewport.rangeOf(group.side);
  const axis = axisOf(viewport, first);
  const traces = group.series.flatMap((series, index): Trace | [] => {
    if (hidden.includes(series.key)) return [];
    const [times, ys] = thin(series, range, width);
    breakAtRuns(namedMarks(recording, series.origin), times, ys);
    const xs = times.map((time) => axis.toX(time));
    return { name: series.label, colour: colourAt(index), xs, ys, fit: fitOf(series, viewport) };
  });
  return {
    title: group.title,
    isOverTime: true,
    x: axis,
    y: { name: nameOfValues(group.title, group.series) },
    span: [axis.toX(range.from), axis.toX(range.to)],
    traces,
    marks: namedMarks(recording, first.origin).flatMap(({ mark: { time }, name }) =>
      time >= range.from && time <= range.to ? { x: axis.toX(time), name } : [],
    ),
    band: selection && [axis.toX(selection.from), axis.toX(selection.to)],
  };
}
