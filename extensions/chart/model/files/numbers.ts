import { toAscii } from "../serial/values.js";
import { rowSlices, type Advance, type Table } from "./csv-table.js";

/** The decimal mark that a cell shows beyond doubt: that of 1,234 may group thousands, and 1.2.2026 is a date. */
function decimalMarkOf(cell: string): string | undefined {
  const [, whole = "", mark = "", decimals = ""] =
    /^\s*[+\-−]?([\d.,' \u00a0\u202f]*\d)([.,])(\d+)(?:[eE][+-]?\d+| ?[^\d\s.,:]{1,8})?\s*$/.exec(cell) ?? [];
  const mayGroupThousands = decimals.length === 3 && /^[1-9]\d{0,2}$/.test(whole) && !/\d[eE]/.test(cell);
  return mayGroupThousands || whole.includes(mark) ? undefined : mark;
}

/** Whether the file writes 1,5 for one and a half. Where no number shows it, a semicolon between cells does. */
export async function usesDecimalComma(table: Table, advance: Advance): Promise<boolean> {
  const { body, delimiter } = table;
  // Most tables can be told without reading every row twice.
  if (delimiter === "," ? !body.includes('"') : !/\d[.,]\d/.test(body)) return false;
  let hasPoints = false;
  for (const [rows] of rowSlices(table)) {
    // By a vote, so that one cell typed in the other way costs only itself.
    let lead = 0;
    for (const row of rows) {
      for (const cell of row) {
        const mark = decimalMarkOf(cell);
        if (mark) lead += mark === "," ? 1 : -1;
        else hasPoints ||= /^-?\d+\.\d+$/.test(cell);
      }
      if (Math.abs(lead) > 100) break;
    }
    if (lead !== 0) return lead > 0;
    await advance(0);
  }
  return delimiter === ";" && !hasPoints;
}

const MOST_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MOST_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Digits with at most a minus and a decimal mark, as nearly every cell is. NaN for anything else. */
function readPlain(cell: string, mark: number): number {
  const first = cell.charCodeAt(0) === 45 ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  for (let index = first; index < cell.length; index++) {
    const code = cell.charCodeAt(index);
    if (code >= 48 && code <= 57) digits = 10 * digits + (code - 48);
    else if (code === mark && markAt < 0) markAt = index;
    else return NaN;
  }
  const count = cell.length - first - (markAt < 0 ? 0 : 1);
  if (count === 0 || count > MOST_EXACT_DIGITS) return NaN;
  // Both numbers are exact, so their quotient is rounded as `Number` would round it.
  const value = markAt < 0 ? digits : digits / POWERS_OF_TEN[cell.length - markAt - 1]!;
  return first ? -value : value;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A spreadsheet's accounting formats write -5 as (5) or 5-. */
const withLeadingMinus = (text: string): string => text.replace(/^\((\d.*)\)$|^(\d.*)-$/, "-$1$2");

/** Gives the function that reads a cell as a number, or else as NaN. */
export function numberReader(decimalComma: boolean): (cell: string) => number {
  const [mark, otherMark] = decimalComma ? [",", "."] : [".", ","];
  const markCode = mark.charCodeAt(0);
  const grouping = new RegExp(String.raw`(?<=\d)[${otherMark}' \u00a0\u202f’](?=\d{3}(?!\d))`, "g");
  return (cell) => {
    const plain = readPlain(cell, markCode);
    if (!Number.isNaN(plain) || cell.includes(":")) return plain;
    const isUsual = !decimalComma && DECIMAL.test(cell);
    const text = isUsual
      ? cell
      : withLeadingMinus(toAscii(cell).trim()).replace(grouping, "").replace(mark, ".");
    const value = isUsual || DECIMAL.test(text) ? Number(text) : NaN;
    return Number.isFinite(value) ? value : NaN;
  };
}
