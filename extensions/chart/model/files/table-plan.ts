import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { MINUTE, SECOND } from "../serial/time-headings.js";
import type { Grid } from "./grid.js";
import { isMakeCodeTime, sourceOf } from "./makecode-header.js";
import type { OwnExport } from "./own-export.js";
import { nameOfSpacing, nameOfUnit, type Choices, type TimeReading } from "./reading.js";
import { asTimeColumn, findTimelines, sumFrom, type TimeColumn, type Timeline } from "./time-columns.js";

/** Which columns give the times of which others. A timeline without sources counts its rows. */
export interface TablePlan {
  timelines: Timeline[];
  time: TimeReading;
  remarks: string[];
}

function chosenTimeline({ columns }: Grid, chosen: number | string, candidates: TimeColumn[]): Timeline {
  const column = typeof chosen === "number" ? columns[chosen] : columns.find(({ name }) => name === chosen);
  const time = candidates.find((one) => one.column === column);
  if (!time) {
    const names = candidates.map((one) => `"${one.column.name}"`).join(", ");
    refuse(
      names
        ? english(str`There is no column "${chosen}" with times in it. It has ${names}.`)
        : english(str`There is no column "${chosen}" with times in it. It has none.`),
    );
  }
  const parts = sumFrom(time, candidates);
  return {
    sources: [parts],
    values: columns.filter((other) => !parts.some((part) => part.column === other)),
  };
}

function timelinesOf(
  grid: Grid,
  own: OwnExport | undefined,
  { timeColumn }: Choices,
  candidates: TimeColumn[],
): Timeline[] {
  const byRow = [{ sources: [], values: grid.columns }];
  if (timeColumn === null) return byRow;
  if (timeColumn !== undefined) return [chosenTimeline(grid, timeColumn, candidates)];
  const ownTime = candidates.find(({ column }) => column === own?.time);
  if (own && ownTime) return [{ sources: [[ownTime]], values: own.values }];
  const timelines = findTimelines(grid.columns);
  // A logger whose unit was changed has a second time column, and leaves the first empty from then on.
  const all = timelines.flatMap(({ sources }) => sources);
  for (const timeline of timelines) {
    const [[{ column }]] = timeline.sources as [[TimeColumn]];
    const others = all.filter(
      (source) => !timeline.sources.includes(source) && source[0]!.column.name !== column.name,
    );
    if (!sourceOf(column.name)) timeline.sources.push(...others);
  }
  return timelines.length > 0 ? timelines : byRow;
}

function formOf(first: TimeColumn | undefined): TimeReading["form"] {
  if (!first) return "rows";
  if (first.kind === "date") return "date";
  if (first.kind === "clock") return first.isShortClock ? "short-clock" : "clock";
  return "units";
}

function remarkOnUnit({ column, heading, unit, kind }: TimeColumn): string | [] {
  if (kind === "clock")
    return unit === MINUTE
      ? english(str`Times such as ${column.sample(1).join()} were read as minutes and seconds.`)
      : english(str`Times such as ${column.sample(1).join()} were read as hours and minutes.`);
  const strange = heading?.strangeUnit ?? column.unit;
  return strange
    ? english(str`The unit "${strange}" is not known, so times were read as {${nameOfUnit(unit)}, term}.`)
    : [];
}

/** Decides which columns are times, and which values go with each. */
export function planTable(
  grid: Grid,
  own: OwnExport | undefined,
  choices: Choices,
  namesSeparator = false,
): TablePlan {
  const candidates = grid.columns.flatMap((column) => asTimeColumn(column) ?? []);
  const timelines = timelinesOf(grid, own, choices, candidates);
  const used = timelines.flatMap(({ sources }) => sources.slice(0, 1));
  const { timeUnit } = choices;
  for (const parts of used)
    if (timeUnit && parts.length === 1) Object.assign(parts[0]!, { unit: timeUnit, isUnitGuessed: false });

  // MakeCode's are seconds, though it does not say so.
  const isGuessed = ({ isUnitGuessed, column }: TimeColumn): boolean =>
    isUnitGuessed && !isMakeCodeTime(column.name, namesSeparator);
  const first = used[0]?.[0];
  const unit = first?.unit ?? timeUnit ?? SECOND;
  const remarks = used.flat().filter(isGuessed).flatMap(remarkOnUnit);
  if (!first && choices.timeColumn !== null)
    remarks.push(english(str`This file holds no times, so its rows are shown ${nameOfSpacing(unit)} apart.`));
  const time: TimeReading = {
    headings: [...new Set(used.flat().map(({ column }) => column.name))],
    column: first && grid.columns.indexOf(first.column),
    candidates: candidates.map(({ column }) => ({
      index: grid.columns.indexOf(column),
      heading: column.name,
    })),
    form: formOf(first),
    unit,
    namesNoUnit: first?.kind === "number" && isGuessed(first) && remarks.length === 0,
  };
  return { timelines, time, remarks: [...new Set(remarks)] };
}
