import { html, type TemplateResult } from "lit";
import { showDialog } from "../../extensions/sdk/lit/widgets/dialog.js";
import { selectField } from "../../extensions/sdk/lit/widgets/select-field.js";
import { download } from "../../protocol/support/page/download.js";
import { str } from "../../protocol/support/localize/english.js";
import { formats, msg } from "../../protocol/support/localize/locale.js";
import type { KeptLog, DataLogs } from "./data-log.js";

const LOG_NAME = "MY_DATA.HTM";

/** Downloads a data log, and notes that it is saved. */
export function saveLog(log: KeptLog): void {
  download({ name: LOG_NAME, data: log.file });
  log.isSaved = true;
}

function describe({ text, lastWritten }: KeptLog): string {
  const lines = text.trimEnd().split("\n");
  const rows = lines.length - 1;
  const [time, columns] = [lastWritten.toLocaleTimeString(formats()), lines[0]!.replaceAll(",", ", ")];
  return msg(str`{${rows}, plural, one {# row} other {# rows}} up to ${time}: ${columns}`);
}

/** Opens the dialog in which a board's data logs can be saved or charted. */
export async function showDataLog(
  logs: DataLogs,
  parent: ParentNode,
  chart?: (file: File) => unknown,
): Promise<void> {
  const heading = msg("Data log");
  const close = { label: msg("Close"), value: "close" };
  const newest = logs.all.at(-1);
  if (!newest) {
    const body = msg(
      "Nothing has been logged. Use the package datalogger in MakeCode, or log.add in Python.",
    );
    return void (await showDialog({ parent, heading, body, buttons: [close] }));
  }
  let chosen = logs.all.length - 1;
  const option = (log: KeptLog, index: number): TemplateResult =>
    html`<option value=${index}>${describe(log)}</option>`;
  const answer = await showDialog({
    parent,
    heading,
    body: html`<p class="muted">
        ${msg(str`This is the file ${LOG_NAME} that a real board shows on its MICROBIT drive.`)}
      </p>
      ${chosen === 0 ? html`<p>${describe(newest)}</p>` : selectField(msg("Log"), logs.all.map(option).reverse(), (value) => (chosen = Number(value)))}`,
    buttons: [
      close,
      { label: msg("Save"), value: "save", kind: chart ? undefined : "primary" },
      ...(chart ? [{ label: msg("Open in the chart"), value: "chart", kind: "primary" as const }] : []),
    ],
  });
  // It is looked up anew, since the program has gone on logging.
  if (answer === "save") saveLog(logs.all[chosen]!);
  if (answer === "chart") await chart?.(new File([logs.all[chosen]!.file], LOG_NAME));
}
