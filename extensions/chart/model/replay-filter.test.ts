import fc from "fast-check";
import { expect, test } from "vitest";
import { ReplayFilter } from "./replay-filter.js";

const chunk = (time, data, source = "board") => ({ source, sim: false, time, data });

test("wherever the stored output ends and the replay begins, every character comes once", () => {
  const steps = fc.array(fc.tuple(fc.nat(1), fc.string({ minLength: 1, maxLength: 4 })), { minLength: 1 });
  fc.assert(
    fc.property(steps, fc.nat(), fc.nat(), (steps, cut, trimmed) => {
      let time = 0;
      const chunks = steps.map(([step, data]) => chunk((time += step), data));
      const stored = chunks.slice(0, cut % (chunks.length + 1));
      const filter = new ReplayFilter();
      stored.forEach((one) => filter.advance(one));
      filter.expectReplay(time);
      const replayStart = stored[trimmed % stored.length]?.time ?? 0;
      const news = chunks.filter((one) => one.time >= replayStart).map((one) => filter.take(one));
      const textOf = (parts) => parts.map(({ data }) => data).join("");
      expect(textOf([...stored, ...news])).toBe(textOf(chunks));
      expect(news.some(({ followsGap }) => followsGap)).toBe(false);
    }),
  );
});

test("output that does not overlap follows a gap, and other sources pass", () => {
  const filter = new ReplayFilter([["board", 5, 2]]);
  filter.expectReplay(6);
  expect([chunk(1, "a", "other"), chunk(6, "b"), chunk(1, "c")].map((one) => filter.take(one))).toEqual([
    { data: "a", followsGap: false },
    { data: "b", followsGap: true },
    { data: "c", followsGap: false },
  ]);
});

test("after the clock was set back, nothing is taken for old", () => {
  const filter = new ReplayFilter([["board", 5000, 2]]);
  filter.expectReplay(1000);
  expect(filter.take(chunk(1001, "x")).data).toBe("x");
});
