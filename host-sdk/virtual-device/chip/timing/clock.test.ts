import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

const POWER = {
  LFCLKSTART: 8,
  LFCLKSTOP: 0xc,
  CTSTART: 0x14,
  LFCLKSTARTED: 0x104,
  CTTO: 0x110,
  RESETREAS: 0x400,
  LFCLKSTAT: 0x418,
  SYSTEMOFF: 0x500,
  LFCLKSRC: 0x518,
  GPREGRET: 0x51c,
  CTIV: 0x538,
};

test("reasons for a reset add up until they are cleared, and only a loss of power forgets GPREGRET", () => {
  const { chip, at } = bareChip();
  const power = at(0x40000000, POWER);
  const retained = () => ["RESETREAS", "GPREGRET"].map(power.get);
  power.set({ GPREGRET: 0xb1 });
  for (const cause of ["pin", "software"]) chip.reset(cause);
  expect(retained()).toEqual([0b101, 0xb1]);
  power.set({ RESETREAS: 1 });
  expect(retained()).toEqual([0b100, 0xb1]);
  chip.reset("power");
  expect(retained()).toEqual([0, 0]);
});

test("the slow clock tells its source while it runs, and the calibration timer counts quarter seconds", () => {
  const { chip, at } = bareChip();
  const clock = at(0x40000000, POWER);
  clock.set({ LFCLKSRC: 2, LFCLKSTART: 1, CTIV: 2, CTSTART: 1 });
  expect([clock.took("LFCLKSTARTED"), clock.get("LFCLKSTAT")]).toEqual([true, 0x10002]);
  expect([499, 2].map((time) => (chip.advance(time), clock.took("CTTO")))).toEqual([false, true]);
  clock.set({ LFCLKSTOP: 1 });
  expect(clock.get("LFCLKSTAT")).toBe(0);
});

test("a sensed pin wakes the chip from System OFF, by a reset", () => {
  const { chip, at } = bareChip();
  const power = at(0x40000000, POWER);
  // Pulled up, and sensing a low level.
  at(0x50000000, { PIN_CNF14: 0x738 }).set({ PIN_CNF14: 0x3000c });
  power.set({ SYSTEMOFF: 1 });
  chip.advance(10);
  expect(power.get("RESETREAS")).toBe(0);
  chip.pins.hold(14, false);
  expect(power.get("RESETREAS")).toBe(1 << 16);
});
