import { getEventListeners } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { anySignal, sleep, until, untilAborted, within } from "./waiting.js";

const never = new Promise(() => {});
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("a wait ends with the signal's reason, and leaves no listener or timer", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  expect(await untilAborted(signal, Promise.resolve(1))).toBe(1);
  await vi.advanceTimersByTimeAsync(0);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  const waits = [untilAborted(signal, never), sleep(1000, signal)];
  controller.abort("enough");
  waits.push(untilAborted(signal, Promise.resolve("too late")));
  expect(await Promise.allSettled(waits)).toMatchObject(Array(3).fill({ reason: "enough" }));
  expect(vi.getTimerCount()).toBe(0);
});

test("until tells whether the condition came to hold in time", async () => {
  const start = Date.now();
  const waits = [100, 1000].map((limit) => until(() => Date.now() - start > 500, limit));
  await vi.runAllTimersAsync();
  expect(await Promise.all(waits)).toEqual([false, true]);
});

test("within passes on what comes in time, and names what does not", async () => {
  const waits = Promise.allSettled(
    [sleep(1999), Promise.reject("no"), sleep(2001)].map((work) => within(2000, "The store", work)),
  );
  await vi.runAllTimersAsync();
  expect(await waits).toMatchObject([
    { status: "fulfilled" },
    { reason: "no" },
    { reason: { code: "timeout", message: "The store did not answer within 2 s." } },
  ]);
  await within(2000, "The store", Promise.resolve());
  expect(vi.getTimerCount()).toBe(0);
});

test("signals are joined in a browser without AbortSignal.any", () => {
  vi.stubGlobal("AbortSignal", {});
  const [lasting, brief] = [new AbortController(), new AbortController()];
  const joined = anySignal(lasting.signal, undefined, brief.signal);
  expect(joined.aborted).toBe(false);
  brief.abort("enough");
  expect([joined.reason, anySignal(lasting.signal, brief.signal).reason]).toEqual(["enough", "enough"]);
  expect(getEventListeners(lasting.signal, "abort")).toEqual([]);
});
