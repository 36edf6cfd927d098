import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

const GPIO = {
  OUTSET: 0x508,
  OUTCLR: 0x50c,
  IN: 0x510,
  DIR: 0x514,
  DIRSET: 0x518,
  LATCH: 0x520,
  PIN_CNF5: 0x714,
};
const GPIOTE = { OUT0: 0, SET0: 0x30, CLR0: 0x60, IN0: 0x100, PORT: 0x17c, CONFIG0: 0x510 };
const [OUTPUT, DISCONNECTED, PULL_DOWN, PULL_UP, OPEN_DRAIN, SENSE_HIGH] = [1, 2, 4, 0xc, 0x600, 0x20000];

test.each([
  [0x50000000, 5],
  [0x50000300, 37],
])("the port at %i drives pin %i only as an output", (base, pin) => {
  const { chip, at } = bareChip();
  const gpio = at(base, GPIO);
  const levelAfter = (writes) => (gpio.set(writes), chip.pins.isHigh(pin));
  expect([{ OUTSET: 32 }, { DIRSET: 32 }, { OUTCLR: 32 }].map(levelAfter)).toEqual([false, true, false]);
  expect([gpio.get("DIR"), gpio.get("PIN_CNF5")]).toEqual([32, OUTPUT | DISCONNECTED]);
});

test.each([
  ["a pull-up", PULL_UP, undefined, 32],
  ["a pull-up that is held low", PULL_UP, false, 0],
  ["a pull-down that is held high", PULL_DOWN, true, 32],
  ["a disconnected input", PULL_UP | DISCONNECTED, true, 0],
  ["a high output that is held low", OUTPUT, false, 32],
  ["an open drain that is held low", OUTPUT | OPEN_DRAIN | PULL_UP, false, 0],
])("IN reads %s", (_name, PIN_CNF5, held, levels) => {
  const { chip, at } = bareChip();
  const gpio = at(0x50000000, GPIO);
  gpio.set({ OUTSET: 32, PIN_CNF5 });
  chip.pins.hold(5, held);
  expect(gpio.get("IN")).toBe(levels);
});

test("a leaking pin rises after its time, unless it is drained", () => {
  const { chip } = bareChip();
  chip.pins.leak(5, () => 2 * chip.model.cyclesPerMs);
  const levelAfter = (time) => (chip.advance(time), chip.pins.isHigh(5));
  expect([1.9, 0.2].map(levelAfter)).toEqual([false, true]);
  chip.pins.drain(5, true);
  expect(levelAfter(10)).toBe(false);
});

test("a sensed level raises PORT, and stays latched until it is cleared", () => {
  const { chip, at } = bareChip();
  const [gpio, gpiote] = [at(0x50000000, GPIO), at(0x40006000, GPIOTE)];
  gpio.set({ PIN_CNF5: PULL_DOWN | SENSE_HIGH });
  expect([true, false].map((level) => (chip.pins.hold(5, level), gpiote.took("PORT")))).toEqual([
    true,
    false,
  ]);
  expect(gpio.get("LATCH")).toBe(32);
  gpio.set({ LATCH: 32 });
  expect(gpio.get("LATCH")).toBe(0);
});

test.each([
  [1, [true, false]],
  [2, [false, true]],
  [3, [true, true]],
])("GPIOTE's polarity %i hears a rise and a fall as %j", (polarity, heard) => {
  const { chip, at } = bareChip();
  const gpiote = at(0x40006000, GPIOTE);
  gpiote.set({ CONFIG0: 1 | (37 << 8) | (polarity << 16) });
  expect([true, false].map((level) => (chip.pins.hold(37, level), gpiote.took("IN0")))).toEqual(heard);
});

test("GPIOTE's tasks drive a pin from OUTINIT on, until it is let go", () => {
  const { chip, at } = bareChip();
  const gpiote = at(0x40006000, GPIOTE);
  const writes = [{ CONFIG0: 0x130503 }, { OUT0: 1 }, { OUT0: 1 }, { CLR0: 1 }, { SET0: 1 }];
  expect(writes.map((write) => (gpiote.set(write), chip.pins.isHigh(5)))).toEqual([
    true,
    false,
    true,
    false,
    true,
  ]);
  gpiote.set({ CONFIG0: 0 });
  expect(chip.pins.isDriven(5)).toBe(false);
});
