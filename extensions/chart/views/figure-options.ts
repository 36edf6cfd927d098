import uPlot from "uplot";
import { colourAt, formatValue, GRID } from "./appearance.js";
import type { Viewport } from "../viewport.js";

/** A line through fewer points than this shows them as dots too. */
const FEW_POINTS = 40;

/** In uPlot's mode 2 each series has times of its own, which its types do not know. */
export const asPlotData = (lines: number[][][]): uPlot.AlignedData =>
  [null, ...lines] as unknown as uPlot.AlignedData;

/** How uPlot is to draw this many lines. The axes take the colour of `area`. */
export function plotOptions(
  lines: number,
  area: Element,
  viewport: () => Viewport,
): Omit<uPlot.Options, "width" | "height"> {
  const axis = {
    stroke: () => getComputedStyle(area).color,
    grid: { stroke: GRID, width: 1 },
    ticks: { show: false },
    font: "12px system-ui",
  };
  const paths = uPlot.paths.linear!();
  const seriesAt = (_: unknown, index: number): uPlot.Series => ({
    stroke: colourAt(index),
    paths,
    facets: [{ scale: "x" }, { scale: "y", auto: true }],
  });
  const seconds = (): uPlot.Range.MinMax => {
    const { range, recording } = viewport();
    return [(range.from - recording.start) / 1000, (range.to - recording.start) / 1000];
  };
  return {
    mode: 2,
    legend: { show: false },
    cursor: { show: false },
    padding: [8, 14, 0, 0],
    scales: {
      x: { time: false, range: seconds },
      y: {
        range: (_chart, low, high) => (Number.isFinite(low) ? uPlot.rangeNum(low, high, 0.1, true) : [0, 1]),
      },
    },
    axes: [
      {
        ...axis,
        size: 26,
        space: 70,
        values: (_chart, ticks) => ticks.map((tick) => `${formatValue(tick)} s`),
      },
      { ...axis, size: 54, values: (_chart, ticks) => ticks.map(formatValue) },
    ],
    series: [{}, ...Array.from({ length: lines }, seriesAt)],
    hooks: { drawSeries: [drawDots] },
  };
}

function drawDots(chart: uPlot, index: number): void {
  const [times = [], values = []] = chart.data[index] as unknown as number[][];
  if (times.length > FEW_POINTS) return;
  const { ctx, bbox } = chart;
  ctx.fillStyle = colourAt(index - 1);
  times.forEach((time, point) => {
    const x = chart.valToPos(time, "x", true);
    if (x < bbox.left - 1 || x > bbox.left + bbox.width + 1) return;
    ctx.beginPath();
    ctx.arc(x, chart.valToPos(values[point]!, "y", true), 2.5 * devicePixelRatio, 0, 2 * Math.PI);
    ctx.fill();
  });
}
