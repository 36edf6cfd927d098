import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

const RELOAD = 0x6e524635;
const BY_WATCHDOG = 2;

/** A watchdog of 125 ms with two reload registers. */
function watched() {
  const { chip, at } = bareChip();
  const watchdog = at(0x40010000, { START: 0, CRV: 0x504, RREN: 0x508, RR0: 0x600, RR1: 0x604 });
  watchdog.set({ CRV: 4095, RREN: 3, START: 1 });
  const bitesWithin = (milliseconds) => (
    chip.advance(milliseconds),
    (chip.read(0x40000400, 4) & BY_WATCHDOG) !== 0
  );
  return { chip, watchdog, bitesWithin };
}

test.each([
  [{ RR0: RELOAD, RR1: RELOAD }, false],
  [{ RR0: RELOAD }, true],
  [{ RR0: RELOAD, RR1: 1 }, true],
])("every enabled register must get the reload value in time: %j", (writes, bites) => {
  const { watchdog, bitesWithin } = watched();
  expect(bitesWithin(124)).toBe(false);
  watchdog.set(writes);
  expect(bitesWithin(2)).toBe(bites);
});

test.each([
  ["software", true],
  ["pin", false],
])("after a %s reset, it runs on: %s", (cause, runsOn) => {
  const { chip, bitesWithin } = watched();
  chip.advance(100);
  chip.reset(cause);
  expect(bitesWithin(26)).toBe(runsOn);
});
