import { html, type TemplateResult } from "lit";
import { showDialog } from "../../extensions/sdk/lit/widgets/dialog.js";
import { selectField } from "../../extensions/sdk/lit/widgets/select-field.js";
import { download } from "../../protocol/support/download.js";
import type { DataLog, DataLogs } from "./data-log.js";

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
export async function showDataLog(
  logs: DataLogs,
  parent: ParentNode,
  chart?: (file: File) => unknown,
): Promise<void> {
  const heading = "Data log";
  const close = { label: "Close", value: "close" };
  const newest = logs.all.at(-1);
  if (!newest) {
    const body = "Nothing has been logged. Use the package datalogger in MakeCode, or log.add in Python.";
    return void (await showDialog({ parent, heading, body, buttons: [close] }));
  }
  let chosen = logs.all.length - 1;
  const option = (log: DataLog, index: number): TemplateResult =>
    html`<option value=${index}>${describe(log)}</option>`;
  const answer = await showDialog({
    parent,
    heading,
    body: html`<p class="muted">
        This is the file ${LOG_NAME} that a real board shows on its MICROBIT drive.
      </p>
      ${chosen === 0 ? html`<p>${describe(newest)}</p>` : selectField("Log", logs.all.map(option).reverse(), (value) => (chosen = Number(value)))}`,
    buttons: [
      close,
      { label: "Save", value: "save", kind: chart ? undefined : "primary" },
      ...(chart ? [{ label: "Open in the chart", value: "chart", kind: "primary" as const }] : []),
    ],
  });
  // It is looked up anew, since the program has gone on logging.
  if (answer === "save") saveLog(logs.all[chosen]!);
  if (answer === "chart") await chart?.(new File([logs.all[chosen]!.file], LOG_NAME));
}
