import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Journal } from "./journal.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function journalOn(write) {
  const onProblem = vi.fn();
  const journal = new Journal({ write }, { characters: 0 }, onProblem);
  const print = (time, ...texts) => texts.forEach((data) => journal.append({ source: "board", time, data }));
  return { journal, print, onProblem };
}

test("it writes at once after a silence, then in batches, and keeps a gap apart", async () => {
  const batches = [];
  const { print } = journalOn(async (_head, entries) => batches.push(entries.map(([, , data]) => data)));
  print(1, "a", "b");
  await vi.advanceTimersByTimeAsync(0);
  print(2, "c", "", "d");
  await vi.advanceTimersByTimeAsync(100);
  expect(batches).toEqual([["ab"]]);
  await vi.runAllTimersAsync();
  expect(batches).toEqual([["ab"], ["c", "", "d"]]);
});

test("after a failed write it says why and leaves no hole, until it is restarted", async () => {
  const write = vi.fn(async () => {}).mockRejectedValueOnce(new Error("The disk is full."));
  const { journal, print, onProblem } = journalOn(write);
  for (const time of [1, 2]) {
    print(time, "a");
    await vi.runAllTimersAsync();
  }
  expect([journal.problem, write.mock.calls.length, onProblem.mock.calls.length]).toEqual([
    "The disk is full.",
    1,
    1,
  ]);
  journal.restart({ characters: 0 });
  expect([journal.problem, write.mock.lastCall]).toEqual([
    undefined,
    [{ characters: 0 }, [], { replaces: true }],
  ]);
});
