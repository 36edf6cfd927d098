import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

test.each([
  [0, true],
  [1, false],
])("with SHORTS %i, more bytes follow the first: %s", (SHORTS, goesOn) => {
  const { chip, at } = bareChip();
  const rng = at(0x4000d000, { START: 0, VALRDY: 0x100, SHORTS: 0x200, VALUE: 0x508 });
  rng.set({ SHORTS, START: 1 });
  expect([1, 1].map((time) => (chip.advance(time), rng.took("VALRDY")))).toEqual([true, goesOn]);
  const values = Array.from({ length: 20 }, () => (chip.advance(1), rng.get("VALUE")));
  expect(new Set(values).size > 1).toBe(goesOn);
});
