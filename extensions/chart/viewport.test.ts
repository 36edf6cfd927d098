import { expect, test } from "vitest";
import { Recording } from "./model/recording.js";
import { Viewport } from "./viewport.js";

test("a zoomed and panned view stays where it is while recording goes on, until it follows again", () => {
  const recording = new Recording();
  const add = (time) => recording.addLine("board", time, [{ series: "x", value: 1 }]);
  const viewport = Object.assign(new Viewport(recording, () => {}), { windowSeconds: 10 });
  [0, 20_000].forEach(add);
  expect(viewport.range).toEqual({ from: 10_000, to: 20_000 });
  viewport.zoom(0.5, 12_000);
  expect(viewport.range).toEqual({ from: 11_000, to: 16_000 });
  viewport.pan(-0.2);
  add(30_000);
  expect([viewport.range, recording.samples]).toEqual([{ from: 10_000, to: 15_000 }, 3]);
  viewport.setPaused(false);
  expect(viewport.range).toEqual({ from: 20_000, to: 30_000 });
});

test("typed ends of a selection stay the ends that they were typed as, and come into view", () => {
  const recording = new Recording();
  for (const time of [0, 20_000]) recording.addLine("board", time, [{ series: "x", value: 1 }]);
  const viewport = Object.assign(new Viewport(recording, () => {}), { windowSeconds: 10 });
  viewport.select(540, 5913);
  viewport.moveSelection("from", 11_200);
  viewport.moveSelection("to", 13_000);
  expect(viewport.selection).toEqual({ from: 11_200, to: 13_000 });
  viewport.moveSelection("to", 4000);
  viewport.moveSelection("from", 2000);
  expect([viewport.selection, viewport.range.from]).toEqual([{ from: 2000, to: 4000 }, 0]);
});
