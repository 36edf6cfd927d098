import { expect, test } from "vitest";
import { bareBoard } from "./testing/bare-board.js";

const through = (value) => ({
  led: ["wokwi-led", { A: "P8", C: "r:1" }],
  r: ["wokwi-resistor", { 2: "GND" }, { value }],
});

test("an LED lights only while current flows from A to C, whichever end the pin is on", () => {
  const { drive, state } = bareBoard({
    sourced: ["wokwi-led", { A: "P8", C: "GND" }],
    sunk: ["wokwi-led", { A: "3V", C: "P12" }],
    backwards: ["wokwi-led", { A: "GND", C: "P13" }],
  });
  const lights = (level) => {
    for (const pin of ["P8", "P12", "P13"]) drive(pin, level);
    return ["sourced", "sunk", "backwards"].map((id) => state(id).brightness);
  };
  expect([undefined, true, false].map(lights)).toEqual([
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ]);
});

test.each([
  ["220", 1],
  ["10k", 0.15],
  ["1M", 0],
])("through %s Ω its brightness is %d", (ohms, brightness) => {
  const { drive, state } = bareBoard(through(ohms));
  drive("P8", true);
  expect(state("led")).toEqual({ brightness });
});

test.each([20_000, 1000, 20])("a PWM with a period of %i µs dims it", (period) => {
  const { pwm, wait, state } = bareBoard(through("220"));
  pwm("P8", period, 0.3);
  wait(100_000);
  expect(state("led")).toEqual({ brightness: 0.3 });
  pwm("P8", 0, 0);
  wait(50_000);
  expect(state("led")).toEqual({ brightness: 0 });
});

test("slow blinking is seen as it happens", () => {
  const { pulse, drive, state } = bareBoard(through("220"));
  for (let blink = 0; blink < 3; blink++) pulse("P8", 100_000, 100_000);
  expect(state("led").brightness).toBe(0);
  drive("P8", true);
  expect(state("led").brightness).toBe(1);
});

test("a single quick blink does not dim it afterwards", () => {
  const { pulse, drive, state } = bareBoard(through("220"));
  pulse("P8", 100, 30_000);
  drive("P8", true);
  expect(state("led").brightness).toBe(1);
});
