import Papa from "papaparse";
import { readTimeHeading } from "../serial/time-headings.js";
import { isNumeric, readCell, toAscii } from "../serial/values.js";

/** Characters that are read between two turns of the page. */
export const SLICE = 1 << 18;
const TITLE_LINES = 50;
const SAMPLE_ROWS = 50;
const DELIMITERS = ["\t", ";", ",", "|"];

/** Hears how much is done, from 0 to 1, and may pause the work or stop it by rejecting. */
export type Advance = (fraction: number) => void | Promise<void>;

/** A CSV whose header has been found, and whose rows are still text. */
export interface Table {
  /** Empty for a table of bare numbers. */
  header: string[];
  /** All that follows the header. */
  body: string;
  /** The number of the line that holds the first row. */
  firstLine: number;
  delimiter: string;
  /** Whether the file starts with a line such as `sep=;`. */
  namesSeparator?: boolean;
}

/** A number, a date or a clock time, in any convention. */
const isValue = (cell: string): boolean =>
  /^[+-]?[.,]?\d[\d.,:/ TZe+-]*(?:[ap]m)?$/i.test(toAscii(cell)) || isNumeric(readCell("", cell));
const filled = (row: string[]): string[] => row.filter(Boolean);

function cellsOf(line: string, delimiter: string): string[] {
  const { data, errors } = Papa.parse<string[]>(line, { delimiter });
  return errors.length > 0 ? line.split(delimiter) : (data[0] ?? []);
}

/** Whether all but a few of these rows have values, and about as many cells as the header. */
function areRowsOf(width: number, rows: string[][]): boolean {
  const fitting = rows.filter((row) => row.length >= width && row.some(isValue));
  return fitting.length > 0 && fitting.length >= 0.8 * rows.length - 1;
}

/** As `Mass,1,2,3` for three trials. Printed lines such as `acc,1,2,3` look the same, but repeat their names. */
function hasNumberedColumns([first = "", ...others]: string[], below: string[][]): boolean {
  const rises = others.every((cell, index) => Number(cell) > Number(others[index - 1] ?? -Infinity));
  if (isValue(first) || others.length < 2 || !rises || below.length < 2) return false;
  const names = below.map(([name = ""]) => name);
  return names.every(isValue) || (below.length > 3 && new Set([first, ...names]).size > below.length);
}

function isHeader(row: string[], below: string[][], needsTime: boolean): boolean {
  if (row.length < 2 || row.some((cell) => /[:=] *[-\d]/.test(cell))) return false;
  if (!needsTime) {
    const hasNames = !row.some(isValue) || hasNumberedColumns(row, below);
    return filled(row).length > 1 && hasNames && areRowsOf(row.length, below);
  }
  const timeAt = row.findIndex((cell) => readTimeHeading(cell));
  if (timeAt < 0) return false;
  // Not `time,5`, or a note such as `Date,2026-01-02`. Under `Time (s),1,2,3`, the times follow at once.
  const isNote = 2 * row.filter(isValue).length >= filled(row).length && !isValue(below[0]?.[timeAt] ?? "");
  return !isNote && below.slice(0, 3).some((next) => next.length > 1 && next.some(isValue));
}

/** One name, and then a number on each line. */
function isLoneColumn([name = "", ...cells]: string[]): boolean {
  const isName = /^\p{L}[^:=,;\t!?]{0,63}$/u.test(name) && !/ -?[\d.]+$|\.$/.test(name);
  const numbers = cells.filter((cell) => isNumeric(readCell("", cell)));
  return isName && !readTimeHeading(name) && numbers.length > 0.8 * filled(cells).length;
}

/** For text that is known to be CSV from its first line, as a data log is. Its rows need not be alike. */
export function tableFromTop(text: string): Table {
  const first = text.split("\n", 1)[0]!;
  const header = first.split(",").map((cell) => cell.trim());
  if (filled(header).every(isValue)) return { header: [], body: text, firstLine: 1, delimiter: "," };
  return { header, body: text.slice(first.length + 1), firstLine: 2, delimiter: "," };
}

/**
 * A table starts at a header, best one with a time column. A spreadsheet's user may have put a title above it.
 * Undefined for serial output, whose lines are not all alike.
 */
export function findTable(text: string): Table | undefined {
  const lines = text.slice(0, 1 << 19).split("\n", TITLE_LINES + SAMPLE_ROWS);
  const readings = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: lines.map((line) => cellsOf(line, delimiter).map((cell) => cell.trim())),
  }));
  const tableAt = (index: number, header: string[], delimiter: string): Table => {
    const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
    return {
      header,
      body: text.slice(start),
      firstLine: index + 1,
      delimiter,
      namesSeparator: /^"?sep=/i.test(text),
    };
  };
  const withData = (rows: string[][]): string[][] => rows.filter((row) => row.some(Boolean));
  for (const needsTime of [true, false]) {
    for (let index = 0; index < Math.min(lines.length, TITLE_LINES); index++) {
      for (const { delimiter, rows } of readings) {
        if (isHeader(rows[index]!, withData(rows.slice(index + 1)), needsTime))
          return tableAt(index + 1, rows[index]!, delimiter);
      }
    }
  }
  if (isLoneColumn(lines.map((line) => line.trim()))) return tableFromTop(text);
  const bare = readings.find(({ rows }) =>
    withData(rows).every(
      (row, _index, [first]) => row.length > 1 && row.length === first!.length && filled(row).every(isValue),
    ),
  );
  return bare && text.trim() ? tableAt(0, [], bare.delimiter) : undefined;
}

/** Whole rows, a slice at a time, each with the fraction of the table that has been read. */
export function* rowSlices({ body, delimiter }: Table): Generator<[rows: string[][], done: number]> {
  for (let start = 0, size = SLICE; start < body.length;) {
    const isLast = start + size >= body.length;
    const slice = body.slice(start, start + size);
    const parser = new Papa.Parser({ delimiter, newline: "\n" });
    const { data, meta, errors } = parser.parse(slice, 0, !isLast) as Papa.ParseResult<string[]>;
    // A stray quote would swallow the rows after it, so each line is then read by itself.
    const whole = isLast ? slice : slice.slice(0, meta.cursor);
    const isBroken = errors.some(({ row = 0 }) => row < data.length);
    const rows = isBroken
      ? whole
          .replace(/\n$/, "")
          .split("\n")
          .map((line) => cellsOf(line, delimiter))
      : data;
    start = isLast ? body.length : start + meta.cursor;
    // One row may be longer than a slice.
    size = data.length > 0 ? SLICE : 2 * size;
    yield [rows, start / body.length];
  }
}
