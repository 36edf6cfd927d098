import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Viewport } from "./viewport.js";
import { groupSeries } from "./model/groups.js";
import { Recording } from "./model/recording.js";
import { runsOf } from "./model/analysis/runs.js";
import { summarise } from "./model/analysis/statistics.js";
import { readHead } from "./model/stored-recording.js";

const startsRun = true;

function recorder() {
  const recording = new Recording();
  const from = (source) => (seconds, data, marks) =>
    recording.push({ source, sim: source === "simulator", time: 1000 * seconds, data, ...marks });
  return { recording, board: from("board"), simulator: from("simulator") };
}
const valuesOf = (series) => Array.from({ length: series.length }, (_, index) => series.valueAt(index));
const slopesOf = (recording, series) =>
  runsOf(recording, series).map(({ name, range }) => `${name}: ${1000 * summarise(series, range).fit.slope}`);

test("each start of a program is a run with its own slope, for that board alone", () => {
  const { recording, board, simulator } = recorder();
  for (const second of [0, 1, 10, 11]) {
    simulator(second, `x:${second}\n`);
    board(second, `x:${second % 10}\n`, second % 10 ? {} : { startsRun });
  }
  expect(recording.series.map((series) => slopesOf(recording, series))).toEqual([
    ["Run 1: 1"],
    ["Run 1: 1", "Run 2: 1"],
  ]);
});

test("a start and the restart of its printed clock are one mark", () => {
  const { recording, board } = recorder();
  for (const second of [0, 10]) board(second, "millis:5,x:1\nmillis:900,x:2\n", { startsRun });
  expect(recording.marks).toHaveLength(1);
});

test("the simulator's restarts leave room for the user's marks", () => {
  const { recording, simulator } = recorder();
  for (let second = 0; second < 600; second++) simulator(second, "x:1\n", { startsRun });
  expect(recording.marks).toHaveLength(32);
});

test("a stored recording of version 2 gives no prompt's answer, spliced line or damaged line as a reading", () => {
  const { head, output } = JSON.parse(
    readFileSync(new URL("model/fixtures/recording-v2.json", import.meta.url), "utf8"),
  );
  const recording = new Recording();
  for (const [source, time, data, marks] of output.flatMap(([, entries]) => entries))
    recording.push({ source, sim: false, time, data, ...marks });
  expect(recording.series.map(valuesOf)).toEqual([[1, 2, 3, 4]]);
  expect(recording.marks).toEqual(readHead(head).marks);
  expect(recording.losses()).toEqual([expect.stringContaining("Check the baud rate")]);
});

test("what is being measured comes first, and a kept recording stays in its window", () => {
  const { recording, board, simulator } = recorder();
  const viewport = Object.assign(new Viewport(recording, () => {}), { windowSeconds: 10 });
  const first = () => groupSeries(recording.series, recording.lead.side)[0].side;
  simulator(0, "x:1\n");
  for (const second of [1, 30]) board(second, "x:1\n");
  expect(first()).toBe("board");

  // As after a reload, when the simulator starts by itself.
  simulator(100, "x:1\n", { startsRun });
  expect([first(), viewport.range, viewport.rangeOf("simulator")]).toEqual([
    "board",
    { from: 20_000, to: 30_000 },
    { from: 90_000, to: 100_000 },
  ]);
  simulator(110, "x:1\n", { startsRun });
  expect([first(), viewport.range.to]).toEqual(["simulator", 110_000]);
  board(111, "x:1\n");
  simulator(112, "x:1\n", { startsRun });
  expect(first()).toBe("board");
});
