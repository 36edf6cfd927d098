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

const UNIT_NAMES: Record<keyof typeof TIME_UNITS, [many: string, one: string]> = {
  nanoseconds: [english("nanoseconds"), english("1 nanosecond")],
  microseconds: [english("microseconds"), english("1 microsecond")],
  milliseconds: [english("milliseconds"), english("1 millisecond")],
  seconds: [english("seconds"), english("1 second")],
  minutes: [english("minutes"), english("1 minute")],
  hours: [english("hours"), english("1 hour")],
  days: [english("days"), english("1 day")],
  weeks: [english("weeks"), english("1 week")],
  months: [english("months"), english("1 month")],
  years: [english("years"), english("1 year")],
};

function namesOf(unit: number): [many: string, one: string] {
  const known = Object.entries(TIME_UNITS).find(([, length]) => length === unit)?.[0];
  return known ? UNIT_NAMES[known as keyof typeof TIME_UNITS] : [`${unit} ms`, `${unit} ms`];
}

/** A unit of this many milliseconds, as in "seconds". */
export const nameOfUnit = (unit: number): string => namesOf(unit)[0];

/** The time from one row to the next, as in "1 second". */
export const nameOfSpacing = (unit: number): string => namesOf(unit)[1];
