import { english, str } from "../../../../protocol/support/localize/english.js";
import type { Column } from "./column.js";
import type { Grid } from "./grid.js";
import type { RowOrder } from "./row-order.js";
import type { Timeline } from "./time-columns.js";

const quoted = (cell: number | string): string => `"${String(cell).slice(0, 40)}"`;

/** Tells of the rows that were left out because their time could not be read. */
export function remarkOnUntimedRows(
  { firstLine }: Grid,
  { sources, values }: Timeline,
  times: Float64Array,
): string[] {
  let [first, rows] = [-1, 0];
  const time = sources[0]?.[0]?.column;
  for (let row = 0; row < times.length; row++) {
    if (!Number.isNaN(times[row]) || [time, ...values].every((column) => column?.cell(row) === undefined))
      continue;
    if (rows++ === 0) first = row;
  }
  if (rows === 0) return [];
  const cells = sources[0]!.flatMap(({ column }) => column.cell(first) ?? []);
  const [line, cell, more] = [firstLine + first, quoted(cells.join(" ")), rows - 1];
  if (cells.length === 0) {
    return [
      more > 0
        ? english(
            str`Line ${line} has nothing where a time should be, and was left out, with {${more}, number} more like it.`,
          )
        : english(str`Line ${line} has nothing where a time should be, and was left out.`),
    ];
  }
  return [
    more > 0
      ? english(
          str`Line ${line} has ${cell} where a time should be, and was left out, with {${more}, number} more like it.`,
        )
      : english(str`Line ${line} has ${cell} where a time should be, and was left out.`),
  ];
}

/** Tells of rows that were sorted, and of time that starts again. */
export function remarksOnOrder({ firstLine }: Grid, { restarts, wasSorted }: RowOrder): string[] {
  const remarks = wasSorted ? [english("Its rows were not in order of time, and have been sorted.")] : [];
  if (restarts.length === 0) return remarks;
  const line = firstLine + restarts[0]!;
  return [
    restarts.length > 1
      ? english(
          str`The time restarts {${restarts.length}, plural, other {# times}}, first at line ${line}, as after a reset. Each run is shown after the one before.`,
        )
      : english(
          str`The time restarts at line ${line}, as after a reset. Each run is shown after the one before.`,
        ),
    ...remarks,
  ];
}

/** A cell such as n/a, or a number in a form that is not read, would otherwise be a gap that nobody notices. */
export function remarkOnText({ firstLine }: Grid, timelines: Timeline[]): string[] {
  const column = timelines
    .flatMap(({ values }) => values)
    .find((one) => one.numberCount > 0 && one.textCount > 0);
  if (!column) return [];
  const row = column.texts.findIndex(Boolean);
  return [
    english(
      str`Cells that are no numbers are kept but not charted, such as ${quoted(column.texts[row]!)} in ${column.name}, on line ${firstLine + row}.`,
    ),
  ];
}

/** A second clock, such as a program's own beside the logger's, is in neither the chart nor the table. */
export function remarkOnSpareTimes({ rows }: Grid, timelines: Timeline[]): string[] {
  const used = timelines.flatMap(({ sources }) => sources[0] ?? []).map(({ column }) => column);
  const isBesideUsed = (column: Column): boolean => {
    for (let row = 0; row < rows; row++)
      if (column.cell(row) !== undefined) return used.some((other) => other.cell(row) !== undefined);
    return false;
  };
  const spare = timelines.flatMap(({ sources }) => sources.flat()).map(({ column }) => column);
  return spare
    .filter((column) => !used.includes(column) && isBesideUsed(column))
    .map(({ name }) => english(str`${quoted(name)} tells the time too, so it is not shown.`));
}
