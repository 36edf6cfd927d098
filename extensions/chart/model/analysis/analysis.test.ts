import fc from "fast-check";
import { expect, test } from "vitest";
import { Recording } from "../recording.js";
import { runsOf } from "./runs.js";
import { scatterOf } from "./scatter.js";
import { fittedAt, summarise, Summary } from "./statistics.js";

const START = Date.UTC(2026, 0, 1);
const ALL = { from: -Infinity, to: Infinity };

/** Each line is its time in milliseconds and its text. */
function record(lines) {
  const recording = new Recording();
  for (const [time, text] of lines)
    recording.push({ source: "board", sim: false, time: START + time, data: `${text}\n` });
  return recording;
}

test("the first of Anscombe's quartet gives its published line", () => {
  const summary = new Summary();
  const ys = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
  [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5].forEach((x, index) => summary.add(x, ys[index]));
  const { fit, mean } = summary;
  expect([fit.slope, fittedAt(fit, 0), fit.determination, mean].map((value) => value.toFixed(2))).toEqual([
    "0.50",
    "3.00",
    "0.67",
    "7.50",
  ]);
});

test("any range, asked for in any order, is summed exactly over its own points", () => {
  const [series] = record(Array.from({ length: 50 }, (_, index) => [index, `x:${80 - 3 * index}`])).series;
  fc.assert(
    fc.property(fc.nat(5), fc.nat(40), (first, more) => {
      const { count, min, max, mean, fit } = summarise(series, {
        from: START + first,
        to: START + first + more,
      });
      expect([count, max, min]).toEqual([more + 1, 80 - 3 * first, 80 - 3 * (first + more)]);
      expect(mean).toBeCloseTo((min + max) / 2, 9);
      if (more > 0) expect(fit.slope).toBeCloseTo(-3, 6);
      else expect(fit).toBeUndefined();
    }),
  );
});

test("values of one row are paired, and an empty cell makes no pair", () => {
  const rows = Array.from({ length: 30 }, (_, index) => [
    0,
    index === 1 ? "1," : index === 2 ? ",4" : `${index},${2 * index}`,
  ]);
  const { xs, ys, isByTime } = scatterOf(
    ...record([[0, "x,y"], ...rows.map(([, text], index) => [index, text])]).series,
    ALL,
  );
  expect([xs.length, isByTime, ys.every((y, index) => y === 2 * xs[index])]).toEqual([28, false, true]);
});

test("values on lines of their own are paired by time, each slow reading once", () => {
  const { series } = record([
    [0, "x:1"],
    [2, "y:10"],
    [50, "x:9"],
    [100, "x:2"],
    [103, "y:20"],
  ]);
  expect(scatterOf(...series, ALL)).toMatchObject({ xs: [1, 2], ys: [10, 20], isByTime: true });
});

test("runs lie between the marks that start them", () => {
  const recording = record([0, 10, 20, 30].map((time) => [time, "x:1"]));
  const mark = (time, name, startsRun = true) => ({ time: START + time, name, startsRun });
  recording.marks = [mark(5, "Stirred", false), mark(20, ""), mark(25, "With a lid"), mark(40, "Empty")];
  expect(
    runsOf(recording, recording.series[0]).map(({ name, range }) => [
      name,
      range.from - START,
      range.to - START,
    ]),
  ).toEqual([
    ["Run 1", 0, 10],
    ["Run 2", 20, 20],
    ["With a lid", 30, 30],
  ]);
});
