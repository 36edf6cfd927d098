import { unitInHeading } from "../model/serial/values.js";
import type { Series } from "../model/series.js";

/** Told apart with common colour blindness, and readable on both light and dark. */
const COLOURS = ["#7c63f5", "#e8710a", "#12a37f", "#d9468f", "#1e90d6", "#a68b00", "#e04848", "#7d8794"];

/** The colour of the series with this index. The colours repeat. */
export const colourAt = (index: number): string => COLOURS[index % COLOURS.length]!;

/** A heading such as `Temperature (°C)` has its unit in its name. */
export function unitOf({ name, unit }: Series): string | undefined {
  return unit ?? unitInHeading(name);
}

/** The colour of grid lines, which suits both themes. */
export const GRID = "#8883";
