import fc from "fast-check";
import { expect, test } from "vitest";
import { formatComputed, formatMeasured } from "./digits.js";

test("a reading is shown with the digits that it has", () => {
  fc.assert(
    fc.property(fc.integer({ min: -2e9, max: 2e9 }), fc.nat(9), (digits, decimals) => {
      const value = Number(`${digits}e-${decimals}`);
      expect(Number(formatMeasured(value))).toBe(value);
    }),
  );
  expect([101326.5, 0.1 + 0.2, 1767258000123, "n/a", NaN].map((value) => formatMeasured(value))).toEqual([
    "101326.5",
    "0.3",
    "1767258000123",
    "n/a",
    "–",
  ]);
});

test("one with endless digits says that it is rounded", () =>
  expect(formatMeasured(64 / 3, 5)).toBe("≈21.333"));

test.each([
  [101339.512345, 26, "101339.5"],
  [51.5074203333, 0.000147, "51.5074203"],
  [1234567.89, 1e6, "1234568"],
  [2 / 3, 1, "0.667"],
  [0, 1, "0"],
])("a mean of %d among values %d apart is %s", (value, spread, text) =>
  expect(formatComputed(value, spread)).toBe(text),
);
