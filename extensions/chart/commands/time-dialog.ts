import { html, nothing, render, type TemplateResult } from "lit";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import { TIME_UNITS, type Choices } from "../model/files/reading.js";
import type { DateOrder } from "../model/files/time-cells.js";
import { madeByUser } from "../model/marks.js";
import { HOUR, MINUTE } from "../model/serial/time-headings.js";
import type { Shown } from "../shown.js";
import { renderPicker } from "../views/picker.js";

const ORDERS = [
  ["day-first", "Day first"],
  ["month-first", "Month first"],
] as const;
const UNITS = Object.entries(TIME_UNITS).map(([name, length]) => [String(length), name] as const);
const CLOCK_UNITS = [
  [String(HOUR), "hours and minutes"],
  [String(MINUTE), "minutes and seconds"],
] as const;

/** Asks whether a file's dates put the day or the month first. */
export function askDateOrder(file: string, example: string): Promise<DateOrder | undefined> {
  return showDialog<DateOrder | undefined>({
    heading: "Which comes first, the day or the month?",
    body: `${file} has dates such as ${example}, which can be read either way.`,
    buttons: [{ label: "Cancel", value: undefined }, ...ORDERS.map(([value, label]) => ({ label, value }))],
  });
}

function renderSpacing(spacing: number, onChange: (spacing: number) => void): TemplateResult {
  return html`<label class="row">
    Seconds from row to row
    <input
      type="number"
      min="0"
      step="any"
      .value=${String(spacing / 1000)}
      @input=${({ target }: Event) => onChange(1000 * (target as HTMLInputElement).valueAsNumber)}
    />
  </label>`;
}

function renderFields(
  { time, sheets, choices: first }: NonNullable<Shown["source"]>,
  choices: Choices,
  change: (choices: Choices) => void,
): TemplateResult {
  const column = choices.timeColumn === undefined ? (time.column ?? null) : choices.timeColumn;
  const isAsRead = column === (time.column ?? null);
  const otherForm = column === null ? "rows" : "units";
  const form = isAsRead ? time.form : otherForm;
  const unit = choices.timeUnit ?? (isAsRead ? time.unit : undefined);
  const columns = time.candidates.map(({ index, heading }) => [String(index), heading] as const);
  const sheet = choices.sheet ?? sheets?.chosen ?? "";
  const sheetPicker =
    sheets && sheets.names.length > 1
      ? renderPicker(
          "Sheet",
          sheets.names.map((name) => [name, name]),
          sheet,
          (name) => change({ sheet: name }),
        )
      : nothing;
  // Another sheet has other columns.
  if (sheets && sheet !== sheets.chosen) return html`${sheetPicker}`;
  const setColumn = (index: string): void =>
    change({ ...choices, timeColumn: index ? Number(index) : null, timeUnit: undefined });
  const setUnit = (length: string): void => change({ ...choices, timeUnit: Number(length) || undefined });
  const setOrder = (order: string): void => change({ ...choices, dateOrder: order as DateOrder });
  return html`${sheetPicker}
  ${columns.length > 0 ? renderPicker("Time column", [...columns, ["", "None: count the rows"]], String(column ?? ""), setColumn) : nothing}
  ${form === "units" ? renderPicker("Unit", [["", "as its heading says"], ...UNITS], String(unit ?? ""), setUnit) : nothing}
  ${form === "short-clock" ? renderPicker("Unit", [...CLOCK_UNITS], String(unit), setUnit) : nothing}
  ${form === "rows" ? renderSpacing(unit ?? 1000, (spacing) => (choices.timeUnit = spacing > 0 ? spacing : undefined)) : nothing}
  ${first.dateOrder ? renderPicker("Dates", [...ORDERS], choices.dateOrder ?? first.dateOrder, setOrder) : nothing}`;
}

/** Lets the user overrule how a file's times were read. */
export async function askHowToRead({
  source,
  viewport,
  hasUnsavedMarks,
}: Shown): Promise<Choices | undefined> {
  if (!source) return undefined;
  let choices = { ...source.choices };
  const fields = Object.assign(document.createElement("div"), { className: "stack" });
  const change = (changed: Choices): void =>
    void render(renderFields(source, (choices = changed), change), fields);
  change(choices);
  const marks = hasUnsavedMarks ? madeByUser(viewport.recording.marks).length : 0;
  const agreed = await showDialog({
    heading: `Time in ${source.file.name}`,
    body: html`${fields}
    ${marks > 0 ? html`<p class="notice warning">Reading it again removes your marks: ${marks}.</p>` : nothing}`,
    buttons: [
      { label: "Cancel", value: false },
      { label: "Read again", value: true, kind: "primary" },
    ],
  });
  return agreed ? choices : undefined;
}
