import "../valid-language.js";
import uPlot from "uplot";
import { isolated } from "../../../../protocol/support/localize/format.js";
import { language } from "../../../../protocol/support/localize/locale.js";
import { GRID } from "../appearance.js";
import { drawBand, drawDots, drawFit, drawMarks, type Pen } from "./figure-overlays.js";
import { padded, type Axis, type Figure, type Span, type Trace } from "./figure.js";

/** How a figure is drawn, which differs between the screen and an exported picture. */
export interface Look {
  /** Of text and lines: 1 on screen, and more in a large picture. */
  scale: number;
  showsAxisNames: boolean;
  /** The width of a line through more points than there are pixels. One pixel, unless it is given. */
  crowdedWidth?: number;
  textColour(): string;
}

const tickText = (value: number): string => String(Number(value.toPrecision(12)));

function spanOfValues({ traces }: Figure): Span {
  let [low, high] = [Infinity, -Infinity];
  for (const { ys } of traces) {
    for (const y of ys) {
      if (y === null) continue;
      if (y < low) low = y;
      if (y > high) high = y;
    }
  }
  if (low > high) return [0, 1];
  return traces[0]?.isScatter ? padded([low, high]) : (uPlot.rangeNum(low, high, 0.1, true) as Span);
}

/** uPlot's own line runs on through a gap and is clipped there, which leaves a sliver of a steep one. */
function lineOf(chart: uPlot, { xs, ys, isScatter }: Trace): Path2D | null {
  if (isScatter) return null;
  const path = new Path2D();
  ys.forEach((y, point) => {
    if (y === null) return;
    const step = ys[point - 1] === null ? "moveTo" : "lineTo";
    path[step](chart.valToPos(xs[point]!, "x", true), chart.valToPos(y, "y", true));
  });
  return path;
}

/** How uPlot is to draw a figure. What `current` gives may change, except for its number of traces and axis names. */
export function figureOptions(current: () => Figure, look: Look): Omit<uPlot.Options, "width" | "height"> {
  const { scale, showsAxisNames } = look;
  const { x, y, traces } = current();
  const axisOf = ({ name }: Axis): uPlot.Axis => ({
    stroke: () => look.textColour(),
    grid: { stroke: GRID, width: scale },
    ticks: { show: false },
    gap: 5 * scale,
    font: `${12 * scale}px system-ui`,
    ...(showsAxisNames && {
      label: name && isolated(name, language()),
      labelFont: `600 ${13 * scale}px system-ui`,
      labelSize: 22 * scale,
    }),
  });
  const labelX = (value: number, step: number): string => {
    const { clock, unit } = current().x;
    return clock?.label(value, step) ?? tickText(value) + (unit && !showsAxisNames ? ` ${unit}` : "");
  };
  const pen = (chart: uPlot): Pen => ({ chart, size: scale * uPlot.pxRatio, textColour: look.textColour() });
  const seriesAt = (_: unknown, index: number): uPlot.Series => ({
    stroke: () => current().traces[index]!.colour,
    paths: (chart) => ({ stroke: lineOf(chart, current().traces[index]!) }),
    facets: [{ scale: "x" }, { scale: "y", auto: true }],
  });
  return {
    mode: 2,
    legend: { show: false },
    cursor: { show: false },
    padding: [8 * scale, 22 * scale, 0, 0],
    scales: { x: { time: false, range: () => current().span }, y: { range: () => spanOfValues(current()) } },
    axes: [
      {
        ...axisOf(x),
        size: 26 * scale,
        space: (x.clock ? 90 : 70) * scale,
        ...(x.clock && { incrs: x.clock.steps }),
        values: (_chart, ticks, _axis, _space, step) => ticks.map((tick) => labelX(tick, step)),
      },
      {
        ...axisOf(y),
        space: (_chart, _axis, _low, _high, height) => Math.max(22 * scale, height / 8),
        size: (_chart, labels) =>
          scale * Math.max(48, ...(labels ?? []).map(({ length }) => 12 + 7.5 * length)),
        values: (_chart, ticks) => ticks.map(tickText),
      },
    ],
    series: [{}, ...traces.map(seriesAt)],
    hooks: {
      drawAxes: [(chart) => drawBand(pen(chart), current())],
      draw: [
        (chart) => {
          const figure = current();
          for (const trace of figure.traces) drawDots(pen(chart), trace);
          for (const trace of figure.traces) drawFit(pen(chart), trace);
          drawMarks(pen(chart), figure);
        },
      ],
    },
  };
}
