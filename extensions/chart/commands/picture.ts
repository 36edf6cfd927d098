import { colourAt } from "../views/appearance.js";
import type { Plot } from "../views/plot.js";

const HEADING_HEIGHT = 32;

/** The charts as they are on screen, each under its title and the names of its lines. */
export async function pictureOf(plots: Plot[]): Promise<Uint8Array> {
  const scale = devicePixelRatio;
  const drawn = plots.flatMap((plot) => (plot.canvas ? { plot, canvas: plot.canvas } : []));
  if (!drawn[0]) throw new Error("There is no chart on screen to save.");
  const picture = new OffscreenCanvas(
    drawn[0].canvas.width,
    drawn.reduce((sum, { canvas }) => sum + canvas.height + HEADING_HEIGHT * scale, 0),
  );
  const context = picture.getContext("2d")!;
  const { backgroundColor, color } = getComputedStyle(drawn[0].plot);
  context.fillStyle = backgroundColor;
  context.fillRect(0, 0, picture.width, picture.height);
  context.font = `600 ${14 * scale}px system-ui`;
  let top = 0;
  for (const { plot, canvas } of drawn) {
    const names = plot.group.series.flatMap(({ key, name }, index) =>
      plot.switchedOff.includes(key) ? [] : { text: name, colour: colourAt(index) },
    );
    let left = 12 * scale;
    for (const { text, colour } of [{ text: plot.group.title, colour: color }, ...names]) {
      context.fillStyle = colour;
      context.fillText(text, left, top + 22 * scale);
      left += context.measureText(text).width + 16 * scale;
    }
    context.drawImage(canvas, 0, (top += HEADING_HEIGHT * scale));
    top += canvas.height;
  }
  return new Uint8Array(await (await picture.convertToBlob()).arrayBuffer());
}
