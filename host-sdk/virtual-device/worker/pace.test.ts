import { expect, onTestFinished, test, vi } from "vitest";
import { VirtualMicrobit } from "../virtual-microbit.js";
import { Pace } from "./pace.js";

const [WFI, BRANCH_BACK] = [0xbf30, 0xe7fd];

/** A board that sleeps for ever, in time that the test gives. `wakesIn` counts how often its thread is woken. */
function sleepingBoard() {
  vi.useFakeTimers();
  const virtual = new VirtualMicrobit({ version: "V2" });
  onTestFinished(() => (virtual.dispose(), vi.useRealTimers()));
  new Uint32Array(virtual.flash.buffer).set([0x20001000, 9, ((BRANCH_BACK << 16) | WFI) >>> 0]);
  virtual.reset();
  const state = { isBusy: false, isNeeded: true };
  const pace = new Pace(virtual, { isBusy: () => state.isBusy, isNeeded: () => state.isNeeded });
  const began = performance.now();
  const wakesIn = (milliseconds) => {
    let wakes = 0;
    for (const end = performance.now() + milliseconds; performance.now() < end; wakes++)
      vi.advanceTimersToNextTimer();
    return wakes;
  };
  return { virtual, pace, state, wakesIn, lag: () => performance.now() - began - virtual.time };
}

test("a quiet board is woken less often, least of all without power, and loses no time", () => {
  const { virtual, pace, state, wakesIn, lag } = sleepingBoard();
  pace.isWatched = true;
  expect([wakesIn(1000), wakesIn(1000)]).toEqual([125, 20]);
  pace.isWatched = false;
  expect([wakesIn(50), wakesIn(1000)]).toEqual([1, 5]);
  state.isBusy = true;
  wakesIn(1000);
  expect(wakesIn(1000)).toBe(125);
  state.isBusy = false;
  virtual.unplug();
  expect([wakesIn(8), wakesIn(5000)]).toEqual([1, 5]);
  expect([lag(), virtual.speed]).toEqual([0, 1]);
});

test("an input finds the board up to date, and what it shows keeps it lively only while that is watched", () => {
  const { pace, wakesIn, lag } = sleepingBoard();
  wakesIn(2000);
  vi.advanceTimersByTime(150);
  expect(lag()).toBe(150);
  pace.wake();
  expect(lag()).toBe(0);
  const animating = setInterval(() => pace.noteShown(), 200);
  pace.isWatched = true;
  expect(wakesIn(4000)).toBe(500);
  pace.isWatched = false;
  wakesIn(2000);
  expect(wakesIn(1000)).toBeLessThanOrEqual(10);
  clearInterval(animating);
});

test("the longer a watched board has been quiet, the longer it rests", () => {
  const { pace, wakesIn, lag } = sleepingBoard();
  pace.isWatched = true;
  wakesIn(10_000);
  expect([wakesIn(1000), lag()]).toEqual([5, 0]);
  pace.noteShown();
  wakesIn(200);
  expect(wakesIn(400)).toBe(50);
});

test("a board that nothing depends on stands still, and goes on from there when it is used", () => {
  const { virtual, pace, state } = sleepingBoard();
  vi.advanceTimersByTime(70_000);
  expect(virtual.time).toBeGreaterThan(69_000);
  state.isNeeded = false;
  pace.wake();
  vi.advanceTimersByTime(3_600_000);
  expect([Math.round(virtual.time / 1000), vi.getTimerCount()]).toEqual([100, 0]);
  const stoodAt = virtual.time;
  pace.wake();
  vi.advanceTimersByTime(4000);
  pace.wake();
  expect([virtual.time - stoodAt, virtual.speed]).toEqual([4000, 1]);
});
