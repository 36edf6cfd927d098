import { html, nothing, type TemplateResult } from "lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { inEnglish, msg } from "../../../protocol/support/localize/locale.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { Editor } from "../../sdk/client/index.js";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import { checkbox, valueOf } from "../../sdk/lit/widgets/fields.js";
import type { Notices, Task } from "../../sdk/lit/widgets/notices.js";
import { saveFile } from "../../sdk/lit/save-file.js";
import { csvParts } from "../model/csv-export.js";
import type { Recording } from "../model/recording.js";
import type { Figure } from "../views/figures/figure.js";
import { PICTURE_WIDTH, pictureOf } from "./picture.js";

/** What the export dialog can save. */
export interface ExportSource {
  recording: Recording;
  /** Of the file on show, if it is one. */
  fileName?: string;
  figuresAt(width: number): Figure[];
  decimalComma: boolean;
  onDecimalComma(decimalComma: boolean): void;
}

/** What the user has typed in place of each title or axis name, so that the next picture has it too. */
const wordings = new WeakMap<Recording, Map<string, string>>();

async function csvOf(recording: Recording, decimalComma: boolean, { advance }: Task): Promise<Uint8Array> {
  const parts: Blob[] = [];
  for (const [text, done] of csvParts(recording, decimalComma)) {
    parts.push(new Blob([text]));
    await advance(done);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

function titleOf(figures: Figure[]): string {
  const [{ title, isOverTime }] = figures as [Figure];
  const names = new Intl.ListFormat("en-GB").format(figures.map((figure) => figure.title));
  return isOverTime ? `${names} over time` : title;
}

function renderWording(figures: Figure[], wording: Map<string, string>): TemplateResult {
  const field = (label: string, key: string, usual: string): TemplateResult =>
    html`<label class="row">
      <span .style=${"flex: 0 0 7.5rem"}>${label}</span>
      <input
        class="spacer"
        size="8"
        dir="auto"
        .value=${wording.get(key) ?? usual}
        @input=${(event: Event) => wording.set(key, valueOf(event))}
      />
    </label>`;
  const { x } = figures[0]!;
  return html`<h3>${msg("Picture")}</h3>
    ${field(msg("Title"), `title ${titleOf(figures)}`, titleOf(figures))}
    ${field(msg("Horizontal axis"), `x ${x.name}`, x.name)}
    ${figures.map(({ y }, index) => field(figures.length > 1 ? msg(str`Vertical axis ${index + 1}`) : msg("Vertical axis"), `y ${y.name}`, y.name))}`;
}

function wordedPicture(figures: Figure[], wording: Map<string, string>): Uint8Array {
  if (figures.length === 0) refuse(english("There is no chart to make a picture of."));
  const worded = figures.map(({ x, y, ...figure }) => ({
    ...figure,
    x: { ...x, name: wording.get(`x ${x.name}`) ?? x.name },
    y: { ...y, name: wording.get(`y ${y.name}`) ?? y.name },
  }));
  return pictureOf(wording.get(`title ${titleOf(figures)}`) ?? titleOf(figures), worded);
}

/** Asks what to export, and saves that file. Gives its extension. */
export async function exportRecording(
  editor: Editor | undefined,
  notices: Notices,
  source: ExportSource,
): Promise<string | undefined> {
  const { recording, fileName } = source;
  let { decimalComma } = source;
  // As they are now: a live chart moves on while the user types. An export is the same in every language.
  const figures = inEnglish(() => source.figuresAt(PICTURE_WIDTH));
  const wording = wordings.get(recording) ?? new Map<string, string>();
  wordings.set(recording, wording);
  const setComma = (isOn: boolean): void => source.onDecimalComma((decimalComma = isOn));
  const kind = await showDialog({
    heading: msg("Export"),
    body: html`${checkbox(msg("My spreadsheet writes 1,5 for one and a half"), decimalComma, setComma)}
    ${figures.length > 0 ? renderWording(figures, wording) : nothing}`,
    buttons: [
      { label: msg("Cancel"), value: "" },
      { label: msg("Raw log"), value: "txt" },
      { label: msg("Picture"), value: "png" },
      { label: "CSV", value: "csv", kind: "primary" },
    ],
  });
  if (!kind) return undefined;
  const stem = fileName?.replace(/\.[^.]*$/, "").slice(0, 100) || "serial";
  const name = `${stem}-${new Date().toJSON().slice(0, 19).replaceAll(":", "-")}.${kind}`;
  const data = await notices.during(english("Exporting"), async (task) => {
    if (kind === "txt") return recording.log.text();
    return kind === "csv" ? csvOf(recording, decimalComma, task) : wordedPicture(figures, wording);
  });
  await saveFile(editor, { name, data });
  return kind;
}
