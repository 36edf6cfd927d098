import { expect, test } from "vitest";
import { bareBoard } from "../testing/bare-board.js";

const strip = (pixels, DIN = "P1") => ["wokwi-led-strip", { DIN }, { pixels }];

test.each([
  [0.25, 0.65],
  [0.53, 0.95],
])("pixels take green first, from pulses of %d and %d µs, once the line rests", (...times) => {
  const { sendPixels, wait, state } = bareBoard({ strip: strip("2") });
  sendPixels("P1", [1, 2, 3, 0xff, 0x80, 0], times);
  expect(state("strip").pixels).toEqual(["#000000", "#000000"]);
  wait(50);
  expect(state("strip").pixels).toEqual(["#020103", "#80ff00"]);
});

test("a pixel that gets too few bits keeps its colour, until the power goes", () => {
  const { sendPixels, wait, state, powerCycle } = bareBoard({ strip: strip("2") });
  for (const bytes of [Array(6).fill(1), Array(5).fill(2)]) {
    sendPixels("P1", bytes);
    wait(60);
  }
  expect(state("strip").pixels).toEqual(["#020202", "#010101"]);
  powerCycle();
  expect(state("strip").pixels).toEqual(["#000000", "#000000"]);
});

test("what is left over goes on through DOUT, even round in a circle", () => {
  const { sendPixels, wait, state } = bareBoard({
    strip: strip("1"),
    ring: ["wokwi-led-ring", { DIN: "strip:DOUT", DOUT: "P1" }, { pixels: "1" }],
  });
  sendPixels("P1", [1, 1, 1, 2, 2, 2, 3, 3, 3]);
  wait(60);
  expect([state("strip"), state("ring")]).toEqual([{ pixels: ["#010101"] }, { pixels: ["#020202"] }]);
});
