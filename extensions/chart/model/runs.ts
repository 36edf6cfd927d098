import type { Recording } from "./recording.js";
import type { Series, TimeRange } from "./series.js";

/** One series during one run. */
export interface Run {
  name: string;
  series: Series;
  /** From its first point to its last. */
  range: TimeRange;
}

/** The name of the run that each mark starts, or else the mark's own. */
export function markNames({ marks, start }: Recording): string[] {
  let runs = marks.some((mark) => mark.startsRun && mark.time <= start) ? 0 : 1;
  return marks.map(({ name, startsRun }) => {
    if (startsRun) runs++;
    return name || (startsRun ? `Run ${runs}` : "Mark");
  });
}

/** The stretches of a series between the marks that start runs. Those without a point are left out. */
export function runsOf(recording: Recording, series: Series): Run[] {
  const names = markNames(recording);
  const starts = [
    { name: "Run 1", time: -Infinity },
    ...recording.marks.flatMap(({ time, startsRun }, index) =>
      startsRun ? { name: names[index]!, time } : [],
    ),
  ];
  return starts.flatMap(({ name, time }, index) => {
    const [first] = series.indexesOf({ from: time, to: time });
    const next = starts[index + 1]?.time ?? Infinity;
    const [end] = series.indexesOf({ from: next, to: next });
    return first < end
      ? { name, series, range: { from: series.timeAt(first), to: series.timeAt(end - 1) } }
      : [];
  });
}
