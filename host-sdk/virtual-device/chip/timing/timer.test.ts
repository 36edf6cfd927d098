import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

const TIMER = {
  START: 0,
  STOP: 4,
  COUNT: 8,
  CLEAR: 0xc,
  CAPTURE1: 0x44,
  COMPARE0: 0x140,
  SHORTS: 0x200,
  INTENSET: 0x304,
  MODE: 0x504,
  BITMODE: 0x508,
  PRESCALER: 0x510,
  CC0: 0x540,
  CC1: 0x544,
};

function timerOn(version) {
  const { chip, at, isPending } = bareChip(version);
  const timer = at(0x40008000, TIMER);
  const countAfter = (milliseconds) => (
    chip.advance(milliseconds),
    timer.set({ CAPTURE1: 1 }),
    timer.get("CC1")
  );
  return { chip, timer, isPending, countAfter };
}

test.each(["V1", "V2"])("on a %s it counts at 16 MHz over its prescaler, only while it runs", (version) => {
  const { timer, countAfter } = timerOn(version);
  timer.set({ START: 1 });
  expect(countAfter(2)).toBe(2000);
  timer.set({ STOP: 1 });
  expect(countAfter(1)).toBe(2000);
  timer.set({ CLEAR: 1, PRESCALER: 1, START: 1 });
  expect(countAfter(1)).toBe(8000);
});

test.each([
  [0, 70_000 % 2 ** 16],
  [1, 70_000 % 2 ** 8],
  [3, 70_000],
])("BITMODE %i wraps 70,000 to %i", (BITMODE, count) => {
  const { timer, countAfter } = timerOn("V2");
  timer.set({ BITMODE, START: 1 });
  expect(countAfter(70)).toBe(count);
});

test("a comparison interrupts on time", () => {
  const { chip, timer, isPending } = timerOn("V2");
  timer.set({ CC0: 1001, INTENSET: 1 << 16, START: 1 });
  chip.advance(1);
  expect(isPending(8)).toBe(false);
  chip.advance(0.002);
  expect([isPending(8), timer.took("COMPARE0")]).toEqual([true, true]);
});

test.each([
  ["clears", 1, 10_000 % 7],
  ["stops", 1 << 8, 7],
])("a shortcut %s it at the comparison", (_verb, SHORTS, count) => {
  const { timer, countAfter } = timerOn("V2");
  timer.set({ CC0: 7, SHORTS, START: 1 });
  expect(countAfter(10)).toBe(count);
});

test("as a counter, it counts tasks and not time", () => {
  const { timer, countAfter } = timerOn("V2");
  timer.set({ MODE: 1, CC0: 2, START: 1, COUNT: 1 });
  expect(timer.took("COMPARE0")).toBe(false);
  timer.set({ COUNT: 1 });
  expect([timer.took("COMPARE0"), countAfter(5)]).toEqual([true, 2]);
});
