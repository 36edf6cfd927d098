import { html, nothing, render, type TemplateResult } from "lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { askToConfirm, showDialog } from "../../sdk/lit/widgets/dialog.js";
import { numberOf } from "../../sdk/lit/widgets/fields.js";
import { TIME_UNITS, type Choices } from "../model/files/reading.js";
import type { DateOrder } from "../model/files/time-cells.js";
import { madeByUser } from "../model/marks.js";
import { HOUR, MINUTE } from "../model/serial/time-headings.js";
import type { Shown } from "../shown.js";
import { renderPicker } from "../views/picker.js";

const ORDERS = [
  ["day-first", english("Day first")],
  ["month-first", english("Month first")],
] as const;
const UNITS = Array.from(TIME_UNITS, ([length, [name]]) => [String(length), name] as const);
const CLOCK_UNITS = [
  [String(HOUR), english("hours and minutes")],
  [String(MINUTE), english("minutes and seconds")],
] as const;

const worded = (options: readonly (readonly [string, string])[]): [string, string][] =>
  options.map(([value, text]) => [value, translated(text)]);

/** Asks whether a file's dates put the day or the month first. */
export function askDateOrder(file: string, example: string): Promise<DateOrder | undefined> {
  return showDialog<DateOrder | undefined>({
    heading: msg("Which comes first, the day or the month?"),
    body: msg(str`${file} has dates such as ${example}, which can be read either way.`),
    buttons: [
      { label: msg("Cancel"), value: undefined },
      ...ORDERS.map(([value, label]) => ({ label: translated(label), value })),
    ],
  });
}

function renderSpacing(spacing: number, onChange: (spacing: number) => void): TemplateResult {
  return html`<label class="row">
    ${msg("Seconds from row to row")}
    <input
      type="number"
      min="0"
      step="any"
      .value=${String(spacing / 1000)}
      @input=${(event: Event) => onChange(1000 * numberOf(event))}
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
          msg("Sheet"),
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
  ${columns.length > 0 ? renderPicker(msg("Time column"), [...columns, ["", msg("None: count the rows")]], String(column ?? ""), setColumn) : nothing}
  ${form === "units" ? renderPicker(msg("Unit"), [["", msg("as its heading says")], ...worded(UNITS)], String(unit ?? ""), setUnit) : nothing}
  ${form === "short-clock" ? renderPicker(msg("Unit"), worded(CLOCK_UNITS), String(unit), setUnit) : nothing}
  ${form === "rows" ? renderSpacing(unit ?? 1000, (spacing) => (choices.timeUnit = spacing > 0 ? spacing : undefined)) : nothing}
  ${first.dateOrder ? renderPicker(msg("Dates"), worded(ORDERS), choices.dateOrder ?? first.dateOrder, setOrder) : nothing}`;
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
  const agreed = await askToConfirm({
    heading: msg(str`Time in ${source.file.name}`),
    body: html`${fields}
    ${marks > 0 ? html`<p class="notice warning">${msg(str`Reading it again removes your marks: ${marks}.`)}</p>` : nothing}`,
    yes: msg("Read again"),
  });
  return agreed ? choices : undefined;
}
