import { html, type TemplateResult } from "lit";
import { showDialog } from "makedock/lit";
import { download } from "../../../protocol/support/download.js";
import type { BoardEditor } from "./board-editor.js";
import type { DataLog, DataLogs } from "./data-log.js";
import { selectField } from "./select-field.js";

const LOG_NAME = "MY_DATA.HTM";

/** Downloads a data log, and notes that it is saved. */
export function saveLog(log: DataLog): void {
  download({ name: LOG_NAME, data: log.file });
  log.isSaved = true;
}

function describe({ text, lastWritten }: DataLog): string {
  const lines = text.trimEnd().split("\n");
  const rows = lines.length - 1;
  return `${rows} ${rows === 1 ? "row" : "rows"} up to ${lastWritten.toLocaleTimeString()}: ${lines[0]!.replaceAll(",", ", ")}`;
}

/** Opens the dialog in which a board's data logs can be saved or charted. */
export async function showDataLog(editor: BoardEditor, logs: DataLogs): Promise<void> {
  const heading = "Data log";
  const close = { label: "Close", value: "close" };
  const newest = logs.all.at(-1);
  if (!newest) {
    const body = "Nothing has been logged. Use the package datalogger in MakeCode, or log.add in Python.";
    return void (await showDialog({ heading, body, buttons: [close] }));
  }
  let chosen = logs.all.length - 1;
  const option = (log: DataLog, index: number): TemplateResult =>
    html`<option value=${index}>${describe(log)}</option>`;
  const answer = await showDialog({
    heading,
    body: html`<p class="muted">
        This is the file ${LOG_NAME} that a real board shows on its MICROBIT drive.
      </p>
      ${chosen === 0 ? html`<p>${describe(newest)}</p>` : selectField("Log", logs.all.map(option).reverse(), (value) => (chosen = Number(value)))}`,
    buttons: [
      close,
      { label: "Save", value: "save" },
      { label: "Open in the chart", value: "chart", kind: "primary" },
    ],
  });
  // It is looked up anew, since the program has gone on logging.
  if (answer === "save") saveLog(logs.all[chosen]!);
  if (answer === "chart") await openInChart(editor, logs.all[chosen]!);
}

async function openInChart(editor: BoardEditor, { file }: DataLog): Promise<void> {
  await editor.openExtension("chart");
  const frame = editor.host.frames.find(({ name }) => name === "chart");
  if (!frame) throw new Error("This project has no chart. Add the package chart, under Packages.");
  await frame.ready;
  const message = { type: "makedock/chart/open", file: new File([file], LOG_NAME) };
  frame.element.contentWindow?.postMessage(message, new URL(frame.url).origin);
}
