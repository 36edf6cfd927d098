import { haveSeveralOrigins, isMereNumber, type Series } from "./series.js";
import { sideOf, type Side } from "./sides.js";

const MOST_CHARTS = 12;

/** Series that share a chart. */
export interface Group {
  title: string;
  series: Series[];
  side: Side;
}

/** The point in `Temp. (°C)` or `PM2.5` ends no prefix. */
const prefixOf = (name: string): string => /^([^.(]+)\.(?![ (]|$|(?<=\d\.)\d)/.exec(name)?.[1] ?? name;

/** A chart for each prefix of each origin. Those of the `lead` come first. Past the limit, the rest share the last one. */
export function groupSeries(all: Series[], lead: Side = "board"): Group[] {
  const numeric = all.filter(({ isCharted }) => isCharted);
  const place = ({ origin }: Series): number => Number(sideOf(origin) !== lead);
  numeric.sort((a, b) => place(a) - place(b));
  const showsOrigin = haveSeveralOrigins(numeric);
  const groups = new Map<string, Series[]>();
  for (const series of numeric) {
    const prefix = isMereNumber(series.name) ? "numbered" : prefixOf(series.name);
    const wanted = showsOrigin ? `${prefix} · ${series.origin}` : prefix;
    const title = groups.has(wanted) || groups.size < MOST_CHARTS - 1 ? wanted : "others";
    groups.set(title, [...(groups.get(title) ?? []), series]);
  }
  return [...groups].map(([title, series]) => ({ title, series, side: sideOf(series[0]!.origin) }));
}
