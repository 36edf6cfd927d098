import type { Series, TimeRange } from "../series.js";
import { Summary } from "./statistics.js";

/** Dots closer than this share of an axis are drawn as one. */
const CELLS = 512;
const PROBES = 100;

/** Pairs of values from two series, with their statistics. */
export interface Scatter {
  xs: number[];
  ys: number[];
  /** Of every pair, drawn or not. */
  summary: Summary;
  /** Whether values were paired by their nearest times, for want of shared rows. */
  isByTime: boolean;
}

/** Columns of one table, or values printed on one line, mostly do. */
function shareRows(x: Series, y: Series): boolean {
  const [sparse, dense] = x.length < y.length ? [x, y] : [y, x];
  let shared = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const row = sparse.rowAt(Math.floor((probe * sparse.length) / PROBES));
    const index = dense.countBeforeRow(row);
    if (index < dense.length && dense.rowAt(index) === row) shared++;
  }
  return shared > 0.9 * PROBES;
}

/** Each point of the sparser series gets a partner, so that no reading counts many times. */
function forEachPair(x: Series, y: Series, range: TimeRange, isByTime: boolean, visit: Visit): void {
  const [sparse, dense] = x.length < y.length ? [x, y] : [y, x];
  const [first, end] = sparse.indexesOf(range);
  let partner = 0;
  for (let index = first; index < end; index++) {
    const row = sparse.rowAt(index);
    while (partner < dense.length - 1 && dense.rowAt(partner) < row) partner++;
    const isInRow = dense.rowAt(partner) === row;
    const time = sparse.timeAt(index);
    if (!isInRow && !isByTime) continue;
    const own = sparse.valueAt(index);
    const other = isInRow ? dense.valueAt(partner) : dense.valueNear(time);
    if (typeof own !== "number" || typeof other !== "number") continue;
    if (sparse === x) visit(own, other);
    else visit(other, own);
  }
}

/** The time as an axis: it gives the value for a point's time. */
export type TimeValue = (time: number) => number;

type Visit = (x: number, y: number) => void;

function forEachPoint(series: Series, range: TimeRange, visit: (time: number, value: number) => void): void {
  const [first, end] = series.indexesOf(range);
  for (let index = first; index < end; index++) {
    const value = series.valueAt(index);
    if (typeof value === "number") visit(series.timeAt(index), value);
  }
}

/** One series against another or against the time, over a stretch of time. */
export function scatterOf(x: Series | TimeValue, y: Series | TimeValue, range: TimeRange): Scatter {
  const isByTime =
    typeof x !== "function" && typeof y !== "function" && x.length > 0 && y.length > 0 && !shareRows(x, y);
  const forEach = (visit: Visit): void => {
    if (typeof x === "function") {
      if (typeof y !== "function") forEachPoint(y, range, (time, value) => visit(x(time), value));
    } else if (typeof y === "function") forEachPoint(x, range, (time, value) => visit(value, y(time)));
    else forEachPair(x, y, range, isByTime, visit);
  };
  const scatter: Scatter = { xs: [], ys: [], summary: new Summary(), isByTime };
  const { summary, xs, ys } = scatter;
  forEach((across, up) => summary.add(across, up));
  const cellOf = (value: number, low: number, high: number): number =>
    Math.round(((CELLS - 1) * (value - low)) / (high - low)) || 0;
  const taken = new Uint8Array(CELLS * CELLS);
  forEach((across, up) => {
    const cell = CELLS * cellOf(across, summary.minX, summary.maxX) + cellOf(up, summary.min, summary.max);
    if (taken[cell]) return;
    taken[cell] = 1;
    xs.push(across);
    ys.push(up);
  });
  return scatter;
}
