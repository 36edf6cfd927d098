import { expect, test } from "vitest";
import { bareBoard } from "./testing/bare-board.js";

test("a servo follows the width of its pulses, stops at its ends, and ignores glitches and jitter", () => {
  const { pulse, state } = bareBoard({ servo: ["wokwi-servo", { PWM: "P1" }] });
  const angles = [1500, 1, 1508, 10_000, 2500, 2900, 1000, 300].map((width) => {
    pulse("P1", width, 20_000);
    return state("servo").angle;
  });
  expect(angles).toEqual([90, 90, 90, 90, 180, 180, 45, 0]);
});

test("it takes a V2's PWM, stays where it is without it, and needs power", () => {
  const { pwm, wait, state } = bareBoard({
    servo: ["wokwi-servo", { PWM: "P1" }],
    unpowered: ["wokwi-servo", { PWM: "P1", "V+": null }],
  });
  pwm("P1", 20_000, 0.1);
  wait(50_000);
  pwm("P1", 0, 0);
  wait(100_000);
  expect([state("servo"), state("unpowered")]).toEqual([{ angle: 135 }, { angle: 0 }]);
});
