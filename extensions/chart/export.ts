import { html } from "lit";
import { showDialog } from "../ui/dialog.js";
import { colourAt } from "./appearance.js";
import { csvParts } from "./model/csv-export.js";
import type { Recording } from "./model/recording.js";
import type { Plot } from "./plot.js";

const HEADING_HEIGHT = 32;

/** Gives the page a turn between parts, so that recording goes on. */
async function exportCsv(
  recording: Recording,
  decimalComma: boolean,
  onProgress: (done: number) => void,
): Promise<Uint8Array> {
  const parts: Blob[] = [];
  for (const [text, done] of csvParts(recording, decimalComma)) {
    parts.push(new Blob([text]));
    onProgress(done);
    await new Promise((resolve) => setTimeout(resolve));
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** The charts as they are on screen, each under its title and the names of its lines. */
async function exportPicture(plots: Plot[]): Promise<Uint8Array> {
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

export interface ExportSource {
  recording: Recording;
  plots: Plot[];
  decimalComma: boolean;
  onDecimalComma(decimalComma: boolean): void;
  onProgress(done: number): void;
}

/** Asks what to export, and gives that file. */
export async function chooseExport({
  recording,
  plots,
  decimalComma,
  onDecimalComma,
  onProgress,
}: ExportSource): Promise<{ name: string; data: string | Uint8Array } | undefined> {
  const kind = await showDialog({
    heading: "Export",
    body: html`<label class="row">
      <input
        type="checkbox"
        .checked=${decimalComma}
        @change=${() => onDecimalComma((decimalComma = !decimalComma))}
      />
      My spreadsheet writes 1,5 for one and a half
    </label>`,
    buttons: [
      { label: "Cancel", value: "" },
      { label: "Raw log", value: "txt" },
      { label: "Picture", value: "png" },
      { label: "CSV", value: "csv", kind: "primary" },
    ],
  });
  if (!kind) return undefined;
  const name = `serial-${new Date().toJSON().slice(0, 19).replaceAll(":", "-")}.${kind}`;
  if (kind === "txt") return { name, data: recording.log.text() };
  return {
    name,
    data: await (kind === "csv" ? exportCsv(recording, decimalComma, onProgress) : exportPicture(plots)),
  };
}
