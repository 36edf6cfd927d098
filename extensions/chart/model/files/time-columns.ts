import {
  DAY,
  HOUR,
  MINUTE,
  readTimeHeading,
  SECOND,
  timeUnitOf,
  YEAR,
  type TimeHeading,
} from "../serial/time-headings.js";
import type { Column } from "./column.js";
import { TimeReader, type TimeKind } from "./time-cells.js";

const SAMPLE = 200;

/** A column that could tell the time. */
export interface TimeColumn {
  column: Column;
  kind: TimeKind;
  heading?: TimeHeading;
  /** Of its numbers, or of the first number of a clock time such as 09:30. */
  unit: number;
  isUnitGuessed: boolean;
  /** Whether it has two numbers to a clock time, which may be hours and minutes or minutes and seconds. */
  isShortClock: boolean;
  /** Whether it goes one way, as a clock does and a measurement does not. */
  isSteady: boolean;
  /** Whether it holds dates alone. */
  isWholeDays: boolean;
}

/** Columns of values, and where their times are. */
export interface Timeline {
  /** The first that has a time for a row gives it. Each is a sum, such as of a date and a time of day. */
  sources: TimeColumn[][];
  values: Column[];
}

/** Counts since 1970 show their unit by their size. */
function guessUnit([first = 0]: number[], { name }: Column): number {
  if (first > 1e17) return 1e-6;
  if (first > 1e14) return 1e-3;
  if (first > 1e11) return 1;
  // As a spreadsheet stores a date.
  const mayBeDate = /dat[eu]|fecha/i.test(name) || (/stamp/i.test(name) && !Number.isInteger(first));
  return mayBeDate && first > 36_000 && first < 60_000 ? DAY : SECOND;
}

/** Whether 01:30 counts hours or minutes. A stopwatch starts at nought, or runs past 23. */
function guessClockUnit(texts: string[], { name }: Column): number {
  if (/h:/i.test(name)) return HOUR;
  const isStopwatch = /^0?0:/.test(texts[0] ?? "") || texts.some((text) => parseInt(text) > 23);
  return isStopwatch || /m:s|min/i.test(name) ? MINUTE : HOUR;
}

/** The unit of a heading in a language that is not known, as in `Masa (s)`. An h or a d may as well be a length. */
function bracketedUnit({ name }: Column): number | undefined {
  return timeUnitOf(/[([](?![hd][)\]])(\p{L}+)[)\]]$/u.exec(name)?.[1] ?? "");
}

/** Whether its numbers are years such as 2026, rather than a count of years. */
export function holdsYears({ kind, unit, column }: TimeColumn): boolean {
  const first = Number(column.sample(1)[0]);
  return kind === "number" && unit === YEAR && first >= 1000 && first < 3000;
}

/** Undefined where its cells are mostly no times at all. */
export function asTimeColumn(column: Column): TimeColumn | undefined {
  const reader = new TimeReader();
  const cells = column.sample(SAMPLE);
  const kinds = cells.map((cell) => reader.kindOf(cell));
  const share = (kind: TimeKind): number => kinds.filter((other) => other === kind).length / cells.length;
  const kind = (["date", "clock"] as const).find((one) => share(one) >= 0.5) ?? "number";
  if (kind === "number" && !(share("number") + share("duration") >= 0.5)) return undefined;

  const heading = readTimeHeading(column.name);
  const texts = cells.filter((cell) => typeof cell === "string");
  const times = cells.map((cell) => (typeof cell === "number" ? cell : reader.read(cell, kind)));
  const falls = times.filter((time, index) => time < times[index - 1]!).length;
  const rises = times.filter((time, index) => time > times[index - 1]!).length;
  const isShortClock = kind === "clock" && texts.some((text) => /^\d+:\d\d$/.test(text));
  const stated =
    (column.unit ? timeUnitOf(column.unit) : undefined) ?? (heading ? heading.unit : bracketedUnit(column));
  const unit = kind === "number" ? (stated ?? guessUnit(times, column)) : guessClockUnit(texts, column);
  const isDates = kind === "date" || (unit === DAY && !stated);
  const day = kind === "date" ? DAY : 1;
  return {
    column,
    kind,
    heading,
    unit,
    isUnitGuessed: kind === "number" ? !stated && share("duration") < 0.5 : isShortClock,
    isShortClock,
    isSteady: 3 * Math.min(falls, rises) <= Math.max(falls, rises, 3),
    isWholeDays: isDates && times.filter((time) => time % day).length <= 0.1 * times.length,
  };
}

/** A date with its time of day, hours with minutes and seconds, or a year with its month and day, are one time. */
export function sumFrom(first: TimeColumn, all: TimeColumn[]): TimeColumn[] {
  const date = all.find(({ isWholeDays }) => isWholeDays);
  const clock = all.find(({ kind }) => kind === "clock");
  if (date && clock && [date, clock].includes(first))
    return [date, { ...clock, unit: HOUR, isUnitGuessed: false, isShortClock: false }];
  const parts = all.filter(({ heading, kind }) => heading?.isBareUnit && kind === "number");
  const isPart = ({ column, unit }: TimeColumn, index: number): boolean => {
    const firstValue = Number(unit >= DAY && holdsYears(parts[0]!));
    const fits = (cell: number | string): boolean =>
      (Number(cell) - firstValue) * unit < parts[index - 1]!.unit;
    return index === 0 || column.sample(SAMPLE).every(fits);
  };
  return parts.length > 1 && parts.includes(first) && parts.every(isPart) ? parts : [first];
}

/** A column with more cells is better, and then one that states its unit. Dates alone are too coarse. */
function ranked(group: TimeColumn[]): TimeColumn[][] {
  const most = Math.max(...group.map(({ column }) => column.cellCount));
  const scoreOf = ([first, second]: TimeColumn[]): number =>
    4 * Number(first!.column.cellCount > 0.9 * most) +
    2 * Number(Boolean(second) || !first!.isWholeDays) +
    Number(!first!.isUnitGuessed);
  const sums = group.map((one) => sumFrom(one, group));
  return sums.filter(([first], index) => first === group[index]).sort((a, b) => scoreOf(b) - scoreOf(a));
}

/** The columns whose heading or cells say that they tell the time. */
function findTimeColumns(columns: Column[]): TimeColumn[] {
  const all = columns.flatMap((column) => asTimeColumn(column) ?? []);
  const candidates = all.filter(({ heading, kind }) => heading ?? kind !== "number");
  // Where there is a proper clock, a "time" that goes up and down, or a column of "hours", is a measurement.
  const isProper = ({ isSteady, heading }: TimeColumn): boolean => isSteady && !heading?.isBareUnit;
  const proper = candidates.filter(isProper);
  const parts = candidates.flatMap((one) => {
    const sum = sumFrom(one, candidates);
    return sum.length > 1 && (one.kind !== "number" || proper.length === 0) ? one : [];
  });
  const hasTwin = ({ column }: TimeColumn): boolean =>
    proper.some((other) => other.column.name === column.name);
  const found = candidates.filter((one) => isProper(one) || hasTwin(one) || parts.includes(one));
  if (found.length > 0) return found;
  const fallback = candidates.find(({ isSteady, heading }) => isSteady || !heading?.isBareUnit);
  if (fallback) return [fallback];
  // Time is mostly the first column, so less is asked of that one's heading.
  return all.filter(
    ({ column, isSteady }) =>
      column === columns[0] && isSteady && (/^t$/i.test(column.name) || bracketedUnit(column)),
  );
}

/** Each time column, or run of them, serves the columns that follow it. Empty for a table without times. */
export function findTimelines(columns: Column[]): Timeline[] {
  const found = findTimeColumns(columns);
  const groups: { times: TimeColumn[]; values: Column[] }[] = [{ times: [], values: [] }];
  let followsValues = false;
  for (const column of columns.filter(({ cellCount }) => cellCount > 0)) {
    const time = found.find((one) => one.column === column);
    const group = groups.at(-1)!;
    const isPart = time && sumFrom(time, [...group.times, time]).length > 1;
    if (!time) group.values.push(column);
    else if (followsValues && group.times.length > 0 && !isPart) groups.push({ times: [time], values: [] });
    else group.times.push(time);
    followsValues = !time;
  }
  if (groups.length > 1 && groups.at(-1)!.values.length === 0)
    groups.at(-2)!.times.push(...groups.pop()!.times);
  return found.length > 0 ? groups.map(({ times, values }) => ({ sources: ranked(times), values })) : [];
}
