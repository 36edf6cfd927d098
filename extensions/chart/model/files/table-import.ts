import { Recording } from "../recording.js";
import { HOUR, readTimeHeading } from "../serial/time-headings.js";
import type { Series } from "../series.js";
import type { Column } from "./column.js";
import type { Advance, Table } from "./csv-table.js";
import { readGrid, type Grid } from "./grid.js";
import { sourceOf } from "./makecode-header.js";
import { numberReader, usesDecimalComma } from "./numbers.js";
import { asOwnExport, marksOf, startOf, unguard } from "./own-export.js";
import type { Choices, Imported, TimeReading } from "./reading.js";
import { orderRows, type ClockKind, type RowOrder } from "./row-order.js";
import { holdsDates, readRowTimes, ROWS_IN_SLICE } from "./row-times.js";
import { planTable } from "./table-plan.js";
import { remarkOnSpareTimes, remarksOnOrder, remarkOnText, remarkOnUntimedRows } from "./table-remarks.js";
import type { Timeline } from "./time-columns.js";

/** Reading the cells is this much of the work, and adding them to the recording the rest. */
const READING_SHARE = 0.7;
const LOGGER_TIME = /^Time \((?:milliseconds|seconds|minutes|hours|days)\)$/;

interface TimedRows extends RowOrder {
  timeline: Timeline;
  times: Float64Array;
}

const hasCells = (columns: Column[], row: number): boolean =>
  columns.some((column) => column.cell(row) !== undefined);

function countedTimes({ rows }: Grid, values: Column[], spacing: number): Float64Array {
  let count = 0;
  return new Float64Array(rows).map((_, row) => (hasCells(values, row) ? spacing * count++ : NaN));
}

/** Notes an ambiguous date in `reading`. */
async function timesOf(
  grid: Grid,
  { sources: [best, ...others], values }: Timeline,
  reading: TimeReading,
  { dateOrder }: Choices,
  advance: Advance,
): Promise<Float64Array> {
  if (!best) return countedTimes(grid, values, reading.unit);
  const { times, guessedOrder } = await readRowTimes(best, grid.rows, dateOrder, advance);
  if (guessedOrder)
    reading.ambiguousDate = { guess: guessedOrder, example: String(best[0]!.column.sample(1)[0]) };
  // Only a column on the same clock can stand in for an empty cell.
  for (const other of others.filter(([first]) => first!.kind === best[0]!.kind && !first!.isUnitGuessed)) {
    const spare = await readRowTimes(other, grid.rows, dateOrder, advance);
    for (let row = 0; row < grid.rows; row++)
      if (best[0]!.column.cell(row) === undefined && hasCells(values, row)) times[row] = spare.times[row]!;
  }
  return times;
}

function clockKindOf({ sources }: Timeline, times: Float64Array): ClockKind {
  const [first, second] = sources[0] ?? [];
  const start = times.find((time) => !Number.isNaN(time)) ?? 0;
  if (first && holdsDates(first, start)) return "date";
  // A stopwatch's reading is no time of day.
  if ((first?.kind === "clock" || second) && start >= HOUR && (first?.unit === HOUR || !first?.isShortClock))
    return "time";
  return LOGGER_TIME.test(first?.column.name ?? "") ? "logger" : "elapsed";
}

/** Two columns of one name become `x` and `x 2`. MakeCode's time column says which board each is from. */
function seriesOf(
  recording: Recording,
  column: Column,
  { sources }: Timeline,
  file: string,
): Series | undefined {
  const origin = sourceOf(sources[0]?.[0]?.column.name ?? "") ?? file;
  const base = unguard(column.name);
  let name = base;
  for (let copy = 2; recording.series.some(({ key }) => key === `${origin}/${name}`); copy++)
    name = `${base} ${copy}`;
  const series = recording.seriesFor(name, origin, true);
  if (!series) return undefined;
  series.unit = column.unit;
  // As the chart exports a printed time column.
  series.isNamedTime = name.startsWith("data.") && Boolean(readTimeHeading(name.slice("data.".length)));
  return series;
}

async function addRows(
  recording: Recording,
  all: TimedRows[],
  file: string,
  advance: Advance,
): Promise<void> {
  const targets = all.flatMap(({ timeline, times, rows }) =>
    timeline.values
      .filter(({ cellCount }) => cellCount > 0)
      .map((column) => ({ column, times, rows, series: seriesOf(recording, column, timeline, file) })),
  );
  const count = Math.max(...all.map(({ rows }) => rows.length));
  const addSlice = (from: number, to: number): void => {
    for (let index = from; index < to; index++) {
      for (const { column, times, rows, series } of targets) {
        if (index >= rows.length) continue;
        const row = rows[index]!;
        const cell = column.cell(row);
        if (cell !== undefined)
          recording.add(series, times[row]!, typeof cell === "string" ? unguard(cell) : cell);
      }
    }
  };
  const step = Math.ceil((4 * ROWS_IN_SLICE) / Math.max(4, targets.length));
  for (let from = 0; from < count; from += step) {
    addSlice(from, Math.min(count, from + step));
    await advance(Math.min(1, (from + step) / count));
  }
}

/** Turns a table into a recording. */
export async function importTable(
  table: Table,
  file: string,
  choices: Choices,
  advance: Advance,
): Promise<Imported> {
  const toNumber = numberReader(await usesDecimalComma(table, advance));
  const grid = await readGrid(table, toNumber, (done) => advance(READING_SHARE * done));
  const own = asOwnExport(grid);
  const { timelines, time, remarks } = planTable(grid, own, choices, table.namesSeparator);
  const recording = new Recording();
  recording.hasDates = false;
  const all: TimedRows[] = [];
  for (const timeline of timelines) {
    const times = await timesOf(grid, timeline, time, choices, () => advance(READING_SHARE));
    remarks.push(...remarkOnUntimedRows(grid, timeline, times));
    const isOwn = own && timeline.values === own.values;
    if (isOwn) {
      const { ownZero: start } = Object.assign(recording, startOf(own, times));
      for (let row = 0; row < times.length; row++) times[row]! += start;
      recording.marks = marksOf(own, times);
    }
    // The chart's own rows are in the order of their arrival, and hold no restart.
    const kind = isOwn ? "date" : clockKindOf(timeline, times);
    const order = orderRows(times, kind);
    all.push({ ...order, timeline, times });
    await advance(READING_SHARE);
    if (isOwn) continue;
    recording.hasDates ||= kind === "date";
    if (kind === "date" || kind === "time") recording.clock ??= kind;
    else recording.ownZero = 0;
    remarks.push(...remarksOnOrder(grid, order));
  }
  const { restarts, times, offsets } = all[0]!;
  recording.shifts = restarts.map((row, run) => ({ from: times[row]!, by: offsets[run]! }));
  for (const { from } of recording.shifts) recording.addRestart(from);
  await addRows(recording, all, file, (done) => advance(1 - (1 - READING_SHARE) * (1 - done)));
  remarks.push(...grid.remarks, ...remarkOnText(grid, timelines), ...remarkOnSpareTimes(grid, timelines));
  return { recording, time, remarks: [...new Set(remarks)] };
}
