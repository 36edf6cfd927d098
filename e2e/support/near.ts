import { expect } from "vitest";

/** Matches a number within `by` of `value`. */
export const near = (value, by) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= by, `${value} ± ${by}`);

/** MakeCode on a V1 loses time whenever it reads its clock, so `pulseIn` finds every pulse a third shorter. */
export const pulseAsRead = (length, by, isMakeCodeV1) =>
  isMakeCodeV1 ? near(0.66 * length, by + 0.02 * length) : near(length, by);
