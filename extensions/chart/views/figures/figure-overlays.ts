import type uPlot from "uplot";
import { isolated } from "../../../../protocol/support/localize/format.js";
import { language } from "../../../../protocol/support/localize/locale.js";
import type { Figure, Trace } from "./figure.js";

/** A line through fewer points than this shows them as dots too. */
const FEW_POINTS = 40;
/** More dots than this are small squares, which are much quicker to draw. */
const MANY_DOTS = 2000;
const BAND = "#88889a30";

/** What is needed to draw over a chart. */
export interface Pen {
  chart: uPlot;
  /** The canvas pixels in a unit of line width or text size. */
  size: number;
  textColour: string;
}

type Draw = (
  context: CanvasRenderingContext2D,
  x: (value: number) => number,
  y: (value: number) => number,
) => void;

/** Within the axes, with `room` for what lies on their edge. */
function inside({ chart }: Pen, room: number, draw: Draw): void {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left - room, bbox.top - room, bbox.width + 2 * room, bbox.height + 2 * room);
  ctx.clip();
  draw(
    ctx,
    (value) => chart.valToPos(value, "x", true),
    (value) => chart.valToPos(value, "y", true),
  );
  ctx.restore();
}

/** Shades the selected range. */
export function drawBand(pen: Pen, { band }: Figure): void {
  if (!band) return;
  const { top, height } = pen.chart.bbox;
  inside(pen, 0, (context, x) => {
    context.fillStyle = BAND;
    context.fillRect(x(band[0]), top, x(band[1]) - x(band[0]), height);
    context.fillStyle = pen.textColour;
    for (const edge of band) context.fillRect(x(edge) - pen.size / 2, top, pen.size, height);
  });
}

/** Draws a dot for each point of a scatter, or of a line that has few points. */
export function drawDots(pen: Pen, { xs, ys, colour, isScatter }: Trace): void {
  if (!isScatter && xs.length > FEW_POINTS) return;
  const isCrowded = xs.length > MANY_DOTS;
  const usualRadius = isScatter ? 3 : 2.5;
  const radius = (isCrowded ? 1.25 : usualRadius) * pen.size;
  inside(pen, radius, (context, x, y) => {
    context.fillStyle = colour;
    context.globalAlpha = isScatter ? 0.7 : 1;
    ys.forEach((value, point) => {
      if (value === null) return;
      if (isCrowded)
        return context.fillRect(x(xs[point]!) - radius, y(value) - radius, 2 * radius, 2 * radius);
      context.beginPath();
      context.arc(x(xs[point]!), y(value), radius, 0, 2 * Math.PI);
      context.fill();
    });
  });
}

/** Draws the line of best fit, dashed. */
export function drawFit(pen: Pen, { fit }: Trace): void {
  if (!fit) return;
  inside(pen, 0, (context, x, y) => {
    context.strokeStyle = pen.textColour;
    context.lineWidth = 1.5 * pen.size;
    context.setLineDash([7 * pen.size, 4 * pen.size]);
    context.beginPath();
    context.moveTo(x(fit.xs[0]), y(fit.ys[0]));
    context.lineTo(x(fit.xs[1]), y(fit.ys[1]));
    context.stroke();
  });
}

/** Names that would overlap go on the next line, and one at the right edge goes left of its mark. */
export function drawMarks(pen: Pen, { marks = [] }: Figure): void {
  if (marks.length === 0) return;
  const { size } = pen;
  const { left, top, width, height } = pen.chart.bbox;
  inside(pen, size, (context, x) => {
    context.fillStyle = context.strokeStyle = pen.textColour;
    context.font = `600 ${11 * size}px system-ui`;
    context.textAlign = "left";
    context.textBaseline = "top";
    context.lineWidth = size;
    context.setLineDash([2 * size, 3 * size]);
    const lineEnds = [-Infinity, -Infinity, -Infinity];
    for (const mark of marks) {
      const at = x(mark.x);
      context.beginPath();
      context.moveTo(at, top);
      context.lineTo(at, top + height);
      context.stroke();
      const length = context.measureText(mark.name).width + 4 * size;
      const start = at + length > left + width ? at - length : at + 4 * size;
      const line = lineEnds.findIndex((end) => end < start);
      if (line < 0) continue;
      lineEnds[line] = start + length;
      context.fillText(isolated(mark.name, language()), start, top + (2 + 14 * line) * size);
    }
  });
}
