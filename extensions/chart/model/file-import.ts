import Papa from "papaparse";
import { decodeText, MakeDockError } from "../../client/shared.js";
import { CLOCK_COLUMN, FORMULA_START } from "./csv-export.js";
import { Recording } from "./recording.js";
import { toAscii, type Field } from "./serial/values.js";

const TIME_HEADER = /^time(?:\s?[(（[](.*)[)）\]])?$/i;
const MILLISECONDS: Record<string, number> = {
  ms: 1,
  milliseconds: 1,
  minutes: 60_000,
  hours: 3_600_000,
  days: 86_400_000,
};
const TITLE_LINES = 20;
/** A log holds no times. */
const LOG_LINE_MS = 10;

interface Table {
  header: string[];
  rows: string[][];
  /** The number of the line that holds the first row. */
  firstLine: number;
  delimiter: string;
}

/** A table starts at a header with a time column. A spreadsheet's user may have put a title above it. */
function findTable(text: string): Table | undefined {
  const lines = text.slice(0, 1 << 16).split("\n", TITLE_LINES);
  for (const [index, line] of lines.entries()) {
    for (const delimiter of ["\t", ";", ",", "|"]) {
      const header = Papa.parse<string[]>(line, { delimiter }).data[0]?.map((cell) => cell.trim()) ?? [];
      if (header.filter(Boolean).length < 2 || !header.some((cell) => TIME_HEADER.test(cell))) continue;
      const body = text.slice(lines.slice(0, index + 1).join("\n").length + 1);
      return {
        header,
        rows: Papa.parse<string[]>(body, { delimiter, newline: "\n" }).data,
        firstLine: index + 2,
        delimiter,
      };
    }
  }
  return undefined;
}

/** Whether the file writes 1,5 for one and a half. Where no number shows it, a semicolon between cells does. */
function usesDecimalComma({ rows, delimiter }: Table): boolean {
  for (const row of rows) {
    for (const cell of row) {
      const [, whole = "", mark, decimals = ""] = /^\s*[+-]?([\d.,]*\d)([.,])(\d+)\s*$/.exec(cell) ?? [];
      const mayGroupThousands =
        decimals.length === 3 &&
        /^[1-9]\d{0,2}(?:[.,]\d{3})*$/.test(whole) &&
        !whole.includes(mark === "," ? "." : ",");
      if (mark && !mayGroupThousands) return mark === ",";
    }
  }
  return delimiter === ";" && !rows.some((row) => row.some((cell) => /^-?\d+\.\d+$/.test(cell)));
}

function numberReader(decimalComma: boolean): (cell: string) => number | undefined {
  const grouping = new RegExp(
    String.raw`(?<=\d)[${decimalComma ? "." : ","}' \u00a0\u202f’](?=\d{3}(?!\d))`,
    "g",
  );
  return (cell) => {
    const plain = toAscii(cell)
      .replace(grouping, "")
      .replace(decimalComma ? "," : ".", ".");
    return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain))
      ? Number(plain)
      : undefined;
  };
}

const unguard = (cell: string): string =>
  cell[0] === "'" && FORMULA_START.test(cell.slice(1)) ? cell.slice(1) : cell;

function readTable(table: Table, name: string, recording: Recording): void {
  const { header, rows, firstLine } = table;
  const toNumber = numberReader(usesDecimalComma(table));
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

  rows.forEach((raw, index) => {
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
  });
}

/**
 * Reads a CSV or a raw log, from here or from MakeCode's console. `timed` is false for a log.
 * @throws a `MakeDockError` that names the cause.
 */
export function importFile(name: string, bytes: Uint8Array): { recording: Recording; timed: boolean } {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new MakeDockError("invalid", "This is a workbook or an archive. Save it as CSV.");
  const text = decodeText(bytes).replace(/\r\n?/g, "\n");
  const recording = new Recording();
  const table = findTable(text);
  if (table) {
    readTable(table, name, recording);
    recording.log.append(name, text);
  } else {
    text
      .replace(/^"?sep=.*\n/i, "")
      .split("\n")
      .forEach((line, index) =>
        recording.push({ source: name, sim: false, data: `${line}\n`, time: index * LOG_LINE_MS }),
      );
  }
  if (!recording.series.some(({ count }) => count > 0))
    throw new MakeDockError("invalid", "There are no numbers in it to chart.");
  return { recording, timed: Boolean(table) };
}
