import { afterEach, expect, test, vi } from "vitest";
import { PacedRedraw } from "./paced-redraw.js";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** How often it redraws in a second of steady output, once it has seen how long frames take. */
function redrawsASecond(frameTime: number): number {
  vi.useFakeTimers({ toFake: ["setTimeout", "Date"] });
  let [now, count] = [0, 0];
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.stubGlobal("document", { hidden: false });
  vi.stubGlobal("requestAnimationFrame", (draw: () => void) => {
    draw();
    now += frameTime;
  });
  const paced = new PacedRedraw(() => count++);
  for (let time = 0; time < 20_000; time++) {
    if (time === 10_000) count = 0;
    paced.plan();
    vi.advanceTimersByTime(1);
  }
  return count / 10;
}

test("it redraws less often as frames take longer, within limits", () => {
  expect([1, 12, 24, 500].map(redrawsASecond)).toEqual([20, 10, 5, 2.5]);
});

test("two that are asked at different times redraw together", () => {
  vi.useFakeTimers({ now: 1000 });
  vi.stubGlobal("document", { hidden: true });
  const times = [];
  for (const delay of [3, 30]) {
    vi.advanceTimersByTime(delay);
    new PacedRedraw(() => times.push(Date.now())).plan();
  }
  vi.runAllTimers();
  expect(times).toEqual([1050, 1050]);
});
