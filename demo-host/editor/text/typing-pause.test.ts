import { afterEach, expect, test, vi } from "vitest";
import { TypingPause } from "./typing-pause.js";

afterEach(() => vi.restoreAllMocks());

test("the pause follows how long the work takes, within limits, and ignores one slow answer", async () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const pause = new TypingPause({ least: 250, most: 1000 });
  const lengths = [];
  for (const time of [5000, 40, 200, 200, 900, 900, 40]) {
    await pause.timed(Promise.resolve().then(() => (now += time)));
    lengths.push(pause.milliseconds);
  }
  expect(lengths).toEqual([250, 250, 250, 600, 600, 1000, 250]);
});
