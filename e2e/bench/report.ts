import { expect } from "@playwright/test";

/** Prints one figure. With `atLeast` or `atMost`, a miss fails the run once all figures are printed. */
export function report(name, value, unit, { atLeast, atMost } = {}) {
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const bound =
    atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : "";
  const figure = Number(value.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 });
  console.log(`  ${name}: ${figure} ${unit}${bound && ` (${bound}${met ? "" : ": MISSED"})`}`);
  expect.soft(met, `${name} should be ${bound || "a number"}, and is ${value}`).toBe(true);
}

export function percentile(values, rank) {
  const sorted = [...values].sort((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((rank / 100) * sorted.length) - 1)];
}

export const median = (values) => percentile(values, 50);
