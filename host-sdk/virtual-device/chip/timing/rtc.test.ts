import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

const RTC = {
  START: 0,
  STOP: 4,
  CLEAR: 8,
  TRIGOVRFLW: 0xc,
  TICK: 0x100,
  OVRFLW: 0x104,
  COMPARE0: 0x140,
  EVTENSET: 0x344,
  EVTENCLR: 0x348,
  COUNTER: 0x504,
  PRESCALER: 0x508,
  CC0: 0x540,
};

test.each([
  [0, 32_768],
  [327, 99],
])("with the prescaler %i, a second is %i ticks", (PRESCALER, ticks) => {
  const { chip, at } = bareChip();
  const rtc = at(0x40011000, RTC);
  rtc.set({ PRESCALER, START: 1 });
  chip.advance(1000.01);
  rtc.set({ STOP: 1 });
  chip.advance(100);
  expect(rtc.get("COUNTER")).toBe(ticks);
});

test("it raises only the events that are enabled, and overflows at 24 bits", () => {
  const { chip, at } = bareChip();
  const rtc = at(0x4000b000, RTC);
  rtc.set({ CC0: 5, EVTENSET: 0x10003, EVTENCLR: 1, TRIGOVRFLW: 1, START: 1 });
  const eventsAfter = (ticks) => (
    chip.advance(ticks / 32.768),
    ["TICK", "OVRFLW", "COMPARE0"].filter(rtc.took)
  );
  expect([15.5, 1, 4, 1].map(eventsAfter)).toEqual([[], ["OVRFLW"], [], ["COMPARE0"]]);
  expect(rtc.get("COUNTER")).toBe(5);
});
