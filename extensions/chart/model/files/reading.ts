import { english } from "../../../../protocol/support/localize/english.js";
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

/** The units of time that can be chosen, by their lengths in milliseconds. */
export const TIME_UNITS = new Map<number, [many: string, one: string]>([
  [1e-6, [english("nanoseconds"), english("1 nanosecond")]],
  [1e-3, [english("microseconds"), english("1 microsecond")]],
  [1, [english("milliseconds"), english("1 millisecond")]],
  [SECOND, [english("seconds"), english("1 second")]],
  [MINUTE, [english("minutes"), english("1 minute")]],
  [HOUR, [english("hours"), english("1 hour")]],
  [DAY, [english("days"), english("1 day")]],
  [7 * DAY, [english("weeks"), english("1 week")]],
  [MONTH, [english("months"), english("1 month")]],
  [YEAR, [english("years"), english("1 year")]],
]);

/** A unit of this many milliseconds, as in "seconds". */
export const nameOfUnit = (unit: number): string => TIME_UNITS.get(unit)?.[0] ?? `${unit} ms`;

/** The time from one row to the next, as in "1 second". */
export const nameOfSpacing = (unit: number): string => TIME_UNITS.get(unit)?.[1] ?? `${unit} ms`;
