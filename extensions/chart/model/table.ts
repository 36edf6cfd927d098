import { haveSeveralOrigins, type Series } from "./series.js";

/** One row of the table: a time, and a cell for each series. */
export interface Row {
  time: number;
  /** By column; undefined where the series has no point. */
  cells: (number | string | undefined)[];
}

/** The table's headings, with units, and with origins where those differ. */
export function columnNames(columns: Series[]): string[] {
  const showsOrigin = haveSeveralOrigins(columns);
  return columns.map(({ label, origin }) => (showsOrigin ? `${label} [${origin}]` : label));
}

/** The rows in the order of their arrival, from the one with this number on. */
export function* rowsOf(columns: Series[], firstRow = 0): Generator<Row> {
  const next = columns.map((series) => series.countBeforeRow(firstRow));
  const nextRowOf = (series: Series, column: number): number =>
    next[column]! < series.length ? series.rowAt(next[column]!) : Infinity;
  for (;;) {
    const row = columns.reduce(
      (least, series, column) => Math.min(least, nextRowOf(series, column)),
      Infinity,
    );
    if (row === Infinity) return;
    let time = 0;
    const cells = columns.map((series, column) => {
      if (nextRowOf(series, column) !== row) return undefined;
      time = series.timeAt(next[column]!);
      return series.valueAt(next[column]!++);
    });
    yield { time, cells };
  }
}
