import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

const PPI = {
  GROUP0_EN: 0,
  GROUP0_DIS: 4,
  CHENSET: 0x504,
  CHENCLR: 0x508,
  EEP1: 0x518,
  TEP1: 0x51c,
  CHG0: 0x800,
  FORK1: 0x914,
};

test("an event starts a task and its fork, while its channel or its group is enabled", () => {
  const { chip, at } = bareChip();
  chip.world.temperature = -2.3;
  const ppi = at(0x4001f000, PPI);
  const egu = at(0x40014000, { TRIGGER: 0, TRIGGERED: 0x100 });
  const thermometer = at(0x4000c000, { START: 0, DATARDY: 0x100, TEMP: 0x508 });
  const aes = at(0x4000e000, { STARTECB: 0, ENDECB: 0x100 });
  ppi.set({
    EEP1: egu.addressOf("TRIGGERED"),
    TEP1: thermometer.addressOf("START"),
    FORK1: aes.addressOf("STARTECB"),
    CHG0: 2,
  });
  const startedAfter = (writes) => {
    ppi.set(writes);
    egu.set({ TRIGGER: 1 });
    return thermometer.took("DATARDY") + aes.took("ENDECB");
  };
  expect([{}, { CHENSET: 2 }, { CHENCLR: 2 }, { GROUP0_EN: 1 }, { GROUP0_DIS: 1 }].map(startedAfter)).toEqual(
    [0, 2, 0, 2, 0],
  );
  expect(thermometer.get("TEMP")).toBe(-9);
});

test("a timer's laps each reach another timer that counts them", () => {
  const { chip, at } = bareChip();
  const TIMER = {
    START: 0,
    COUNT: 8,
    CAPTURE0: 0x40,
    COMPARE0: 0x140,
    SHORTS: 0x200,
    MODE: 0x504,
    CC0: 0x540,
  };
  const [pacer, counter] = [at(0x40009000, TIMER), at(0x4000a000, TIMER)];
  at(0x4001f000, PPI).set({
    EEP1: pacer.addressOf("COMPARE0"),
    TEP1: counter.addressOf("COUNT"),
    CHENSET: 2,
  });
  counter.set({ MODE: 1, START: 1 });
  pacer.set({ CC0: 7, SHORTS: 1, START: 1 });
  chip.advance(10);
  counter.set({ CAPTURE0: 1 });
  expect(counter.get("CC0")).toBe(Math.floor(10_000 / 7));
});
