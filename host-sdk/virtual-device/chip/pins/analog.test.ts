import { expect, test } from "vitest";
import { bareChip, RAM } from "../testing/bare-chip.js";

const SAADC = {
  START: 0,
  SAMPLE: 4,
  STOP: 8,
  END: 0x104,
  ENABLE: 0x500,
  PSELP0: 0x510,
  CONFIG0: 0x518,
  PSELP1: 0x520,
  RESOLUTION: 0x5f0,
  OVERSAMPLE: 0x5f4,
  SAMPLERATE: 0x5f8,
  PTR: 0x62c,
  MAXCNT: 0x630,
  AMOUNT: 0x634,
};

test.each([
  [0, 0],
  [1.1, 341],
  [3.3, 1023],
  [5, 1023],
])("a V1 converts %f V to %i", (volts, result) => {
  const { chip, at } = bareChip("V1");
  chip.world.voltage = (pin) => (pin === 3 ? volts : 0);
  const adc = at(0x40007000, { START: 0, END: 0x100, CONFIG: 0x504, RESULT: 0x508 });
  // Ten bits, a third of AIN4 against a third of the supply.
  adc.set({ CONFIG: 2 | (2 << 2) | (3 << 5) | (16 << 8), START: 1 });
  expect([adc.took("END"), adc.get("RESULT")]).toEqual([true, result]);
});

/** Ten bits, with 0.9 V on AIN0 and 1.8 V on AIN1. At the reset's gain and reference, 3.6 V is the top. */
function converter(writes) {
  const { chip, at } = bareChip();
  chip.world.voltage = (pin) => ({ 2: 0.9, 3: 1.8 })[pin];
  const saadc = at(0x40007000, SAADC);
  saadc.set({ ENABLE: 1, RESOLUTION: 1, PSELP0: 1, PTR: RAM, ...writes, START: 1 });
  return { chip, saadc, results: () => [...new Int16Array(chip.ram.buffer, 0, saadc.get("AMOUNT"))] };
}

test("a V2 scans its channels into RAM, each with its own gain", () => {
  const { saadc, results } = converter({ CONFIG0: 3 << 8, PSELP1: 2, RESOLUTION: 2, MAXCNT: 4 });
  expect([1, 2].map(() => (saadc.set({ SAMPLE: 1 }), saadc.took("END")))).toEqual([false, true]);
  expect(results()).toEqual([2048, 2048, 2048, 2048]);
});

test("oversampling takes several samples for one result", () => {
  const { saadc, results } = converter({ OVERSAMPLE: 1, MAXCNT: 1 });
  expect([1, 2].map(() => (saadc.set({ SAMPLE: 1 }), saadc.took("END")))).toEqual([false, true]);
  expect(results()).toEqual([256]);
});

test("its own timer samples until it is stopped", () => {
  const { chip, saadc, results } = converter({ SAMPLERATE: 0x1000 | 1600, MAXCNT: 100 });
  saadc.set({ SAMPLE: 1 });
  chip.advance(0.45);
  saadc.set({ STOP: 1 });
  expect(results()).toEqual(Array(5).fill(256));
});
