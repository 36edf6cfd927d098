import { DAY, HOUR } from "../serial/time-headings.js";

/** A `logger` is a micro:bit's, which never writes out of order. `elapsed` is any other count from a start. */
export type ClockKind = "logger" | "elapsed" | "time" | "date";

/** The order in which to take a table's rows, and where their time starts again. */
export interface RowOrder {
  /** The rows that have a time, earliest first. */
  rows: Uint32Array;
  /** The rows at which the clock began again. */
  restarts: number[];
  /** By how much the times were moved from each of those rows on. */
  offsets: number[];
  wasSorted: boolean;
}

function countSteps(times: Float64Array, rows: Uint32Array): { rises: number; falls: number } {
  let [rises, falls] = [0, 0];
  for (let index = 1; index < rows.length; index++) {
    const step = times[rows[index]!]! - times[rows[index - 1]!]!;
    if (step > 0) rises++;
    else if (step < 0) falls++;
  }
  return { rises, falls };
}

/** Times of day go on past midnight, in a table that runs either way. */
function passMidnights(times: Float64Array, rows: Uint32Array, direction: number): void {
  let [days, last] = [0, NaN];
  for (const row of rows) {
    if (direction * (times[row]! - last) < -12 * HOUR) days += direction;
    last = times[row]!;
    times[row] = last + days * DAY;
  }
}

/** Moves each run to after the one before it, and gives the rows at which runs begin. */
function lineUpRuns(
  times: Float64Array,
  rows: Uint32Array,
  kind: ClockKind,
): Pick<RowOrder, "restarts" | "offsets"> {
  const restarts: number[] = [];
  const offsets: number[] = [];
  let [offset, step, latest] = [0, 1, -Infinity];
  let runStart = times[rows[0]!]!;
  let last = runStart;
  for (const row of rows) {
    const time = times[row]!;
    // A step back into the later half of a run is a row out of place.
    if (time < last && (kind === "logger" || time - runStart < (last - runStart) / 2)) {
      // At least as long has passed as the new clock shows.
      offset = latest + (kind !== "time" && time > 0 ? time : step) - time;
      runStart = time;
      restarts.push(row);
      offsets.push(offset);
    } else if (time > last) step = time - last;
    last = time;
    times[row] = time + offset;
    latest = Math.max(latest, time + offset);
  }
  return { restarts, offsets };
}

/** Puts a table's rows in order of time. It changes `times` where the clock began again. */
export function orderRows(times: Float64Array, kind: ClockKind): RowOrder {
  const all = new Uint32Array(times.length);
  let count = 0;
  for (let row = 0; row < times.length; row++) if (!Number.isNaN(times[row])) all[count++] = row;
  const rows = all.subarray(0, count);
  const { rises, falls } = countSteps(times, rows);
  const oneRun = { restarts: [], offsets: [] };
  if (falls === 0) return { rows, ...oneRun, wasSorted: false };

  const isNewestFirst = falls > 1 && falls > 3 * rises;
  const isShuffled = kind !== "logger" && falls > 3 && 2 * falls > rises;
  if (kind === "time" && (isNewestFirst || !isShuffled)) passMidnights(times, rows, isNewestFirst ? -1 : 1);
  const runs = isNewestFirst || isShuffled || kind === "date" ? oneRun : lineUpRuns(times, rows, kind);
  const wasSorted = countSteps(times, rows).falls > 0;
  if (wasSorted) rows.sort((a, b) => times[a]! - times[b]! || a - b);
  return { rows, ...runs, wasSorted };
}
