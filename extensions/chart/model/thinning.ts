import type { Series, TimeRange } from "./series.js";

/**
 * The points to draw in a plot that is `columns` pixels wide. A crowded column is reduced to its lowest and highest
 * value, so no spike is hidden. One point beyond each end lets the line reach the edges.
 */
export function thin(
  series: Series,
  { from, to }: TimeRange,
  columns: number,
): [times: number[], values: number[]] {
  const times: number[] = [];
  const values: number[] = [];
  const keep = (time: number, value: number | string): void => {
    if (!Number.isFinite(value)) return;
    times.push(time);
    values.push(value as number);
  };
  const keepPoint = (index: number): void => keep(series.timeAt(index), series.valueAt(index));

  let index = series.countUntil(from - 1e-3);
  if (index > 0) keepPoint(index - 1);
  for (let column = 1; column <= columns; column++) {
    const end = series.countUntil(column === columns ? to : from + ((to - from) * column) / columns, index);
    if (end - index <= 4) for (; index < end; index++) keepPoint(index);
    else {
      const [low, high] = series.extremes(index, end);
      const last = series.valueAt(end - 1) as number;
      // Ending at the nearer extreme keeps a slope from looking jagged.
      const [first, second] = high - last < last - low ? [low, high] : [high, low];
      keep(series.timeAt(index), first);
      keep(series.timeAt(end - 1), second);
    }
    index = end;
  }
  if (index < series.length) keepPoint(index);
  return [times, values];
}
