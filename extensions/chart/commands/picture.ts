import { pngOf } from "../../sdk/lit/png.js";
import { FigureChart } from "../views/figures/figure-chart.js";
import type { Figure } from "../views/figures/figure.js";

/** The page is laid out in these units, and each is `SCALE` pixels: 2,400 across are 300 to the inch on A4. */
export const PICTURE_WIDTH = 800;
const SCALE = 3;
const MARGIN = 20;
const TITLE_HEIGHT = 40;
const LINE_HEIGHT = 20;
/** It is for paper, whatever the page's theme. */
const INK = "#1d1c2e";
const font = (size: number, weight = 400): string => `${weight} ${size}px system-ui`;

type Context = CanvasRenderingContext2D;

interface Key {
  text: string;
  colour: string;
  isDashed?: boolean;
  left: number;
  line: number;
}

/** The key to a figure's lines, wrapped to the page. A lone line is named by its axis. */
function layOutKeys(context: Context, { traces }: Figure): Key[] {
  const lines = traces.length > 1 ? traces.map(({ name, colour }) => ({ text: name, colour })) : [];
  const fits = traces.flatMap(({ name, fit }) =>
    fit
      ? { text: `Best fit${lines.length > 0 ? ` of ${name}` : ""}: ${fit.text}`, colour: INK, isDashed: true }
      : [],
  );
  context.font = font(12);
  let [left, line] = [MARGIN, 0];
  return [...lines, ...fits].map((key) => {
    const width = 44 + context.measureText(key.text).width;
    if (left > MARGIN && left + width > PICTURE_WIDTH - MARGIN) [left, line] = [MARGIN, line + 1];
    left += width;
    return { ...key, left: left - width, line };
  });
}

function drawKey(context: Context, { text, colour, isDashed, left, line }: Key, top: number): void {
  const middle = top + (line + 0.5) * LINE_HEIGHT;
  context.strokeStyle = colour;
  context.lineWidth = isDashed ? 1.5 : 3;
  context.setLineDash(isDashed ? [7, 4] : []);
  context.beginPath();
  context.moveTo(left, middle);
  context.lineTo(left + 18, middle);
  context.stroke();
  context.fillText(text, left + 24, middle, PICTURE_WIDTH - MARGIN - left - 24);
}

function drawFigure(context: Context, figure: Figure, top: number, height: number): void {
  const width = PICTURE_WIDTH - 2 * MARGIN;
  // uPlot multiplies by the screen's own pixel ratio.
  const scale = SCALE / devicePixelRatio;
  const drawing = new FigureChart(document.createElement("div"), {
    scale,
    showsAxisNames: true,
    crowdedWidth: 1.25 * scale,
    textColour: () => INK,
  });
  const chart = drawing.draw(figure, {
    width: Math.round(width * scale),
    height: Math.round(height * scale),
  });
  context.drawImage(chart.ctx.canvas, MARGIN, top, width, height);
  drawing.destroy();
}

/** A PNG for a report: the title, and under it each figure with its key. */
export function pictureOf(title: string, figures: Figure[]): Uint8Array {
  const picture = Object.assign(document.createElement("canvas"), { width: SCALE * PICTURE_WIDTH });
  const context = picture.getContext("2d")!;
  const height = figures.length > 1 ? 260 : 440;
  const parts = figures.map((figure) => {
    const keys = layOutKeys(context, figure);
    return { figure, keys, keysHeight: LINE_HEIGHT * ((keys.at(-1)?.line ?? -1) + 1) };
  });
  let top = MARGIN + (title ? TITLE_HEIGHT : 0);
  picture.height = SCALE * parts.reduce((sum, { keysHeight }) => sum + keysHeight + height + MARGIN, top);
  context.scale(SCALE, SCALE);
  context.fillStyle = "#fff";
  context.fillRect(0, 0, picture.width, picture.height);
  context.fillStyle = INK;
  context.textBaseline = "middle";
  context.textAlign = "center";
  context.font = font(20, 650);
  context.fillText(title, PICTURE_WIDTH / 2, MARGIN + 14, PICTURE_WIDTH - 2 * MARGIN);
  context.textAlign = "left";
  context.font = font(12);
  for (const { figure, keys, keysHeight } of parts) {
    drawFigure(context, figure, top, height);
    for (const key of keys) drawKey(context, key, top + height);
    top += height + keysHeight + MARGIN;
  }
  return pngOf(picture);
}
