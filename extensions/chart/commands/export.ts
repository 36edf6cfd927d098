import { html } from "lit";
import type { Editor } from "../../client/index.js";
import { showDialog } from "../../ui/dialog.js";
import { readFile } from "../../ui/file-input.js";
import type { Notices, Task } from "../../ui/notices.js";
import { saveFile } from "../../ui/save-file.js";
import { csvParts } from "../model/csv-export.js";
import { importFile } from "../model/files/file-import.js";
import type { Recording } from "../model/recording.js";
import { pictureOf } from "./picture.js";
import type { Plot } from "../views/plot.js";

const LARGEST_FILE = 256 * 2 ** 20;

export async function openRecording(file: File, notices: Notices): Promise<Recording> {
  const { recording, remarks } = await notices.during(`Reading ${file.name}`, async ({ advance }) =>
    importFile(file.name, await readFile(file, LARGEST_FILE), advance),
  );
  notices.show(remarks.length > 0 ? { kind: "info", text: remarks.join(" ") } : undefined);
  return recording;
}

export { chooseEarlier } from "./earlier.js";

export function agreesToClear({ samples }: Recording): Promise<boolean | undefined> {
  return showDialog({
    heading: "Clear the recording?",
    body: `Its ${samples.toLocaleString("en")} samples and its raw log are deleted, unless you have exported them.`,
    buttons: [
      { label: "Keep", value: false },
      { label: "Clear", value: true, kind: "danger" },
    ],
  });
}

async function csvOf(recording: Recording, decimalComma: boolean, { advance }: Task): Promise<Uint8Array> {
  const parts: Blob[] = [];
  for (const [text, done] of csvParts(recording, decimalComma)) {
    parts.push(new Blob([text]));
    await advance(done);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

interface ExportSource {
  recording: Recording;
  plots: Plot[];
  decimalComma: boolean;
  onDecimalComma(decimalComma: boolean): void;
  onSaved(): void;
}

/** Asks what to export, and saves that file. */
export async function exportRecording(
  editor: Editor | undefined,
  notices: Notices,
  { recording, plots, decimalComma, onDecimalComma, onSaved }: ExportSource,
): Promise<void> {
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
  if (!kind) return;
  const name = `serial-${new Date().toJSON().slice(0, 19).replaceAll(":", "-")}.${kind}`;
  const data = await notices.during("Exporting", async (task) => {
    if (kind === "txt") return recording.log.text();
    return kind === "csv" ? csvOf(recording, decimalComma, task) : pictureOf(plots);
  });
  await saveFile(editor, { name, data });
  if (kind === "csv") onSaved();
}
