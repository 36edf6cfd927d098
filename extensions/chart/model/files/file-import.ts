import { guessText, MakeDockError } from "../../../common/shared.js";
import { CLOCK_COLUMN, FORMULA_START } from "../csv-export.js";
import {
  findTable,
  numberReader,
  rowSlices,
  SLICE,
  TIME_HEADER,
  usesDecimalComma,
  type Advance,
  type Table,
} from "./csv-table.js";
import { Recording } from "../recording.js";
import type { Field } from "../serial/values.js";

const MILLISECONDS: Record<string, number> = {
  ms: 1,
  milliseconds: 1,
  minutes: 60_000,
  hours: 3_600_000,
  days: 86_400_000,
};
/** A log holds no times. */
const LOG_LINE_MS = 10;

const unguard = (cell: string): string =>
  cell[0] === "'" && FORMULA_START.test(cell.slice(1)) ? cell.slice(1) : cell;

/** Gives the function that adds a row of a table with this header to the recording. */
function rowReader(
  { header, firstLine }: Table,
  toNumber: (cell: string) => number | undefined,
  name: string,
  recording: Recording,
): (row: string[], index: number) => void {
  const clockColumn = header.findIndex((cell) => cell.toLowerCase() === CLOCK_COLUMN);
  // MakeCode's console gives each series its own time column. In ours, a later column of that name is data.
  const timeColumns = header
    .flatMap((cell, column) => (TIME_HEADER.test(cell) ? column : []))
    .slice(0, clockColumn < 0 ? undefined : 1);
  const timeOf = header.map(
    (_, column) => timeColumns.findLast((other) => other <= column) ?? timeColumns[0]!,
  );
  // MakeCode names each column's board in its time column, and two boards may print the same name.
  const origins = timeOf.map((column) => /\((source.*)\)/.exec(header[column]!)?.[1] ?? name);
  let start: number | undefined;

  return (raw, index) => {
    const row = raw.map((cell) => cell.trim());
    const isRowOfUnits = index === 0 && row.every((cell) => toNumber(cell) === undefined);
    if (isRowOfUnits || row[timeColumns[0]!] === header[timeColumns[0]!]) return;
    for (const timeColumn of timeColumns) {
      const fields = row.flatMap((cell, column): Field | [] => {
        if (!cell || timeOf[column] !== timeColumn || column === timeColumn || column === clockColumn)
          return [];
        return {
          series: unguard(header[column] || `column ${column + 1}`),
          value: toNumber(cell) ?? unguard(cell),
        };
      });
      if (fields.length === 0) continue;
      const time = toNumber(row[timeColumn] ?? "");
      if (time === undefined) {
        throw new MakeDockError(
          "invalid",
          `Line ${firstLine + index} has "${row[timeColumn]?.slice(0, 40) ?? ""}" where a time should be, as a number.`,
        );
      }
      const elapsed =
        time * (MILLISECONDS[TIME_HEADER.exec(header[timeColumn]!)?.[1]?.toLowerCase() ?? ""] ?? 1000);
      // A spreadsheet may have rewritten the wall clock in a form that is not safe to read.
      start ??= /^\d{4}-.*Z$/.test(row[clockColumn] ?? "") ? Date.parse(row[clockColumn]!) - elapsed || 0 : 0;
      recording.addLine(origins[timeColumn]!, start + elapsed, fields);
    }
  };
}

async function readTable(table: Table, name: string, recording: Recording, advance: Advance): Promise<void> {
  const readRow = rowReader(table, numberReader(await usesDecimalComma(table, advance)), name, recording);
  let index = 0;
  for (const [rows, done] of rowSlices(table)) {
    for (const row of rows) readRow(row, index++);
    await advance(done);
  }
}

async function readLog(text: string, source: string, recording: Recording, advance: Advance): Promise<void> {
  let start = /^"?sep=.*\n/i.exec(text)?.[0].length ?? 0;
  for (let time = 0, reported = 0; start < text.length; time += LOG_LINE_MS) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    recording.push({ source, sim: false, data: `${text.slice(start, end)}\n`, time });
    start = end + 1;
    if (start - reported >= SLICE) await advance((reported = end) / text.length);
  }
}

/** A cell such as n/a, or a number in a form that is not read, would otherwise be a gap that nobody notices. */
function textAmongNumbers(recording: Recording): string[] {
  for (const series of recording.series.filter(({ count, length }) => count > 0 && count < length)) {
    for (let index = 0; index < series.length; index++) {
      const value = series.valueAt(index);
      if (typeof value === "string")
        return [
          `Cells that are no numbers are kept but not charted, such as "${value.slice(0, 40)}" in ${series.name}.`,
        ];
    }
  }
  return [];
}

async function withLineFeeds(text: string, advance: Advance): Promise<string> {
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = start + 16 * SLICE + Number(text[start + 16 * SLICE] === "\n");
    parts.push(text.slice(start, end).replace(/\r\n?/g, "\n"));
    start = end;
    await advance(0);
  }
  return parts.join("");
}

/**
 * Reads a CSV or a raw log, from here or from MakeCode's console. `remarks` are for the user.
 * @throws a `MakeDockError` that names the cause.
 */
export async function importFile(
  name: string,
  bytes: Uint8Array,
  advance: Advance = () => {},
): Promise<{ recording: Recording; remarks: string[] }> {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new MakeDockError("invalid", "This is a workbook or an archive. Save it as CSV.");
  const { text: decoded, isGarbled } = guessText(bytes);
  const text = await withLineFeeds(decoded, advance);
  const recording = new Recording();
  const table = findTable(text);
  if (table) {
    await readTable(table, name, recording, advance);
    for (let start = 0; start < text.length; start += SLICE)
      recording.log.append(name, text.slice(start, start + SLICE));
  } else await readLog(text, name, recording, advance);
  if (!recording.series.some(({ count }) => count > 0))
    throw new MakeDockError("invalid", "There are no numbers in it to chart.");
  const remarks = table
    ? textAmongNumbers(recording)
    : [`This file holds no times, so its lines are shown ${LOG_LINE_MS} ms apart.`];
  if (isGarbled)
    remarks.push("Its numbers are right, but its names may not be: save it as UTF-8 to mend them.");
  return { recording, remarks };
}
