import { isSimulated, type Mark } from "./marks.js";
import type { Recording } from "./recording.js";
import { sideOf } from "./sides.js";
import { columnNames, rowsOf, type Row } from "./table.js";

/** The heading of the first column of an exported CSV. */
export const TIME_COLUMN = "time (s)";
/** No name in serial output can begin with #. */
export const MARK_COLUMN = "# mark";
/** The heading of the exported column that says where runs start. */
export const RUN_COLUMN = "# new run";
/** The heading of the exported column with the date and time. */
export const CLOCK_COLUMN = "wall clock";
/** A spreadsheet runs a cell that starts so. An apostrophe is doubled, so that reading it back is exact. */
export const FORMULA_START = /^\s*[=+\-@']|^[\t\r]/;
const ROWS_IN_PART = 20_000;

/** Each mark gets a row of its own, with two more cells. */
function* withMarks(rows: Iterable<Row>, marks: readonly Mark[], width: number): Generator<Row> {
  const rowOf = ({ time, name, startsRun }: Mark): Row => ({
    time,
    cells: [...Array<undefined>(width), name, startsRun ? "yes" : "no"],
  });
  let next = 0;
  for (const { time, cells } of rows) {
    while (next < marks.length && marks[next]!.time <= time) yield rowOf(marks[next++]!);
    yield { time, cells: [...cells, undefined, undefined] };
  }
  yield* marks.slice(next).map(rowOf);
}

/** A file that has no dates keeps its times of day, or else gets no wall clock. */
function wallClock({ hasDates, clock }: Recording, time: number): string {
  if (!hasDates && !clock) return "";
  const text = new Date(time).toJSON() ?? "";
  return hasDates ? text : text.replace(/.*T|Z/g, "");
}

/** The recording as CSV, in parts, so that a page can stay responsive. Each comes with the fraction that is done. */
export function* csvParts(
  recording: Recording,
  decimalComma: boolean,
): Generator<[text: string, done: number]> {
  const { zero, samples } = recording;
  // In a file, a mark holds for every column.
  const hasBoards = recording.series.some(({ origin }) => sideOf(origin) === "board");
  const marks = recording.marks.filter((mark) => !hasBoards || !isSimulated(mark));
  const columns = recording.series.map((series) => series.snapshot());
  const separator = decimalComma ? ";" : ",";
  const format = (cell: number | string | undefined): string => {
    if (cell === undefined) return "";
    if (typeof cell === "number") return decimalComma ? String(cell).replace(".", ",") : String(cell);
    const safe = FORMULA_START.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]|^ | $/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  // Without the byte-order mark, Excel reads UTF-8 as a code page.
  const markColumns = marks.length > 0 ? [MARK_COLUMN, RUN_COLUMN] : [];
  const header = [TIME_COLUMN, CLOCK_COLUMN, ...columnNames(columns), ...markColumns];
  let lines = [`\uFEFF${header.map(format).join(separator)}\r\n`];
  let written = 0;
  let stamp = { time: NaN, text: "" };
  const rows = rowsOf(columns);
  for (const { time, cells } of marks.length > 0 ? withMarks(rows, marks, columns.length) : rows) {
    if (time !== stamp.time)
      stamp = {
        time,
        text: format(Math.round((time - zero) * 1000) / 1e6) + separator + wallClock(recording, time),
      };
    for (const cell of cells) if (cell !== undefined) written++;
    if (lines.push(`${stamp.text}${separator}${cells.map(format).join(separator)}\r\n`) < ROWS_IN_PART)
      continue;
    yield [lines.join(""), Math.min(1, written / samples)];
    lines = [];
  }
  yield [lines.join(""), 1];
}
