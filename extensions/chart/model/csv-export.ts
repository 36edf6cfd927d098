import type { Recording } from "./recording.js";
import { columnNames, rowsOf } from "./table.js";

const TIME_COLUMN = "time (s)";
export const CLOCK_COLUMN = "wall clock";
/** A spreadsheet runs a cell that starts so. An apostrophe is doubled, so that reading it back is exact. */
export const FORMULA_START = /^\s*[=+\-@']|^[\t\r]/;
const ROWS_IN_PART = 20_000;

/** The recording as CSV, in parts, so that a page can stay responsive. Each comes with the fraction that is done. */
export function* csvParts(
  recording: Recording,
  decimalComma: boolean,
): Generator<[text: string, done: number]> {
  const { start, samples } = recording;
  const columns = recording.series.map((series) => series.snapshot());
  const separator = decimalComma ? ";" : ",";
  const format = (cell: number | string | undefined): string => {
    if (cell === undefined) return "";
    if (typeof cell === "number") return decimalComma ? String(cell).replace(".", ",") : String(cell);
    const safe = FORMULA_START.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]|^ | $/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  // Without the byte-order mark, Excel reads UTF-8 as a code page.
  let lines = [
    `\uFEFF${[TIME_COLUMN, CLOCK_COLUMN, ...columnNames(columns)].map(format).join(separator)}\r\n`,
  ];
  let written = 0;
  let stamp = { time: NaN, text: "" };
  for (const { time, cells } of rowsOf(columns)) {
    if (time !== stamp.time)
      stamp = {
        time,
        text: format(Math.round((time - start) * 1000) / 1e6) + separator + (new Date(time).toJSON() ?? ""),
      };
    for (const cell of cells) if (cell !== undefined) written++;
    if (lines.push(`${stamp.text}${separator}${cells.map(format).join(separator)}\r\n`) < ROWS_IN_PART)
      continue;
    yield [lines.join(""), written / samples];
    lines = [];
  }
  yield [lines.join(""), 1];
}
