// A sprite has one speed, where a file may give each frame its own.
import { MOST_FRAMES } from "../sprites.js";
import { greatestDivisor } from "./scaling.js";

const SHORTEST = 20;
/** Each repeat takes room on the board. */
const MOST_GROWTH = 6;

/** One interval for all frames, and how often each frame is repeated to keep its length. */
export interface Timing {
  interval: number;
  /** How often each frame is there. */
  repeats: number[];
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** With `repeating`, a longer frame is there several times. Otherwise only the whole round keeps its time. */
export function evenTiming(durations: readonly number[], repeating: boolean): Timing {
  const most = Math.min(MOST_FRAMES, MOST_GROWTH * durations.length + 16);
  const steps = repeating
    ? [durations.reduce(greatestDivisor), Math.max(SHORTEST, Math.min(...durations))]
    : [];
  const repeats =
    steps
      .filter((step) => step >= SHORTEST)
      .map((step) => durations.map((duration) => Math.max(1, Math.round(duration / step))))
      .find((candidate) => sum(candidate) <= most) ?? durations.map(() => 1);
  return { interval: Math.max(SHORTEST, Math.round(sum(durations) / sum(repeats))), repeats };
}
