import { expect, test } from "vitest";
import { bareBoard } from "../testing/bare-board.js";

test("a Maqueen's registers set its wheels and servos, and two pins its lights", () => {
  const { i2c, drive, state, powerCycle } = bareBoard({ robot: ["maqueen"] });
  const { write, read } = i2c(0x10);
  write(0, 0, 255, 1, 51);
  write(0x15, 200);
  drive("P8", true);
  expect(state("robot")).toMatchObject({
    left: 1,
    right: -0.2,
    servos: [0, 180],
    lightLeft: "#ff0000",
    lightRight: "#000000",
  });
  write(2, 1, 0);
  expect(state("robot")).toMatchObject({ left: 1, right: 0 });
  write(0x32);
  expect(String.fromCharCode(...read(read(1)[0]))).toBe("virtual");
  powerCycle();
  expect(state("robot")).toMatchObject({ left: 0, servos: [0, 0] });
});

test("a Cutebot takes commands of four bytes, and drops a shorter one", () => {
  const { i2c, state } = bareBoard({ robot: ["cutebot"] });
  const { write } = i2c(0x10);
  for (const command of [
    [1, 1, 30, 0],
    [2, 2],
    [2, 2, 120, 0],
    [4, 1, 2, 3],
    [5, 90, 0, 0],
  ])
    write(...command);
  expect(state("robot")).toMatchObject({
    left: -0.3,
    right: 1,
    servos: [90, 0],
    lightLeft: "#000000",
    lightRight: "#010203",
  });
});

test.each([
  ["maqueen", "P1", "P2", 4],
  ["cutebot", "P8", "P12", 2],
])("a %s has line sensors, a sonar, pixels and a buzzer, with no wires", (type, trigger, echo, pixels) => {
  const { set, isHigh, pulse, record, sendPixels, pwm, wait, state } = bareBoard({
    robot: [type, {}, { distance: "20" }],
  });
  set("robot", "lineRight", 1);
  expect([isHigh("P13"), isHigh("P14")]).toEqual([true, false]);
  pulse(trigger, 10);
  expect(record(echo, 5000)).toEqual([460, 20 * 58]);
  sendPixels("P15", Array(15).fill(7));
  pwm("P0", 1000, 0.5);
  wait(50_000);
  expect(state("robot")).toMatchObject({ pixels: Array(pixels).fill("#070707"), frequency: 1000 });
});
