import { expect, test } from "vitest";
import { bareChip, RAM } from "../testing/bare-chip.js";

const PWM = {
  STOP: 4,
  SEQSTART0: 8,
  STOPPED: 0x104,
  SEQEND0: 0x110,
  LOOPSDONE: 0x11c,
  SHORTS: 0x200,
  ENABLE: 0x500,
  MODE: 0x504,
  COUNTERTOP: 0x508,
  PRESCALER: 0x50c,
  DECODER: 0x510,
  LOOP: 0x514,
  PTR0: 0x520,
  CNT0: 0x524,
  PTR1: 0x540,
  CNT1: 0x544,
  OUT0: 0x560,
  OUT2: 0x568,
};
const HIGH_FIRST = 0x8000;

/** Plays on pin 2, a period a millisecond. Gives each `[pin, from, period, duty]`, in milliseconds. */
function play(values, writes) {
  const { chip, at } = bareChip();
  const { cyclesPerMs } = chip.model;
  const pulses = [];
  chip.world.audiblePins.add(2);
  chip.world.onPulses = (pin, cycle, period, duty) =>
    pulses.push([pin, Math.round(cycle / cyclesPerMs), period / cyclesPerMs, duty]);
  new Uint16Array(chip.ram.buffer).set(values);
  const pwm = at(0x4001c000, PWM);
  pwm.set({
    OUT0: 2,
    ENABLE: 1,
    PRESCALER: 4,
    COUNTERTOP: 1000,
    PTR0: RAM,
    CNT0: values.length,
    ...writes,
    SEQSTART0: 1,
  });
  chip.advance(10);
  return { pwm, pulses };
}

test("each value lasts a period, its top bit sets the polarity, and STOP lets go of the pin", () => {
  const { pwm, pulses } = play([HIGH_FIRST | 250, 250, HIGH_FIRST | 2000]);
  expect(pwm.took("SEQEND0")).toBe(true);
  pwm.set({ STOP: 1 });
  expect(pulses).toEqual([
    [2, 0, 1, 0.25],
    [2, 1, 1, 0.75],
    [2, 2, 1, 1],
    [2, 10, 0, 0],
  ]);
});

test("channels can have values of their own, and counting up and down doubles the period", () => {
  const { pulses } = play([750, 0, 500, 0], { DECODER: 2, OUT2: 3, MODE: 1 });
  expect(pulses).toEqual([
    [2, 0, 2, 0.25],
    [3, 0, 2, 0.5],
  ]);
});

test("a loop plays both sequences in turn, and a shortcut stops it", () => {
  const { pwm, pulses } = play([750, 500], { CNT0: 1, PTR1: RAM + 2, CNT1: 1, LOOP: 2, SHORTS: 1 << 4 });
  expect(pulses.map(([, , , duty]) => duty)).toEqual([0.25, 0.5, 0.25, 0.5, 0]);
  expect(["LOOPSDONE", "STOPPED"].map(pwm.took)).toEqual([true, true]);
});
