import { DAY, DAY_ZERO, EPOCH_TIMES, MONTH, SECOND, YEAR } from "../serial/time-headings.js";
import { SLICE, type Advance } from "./csv-table.js";
import { TimeReader, type DateOrder } from "./time-cells.js";
import { holdsYears, type TimeColumn } from "./time-columns.js";

/** How many rows have their times read between two pauses. */
export const ROWS_IN_SLICE = SLICE / 8;

/** The time of each row, and the order of day and month if that was guessed. */
export interface RowTimes {
  /** In milliseconds, by row; NaN where a row has none. */
  times: Float64Array;
  /** Set where the dates read as well in the other order. */
  guessedOrder?: DateOrder;
}

/** Whether its numbers are dates, as a spreadsheet stores them. */
const countsDays = ({ kind, unit, heading, column }: TimeColumn): boolean =>
  kind === "number" && unit === DAY && heading?.unit !== DAY && Number(column.sample(1)[0]) > 36_000;

/** Whether a column whose first time is `start` counts from 1970, once it has been read. */
export const holdsDates = (source: TimeColumn, start: number): boolean =>
  source.kind === "date" ||
  countsDays(source) ||
  holdsYears(source) ||
  (source.unit <= SECOND && start > EPOCH_TIMES);

/** Gives the function that turns its numbers into milliseconds. */
function numberTimes(source: TimeColumn): (number: number) => number {
  if (source.kind !== "number") return () => NaN;
  if (holdsYears(source)) return (year) => Date.UTC(year, 0) + Math.round((year % 1) * YEAR);
  const { unit } = source;
  const start = countsDays(source) ? DAY_ZERO : 0;
  // To the microsecond, since 1.1 * 1000 is not quite 1100.
  return (number) => start + Math.round(number * unit * 1000) / 1000;
}

async function readColumn(
  source: TimeColumn,
  rows: number,
  reader: TimeReader,
  advance: Advance,
): Promise<Float64Array> {
  const { column, kind } = source;
  const times = new Float64Array(rows);
  const timeOf = numberTimes(source);
  for (let row = 0; row < rows; row++) {
    const cell = column.cell(row);
    if (typeof cell !== "string") times[row] = cell === undefined ? NaN : timeOf(cell);
    else times[row] = row > 0 && cell === column.texts[row - 1] ? times[row - 1]! : reader.read(cell, kind);
    if (row % ROWS_IN_SLICE === ROWS_IN_SLICE - 1) await advance(0);
  }
  return times;
}

/** How many times there are, and how far they jump about. */
function measure(times: Float64Array): { count: number; travel: number } {
  let [count, travel, last] = [0, 0, NaN];
  for (let row = 0; row < times.length; row++) {
    const time = times[row]!;
    if (Number.isNaN(time)) continue;
    if (count++ > 0) travel += Math.abs(time - last);
    last = time;
  }
  return { count, travel };
}

/** A day past 12 settles the order. Otherwise the guess is the one that keeps the rows closer together. */
async function readEitherOrder(source: TimeColumn, rows: number, advance: Advance): Promise<RowTimes> {
  const reader = new TimeReader("day-first", source.unit);
  const dayFirst = await readColumn(source, rows, reader, advance);
  if (source.kind !== "date") return { times: dayFirst };
  const a = measure(dayFirst);
  if (!reader.sawAmbiguousDate && a.count === source.column.textCount) return { times: dayFirst };
  const monthFirst = await readColumn(source, rows, new TimeReader("month-first"), advance);
  const b = measure(monthFirst);
  if (a.count !== b.count || !reader.sawAmbiguousDate)
    return { times: a.count >= b.count ? dayFirst : monthFirst };
  return b.travel < a.travel
    ? { times: monthFirst, guessedOrder: "month-first" }
    : { times: dayFirst, guessedOrder: "day-first" };
}

/** Gives the function that adds a later column's time to that of those before it. */
function adderOf(first: TimeColumn, { kind, unit }: TimeColumn): (before: number, time: number) => number {
  // A spreadsheet may hide a time of day in a date.
  if (kind === "clock") return (before, time) => Math.floor(before / DAY) * DAY + time;
  if (unit < DAY || !holdsYears(first)) return (before, time) => before + time;
  // A calendar counts its months and days from 1.
  if (unit === MONTH) return (before, time) => new Date(before).setUTCMonth(Math.round(time / MONTH) - 1);
  return (before, time) => before + time - unit;
}

/** The sum of these columns, for each row. */
export async function readRowTimes(
  parts: TimeColumn[],
  rows: number,
  order: DateOrder | undefined,
  advance: Advance,
): Promise<RowTimes> {
  let sum: RowTimes | undefined;
  for (const part of parts) {
    const read: RowTimes = order
      ? { times: await readColumn(part, rows, new TimeReader(order, part.unit), advance) }
      : await readEitherOrder(part, rows, advance);
    const add = adderOf(parts[0]!, part);
    for (let row = 0; sum && row < rows; row++) sum.times[row] = add(sum.times[row]!, read.times[row]!);
    sum ??= read;
    await advance(0);
  }
  return sum!;
}
