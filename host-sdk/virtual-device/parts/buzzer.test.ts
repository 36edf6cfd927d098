import { expect, test } from "vitest";
import { bareBoard } from "./testing/bare-board.js";

test("a buzzer gives each note either way round, then silence, and nothing with a loose wire", () => {
  const { pwm, wait, state } = bareBoard({
    one: ["wokwi-buzzer", { 1: "P0", 2: "GND" }],
    other: ["wokwi-buzzer", { 1: "GND", 2: "P0" }],
    loose: ["wokwi-buzzer", { 2: "P0" }],
  });
  for (const note of [440, 262, 4000, 0]) {
    pwm("P0", note && 1e6 / note, 0.5);
    wait(100_000);
    expect(["one", "other", "loose"].map((id) => state(id).frequency)).toEqual([note, note, 0]);
  }
});

test("it hears the note in a V2's samples, and none in their steady carrier", () => {
  const { pwm, wait, state } = bareBoard({ buzzer: ["wokwi-buzzer", { 1: "P0", 2: "GND" }] });
  const play = (note) => {
    for (let time = 0; time < 100_000; time += 25) {
      pwm("P0", 25, 0.5 + 0.2 * Math.sin((2 * Math.PI * note * time) / 1e6));
      wait(25);
    }
    return state("buzzer").frequency;
  };
  expect([0, 500, 0].map(play)).toEqual([0, 500, 0]);
});
