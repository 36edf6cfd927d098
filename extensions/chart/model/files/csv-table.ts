import Papa from "papaparse";
import { toAscii } from "../serial/values.js";

export const TIME_HEADER = /^time(?:\s?[(（[](.*)[)）\]])?$/i;
/** Characters that are read between two turns of the page. */
export const SLICE = 1 << 18;
const TITLE_LINES = 20;

/** Hears how much is done, from 0 to 1, and may pause the work or stop it by rejecting. */
export type Advance = (fraction: number) => void | Promise<void>;

export interface Table {
  header: string[];
  /** All that follows the header. */
  body: string;
  /** The number of the line that holds the first row. */
  firstLine: number;
  delimiter: string;
}

/** A table starts at a header with a time column. A spreadsheet's user may have put a title above it. */
export function findTable(text: string): Table | undefined {
  const lines = text.slice(0, 1 << 16).split("\n", TITLE_LINES);
  for (const [index, line] of lines.entries()) {
    for (const delimiter of ["\t", ";", ",", "|"]) {
      const header = Papa.parse<string[]>(line, { delimiter }).data[0]?.map((cell) => cell.trim()) ?? [];
      if (header.filter(Boolean).length < 2 || !header.some((cell) => TIME_HEADER.test(cell))) continue;
      const body = text.slice(lines.slice(0, index + 1).join("\n").length + 1);
      return { header, body, firstLine: index + 2, delimiter };
    }
  }
  return undefined;
}

/** Whole rows, a slice at a time, each with the fraction of the table that has been read. */
export function* rowSlices({ body, delimiter }: Table): Generator<[rows: string[][], done: number]> {
  for (let start = 0, size = SLICE; start < body.length;) {
    const isLast = start + size >= body.length;
    const parser = new Papa.Parser({ delimiter, newline: "\n" });
    const { data, meta } = parser.parse(body.slice(start, start + size), 0, !isLast) as Papa.ParseResult<
      string[]
    >;
    start = isLast ? body.length : start + meta.cursor;
    // One row may be longer than a slice.
    size = data.length > 0 ? SLICE : 2 * size;
    yield [data, start / body.length];
  }
}

/** The decimal mark that a cell shows beyond doubt: that of 1,234 may group thousands. */
function decimalMarkOf(cell: string): string | undefined {
  const [, whole = "", mark, decimals = ""] = /^\s*[+-]?([\d.,]*\d)([.,])(\d+)\s*$/.exec(cell) ?? [];
  const mayGroupThousands =
    decimals.length === 3 &&
    /^[1-9]\d{0,2}(?:[.,]\d{3})*$/.test(whole) &&
    !whole.includes(mark === "," ? "." : ",");
  return mayGroupThousands ? undefined : mark;
}

/** Whether the file writes 1,5 for one and a half. Where no number shows it, a semicolon between cells does. */
export async function usesDecimalComma(table: Table, advance: Advance): Promise<boolean> {
  let hasPoints = false;
  for (const [rows] of rowSlices(table)) {
    for (const cell of rows.flat()) {
      const mark = decimalMarkOf(cell);
      if (mark) return mark === ",";
      hasPoints ||= /^-?\d+\.\d+$/.test(cell);
    }
    await advance(0);
  }
  return table.delimiter === ";" && !hasPoints;
}

export function numberReader(decimalComma: boolean): (cell: string) => number | undefined {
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
