import type { Recording } from "../recording.js";
import { DAY, HOUR, MINUTE, MONTH, SECOND, YEAR } from "../serial/time-headings.js";
import type { DateOrder } from "./time-cells.js";

/** What the user may say about a file, in place of the reader's guesses. */
export interface Choices {
  /** The index or heading of the time column. Null numbers the rows instead. */
  timeColumn?: number | string | null;
  /** In milliseconds: the unit of the time column, or else the time from one row to the next. */
  timeUnit?: number;
  dateOrder?: DateOrder;
  /** A workbook's sheet, by its name. */
  sheet?: string;
}

/** How a file's times were read, and what else could be chosen. */
export interface TimeReading {
  /** The headings of the columns that were taken as time; none where rows were counted. */
  headings: string[];
  /** The index of the first of them. */
  column?: number;
  /** The columns that could be taken. */
  candidates: { index: number; heading: string }[];
  /** `units` and `short-clock` take a unit; `rows` takes a spacing. */
  form: "units" | "short-clock" | "clock" | "date" | "rows" | "printed";
  unit: number;
  /** The unit is a guess, since the file has none. */
  namesNoUnit?: boolean;
  /** Set where the dates read as well in the other order, with one of them. */
  ambiguousDate?: { guess: DateOrder; example: string };
}

/** A file as a recording, with remarks on how it was read. */
export interface Imported {
  recording: Recording;
  /** For the user: what was guessed, moved or left out. */
  remarks: string[];
  time: TimeReading;
  /** For a workbook: the sheet that was read, and all that hold anything. */
  sheets?: { chosen: string; names: string[] };
}

/** The length of each unit of time, in milliseconds. */
export const TIME_UNITS = {
  nanoseconds: 1e-6,
  microseconds: 1e-3,
  milliseconds: 1,
  seconds: SECOND,
  minutes: MINUTE,
  hours: HOUR,
  days: DAY,
  weeks: 7 * DAY,
  months: MONTH,
  years: YEAR,
} as const;

/** The name of the unit that is this many milliseconds long. */
export function nameOfUnit(unit: number): string {
  return Object.entries(TIME_UNITS).find(([, length]) => length === unit)?.[0] ?? `${unit} ms`;
}

/** Such as "10 ms" or "1 minute". */
export const nameOfSpacing = (unit: number): string => nameOfUnit(unit).replace(/^(\D+)s$/, "1 $1");
