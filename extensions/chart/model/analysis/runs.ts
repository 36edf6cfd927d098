import { str } from "../../../../protocol/support/localize/english.js";
import { msg } from "../../../../protocol/support/localize/locale.js";
import type { Mark } from "../marks.js";
import type { Recording } from "../recording.js";
import type { Series, TimeRange } from "../series.js";

/** One series during one run. */
export interface Run {
  name: string;
  series: Series;
  /** From its first point to its last. */
  range: TimeRange;
}

/** The marks that hold for an origin, each with the name of the run that it starts, or else its own. */
export function namedMarks(recording: Recording, origin: string | undefined): { mark: Mark; name: string }[] {
  const marks = recording.marks.filter((mark) => (mark.origin ?? origin) === origin);
  let runs = marks.some((mark) => mark.startsRun && mark.time <= recording.start) ? 0 : 1;
  return marks.map((mark) => {
    if (mark.startsRun) runs++;
    return { mark, name: mark.name || (mark.startsRun ? msg(str`Run ${runs}`) : msg("Mark")) };
  });
}

/** Headings that people have typed are the same if they differ only in case or spacing. */
export const looseName = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/\s+/g, "");

/** The stretches of a series between the marks that start runs. Those without a point are left out. */
export function runsOf(recording: Recording, series: Series): Run[] {
  const starts = [
    { name: msg(str`Run ${1}`), time: -Infinity },
    ...namedMarks(recording, series.origin).flatMap(({ mark: { time, startsRun }, name }) =>
      startsRun ? { name, time } : [],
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
