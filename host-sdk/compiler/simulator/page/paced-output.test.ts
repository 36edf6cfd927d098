import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PacedOutput } from "./paced-output.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const textOf = (pieces) => pieces.map(({ data }) => data).join("");

test("a burst goes at once, and a line that is printed in parts goes whole", () => {
  const output = new PacedOutput();
  for (let line = 0; line < 1000; line++) for (const part of ["n:", `${line}`, "\r\n"]) output.write(part);
  output.write("no end");
  expect(output.lag).toBe(0);
  const pieces = output.take().map(({ data }) => data);
  expect([pieces.length, ...pieces.slice(-2)]).toEqual([1001, "n:999\r\n", "no end"]);
});

test("a program that waits when it is told to prints at a board's speed, and loses nothing", () => {
  const text = fc.tuple(fc.constantFrom("a", "b\n", "\n"), fc.constantFrom(1, 9, 700, 9000, 40_000));
  fc.assert(
    fc.property(fc.array(text, { maxLength: 12 }), (texts) => {
      const output = new PacedOutput();
      const start = Date.now();
      let [printed, sent] = ["", ""];
      const wait = () => {
        vi.advanceTimersByTime(50);
        sent += textOf(output.take());
        if (sent.length > 32_768 + 11.52 * (Date.now() - start)) throw new Error("It is too fast.");
      };
      for (const [unit, count] of texts) {
        output.write(unit.repeat(count));
        printed += unit.repeat(count);
        while (output.lag > 0) wait();
      }
      while (!output.isEmpty) wait();
      expect(sent === printed).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test("other messages slow a program too", () => {
  const output = new PacedOutput();
  output.charge(32_768 + 11_520);
  expect(output.lag).toBeCloseTo(1000);
});

test("nothing of a run that has ended is left for the next", () => {
  const output = new PacedOutput();
  output.write("x".repeat(1_000_000));
  expect(textOf(output.end()).length).toBe(32_768 + 8192);
  output.write("next\n");
  vi.advanceTimersByTime(50);
  expect(textOf(output.take())).toBe("next\n");
});
