import type { Series, TimeRange } from "./series.js";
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
function forEachPair(
  x: Series,
  y: Series,
  range: TimeRange,
  isByTime: boolean,
  visit: (x: number, y: number) => void,
): void {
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

/** One series against another, over a stretch of time. */
export function scatterOf(x: Series, y: Series, range: TimeRange): Scatter {
  const scatter: Scatter = { xs: [], ys: [], summary: new Summary(), isByTime: false };
  if (x.length === 0 || y.length === 0) return scatter;
  scatter.isByTime = !shareRows(x, y);
  const { summary, xs, ys, isByTime } = scatter;
  forEachPair(x, y, range, isByTime, (across, up) => summary.add(across, up));
  const cellOf = (value: number, low: number, high: number): number =>
    Math.round(((CELLS - 1) * (value - low)) / (high - low)) || 0;
  const taken = new Uint8Array(CELLS * CELLS);
  forEachPair(x, y, range, isByTime, (across, up) => {
    const cell = CELLS * cellOf(across, summary.minX, summary.maxX) + cellOf(up, summary.min, summary.max);
    if (taken[cell]) return;
    taken[cell] = 1;
    xs.push(across);
    ys.push(up);
  });
  return scatter;
}
