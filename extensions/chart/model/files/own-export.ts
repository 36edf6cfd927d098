import { CLOCK_COLUMN, FORMULA_START, MARK_COLUMN, RUN_COLUMN, TIME_COLUMN } from "../csv-export.js";
import { MOST_MARKS, type Mark } from "../marks.js";
import type { Recording } from "../recording.js";
import type { Column } from "./column.js";
import type { Grid } from "./grid.js";

/** Takes off the apostrophe that keeps a spreadsheet from running a cell. */
export const unguard = (cell: string): string =>
  cell[0] === "'" && FORMULA_START.test(cell.slice(1)) ? cell.slice(1) : cell;

/** The columns of a CSV that the chart has written. */
export interface OwnExport {
  time: Column;
  clock: Column;
  values: Column[];
  mark?: Column;
  run?: Column;
}

/** The special columns of a CSV that the chart itself exported, or undefined for any other. */
export function asOwnExport({ columns: [time, clock, ...rest] }: Grid): OwnExport | undefined {
  if (time?.name.toLowerCase() !== TIME_COLUMN || clock?.name.toLowerCase() !== CLOCK_COLUMN)
    return undefined;
  const [mark, run] = [MARK_COLUMN, RUN_COLUMN].map((name) => rest.find((column) => column.name === name));
  return { time, clock, mark, run, values: rest.filter((column) => column !== mark && column !== run) };
}

/** The wall clock at its time 0. A spreadsheet may have rewritten that column in a form that is not safe to read. */
export function startOf(
  { clock }: OwnExport,
  times: Float64Array,
): Pick<Recording, "hasDates" | "clock"> & { ownZero: number } {
  const row = times.findIndex((time) => !Number.isNaN(time));
  const text = clock.texts[row] ?? "";
  const zeroBy = (stamp: string): number => Math.round(Date.parse(stamp) - times[row]!) || 0;
  if (/^\d{4}-.*Z$/.test(text)) return { ownZero: zeroBy(text), hasDates: true };
  if (/^\d\d:\d\d:\d\d\.\d{3}$/.test(text))
    return { ownZero: zeroBy(`1970-01-01T${text}Z`), hasDates: false, clock: "time" };
  return { ownZero: 0, hasDates: false };
}

/** The marks that were exported with a recording. */
export function marksOf({ mark, run }: OwnExport, times: Float64Array): Mark[] {
  const marks: Mark[] = [];
  for (let row = 0; mark && row < times.length && marks.length < MOST_MARKS; row++) {
    const [name, startsRun] = [mark.cell(row), run?.cell(row)];
    if ((name ?? startsRun) === undefined || Number.isNaN(times[row])) continue;
    marks.push({ time: times[row]!, name: unguard(String(name ?? "")), startsRun: startsRun === "yes" });
  }
  return marks.sort((a, b) => a.time - b.time);
}
