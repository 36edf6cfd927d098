import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import type { Recording } from "../model/recording.js";
import { DAY, HOUR, MINUTE, SECOND, YEAR } from "../model/serial/time-headings.js";
import type { TimeRange } from "../model/series.js";
import type { Axis } from "./figures/figure.js";

const UNITS = [
  [english("years"), YEAR],
  [english("days"), DAY],
  ["h", HOUR],
  ["min", MINUTE],
] as const;
/** A stretch is counted in a unit once it is this many long. */
const LEAST_UNITS = 5;
const CLOCK_STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 28, 91, 182].map((count) => count * DAY),
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500].map((count) => count * YEAR),
];

/** An axis of time, with the unit in which slopes are given. */
export interface TimeAxis extends Axis {
  /** The unit that rates are given in, and its milliseconds. */
  rateUnit: [name: string, length: number];
  toX(time: number): number;
}

/** Time since `zero`, in the unit that suits a stretch of this length. */
export function elapsedAxis(zero: number, length: number): TimeAxis {
  const [name, size] = UNITS.find(([, size]) => length >= LEAST_UNITS * size) ?? ["s", SECOND];
  const unit = translated(name);
  return {
    name: msg(str`Time (${unit})`),
    unit,
    rateUnit: [unit, size],
    toX: (time) => (time - zero) / size,
  };
}

/** Clock times are shown as the file has them, which the reader keeps as UTC. */
function clockLabel(time: number, step: number, hasDates: boolean): string {
  if (step >= YEAR) return String(1970 + Math.round(time / YEAR));
  const [date = "", clock = ""] = (new Date(time).toJSON() ?? "").split("T");
  if (hasDates && (step >= DAY || time % DAY === 0)) return date;
  if (step >= MINUTE) return clock.slice(0, "hh:mm".length);
  return clock.slice(0, (step >= SECOND ? "hh:mm:ss" : "hh:mm:ss.sss").length);
}

/** The axis for a range: elapsed time, or clock times if the recording has those. */
export function timeAxisOf({ zero, clock }: Recording, { from, to }: TimeRange): TimeAxis {
  const elapsed = elapsedAxis(zero, to - from);
  if (!clock) return elapsed;
  return {
    name: clock === "date" ? msg(str`Time, from ${clockLabel(from, DAY, true)}`) : msg("Time"),
    rateUnit: elapsed.rateUnit,
    toX: (time) => time,
    clock: { steps: CLOCK_STEPS, label: (time, step) => clockLabel(time, step, clock === "date") },
  };
}

/** Seconds since the recording's zero, as tables and forms give them. */
export const secondsOf = ({ zero }: Recording, time: number): number => Math.round(time - zero) / 1000;

/** A moment of a recording, as text. */
export function describeTime(recording: Recording, time: number): string {
  if (!recording.clock) return `${((time - recording.zero) / 1000).toFixed(2)} s`;
  const text = (new Date(time).toJSON() ?? "").replace(/(?:\.000)?Z/, "");
  return recording.clock === "date" ? text.replace("T", " ") : text.replace(/.*T/, "");
}
