import { haveSeveralOrigins, type Series } from "./series.js";

export interface Row {
  time: number;
  /** By column; undefined where the series has no point. */
  cells: (number | string | undefined)[];
}

export function columnNames(columns: Series[]): string[] {
  const showsOrigin = haveSeveralOrigins(columns);
  return columns.map(
    ({ name, unit, origin }) => name + (unit ? ` (${unit})` : "") + (showsOrigin ? ` [${origin}]` : ""),
  );
}

/** The points in the order of their arrival. Those of one moment share a row, unless they are of one series. */
export function* rowsOf(
  columns: Series[],
  ranges: (readonly [from: number, to: number])[] = columns.map(({ length }) => [0, length]),
): Generator<Row> {
  const next = ranges.map(([from]) => from);
  let row: Row | undefined;
  for (;;) {
    let column = -1;
    let line = Infinity;
    for (let other = 0; other < columns.length; other++) {
      const candidate = next[other]! < ranges[other]![1] ? columns[other]!.lineAt(next[other]!) : Infinity;
      if (candidate < line) [column, line] = [other, candidate];
    }
    const series = columns[column];
    if (!series) break;
    const index = next[column]!++;
    const time = series.timeAt(index);
    if (!row || row.time !== time || row.cells[column] !== undefined) {
      if (row) yield row;
      row = { time, cells: Array<undefined>(columns.length).fill(undefined) };
    }
    row.cells[column] = series.valueAt(index);
  }
  if (row) yield row;
}

export function latestRows(columns: Series[], until: number, count: number): Row[] {
  const ranges = columns.map(
    (series) => [Math.max(0, series.countUntil(until) - count), series.countUntil(until)] as const,
  );
  return [...rowsOf(columns, ranges)].slice(-count);
}
