import { expect, test } from "vitest";
import { litPixels } from "../../../../e2e/support/diagrams.js";
import { bareBoard } from "../testing/bare-board.js";

const [CHARGE_PUMP, UPRIGHT, ON] = [[0x8d, 0x14], [0xa1, 0xc8], 0xaf];

function oled(setUp = [...CHARGE_PUMP, ...UPRIGHT, ON]) {
  const { i2c, state, wait, powerCycle } = bareBoard({ oled: ["board-ssd1306"] });
  const { write, read } = i2c(0x3c);
  const command = (...bytes) => write(0, ...bytes);
  command(...setUp);
  return {
    write,
    read,
    command,
    wait,
    powerCycle,
    data: (...bytes) => write(0x40, ...bytes),
    lit: () => litPixels(state("oled")),
    state: () => state("oled"),
  };
}

test("it is dark until both its charge pump and its display are on, and again after a power cut", () => {
  const { command, data, lit, read, powerCycle } = oled(UPRIGHT);
  data(1);
  expect([lit(), read(1)]).toEqual([[], [0x40]]);
  command(ON);
  expect([lit(), read(1)]).toEqual([[], [0]]);
  command(...CHARGE_PUMP);
  expect(lit()).toEqual(["0,0"]);
  powerCycle();
  command(...CHARGE_PUMP, ON);
  expect(lit()).toEqual([]);
});

test.each([
  ["page", [0xb1, 0x0e, 0x17], ["127,9", "126,10"]],
  ["horizontal", [0x20, 0, 0x21, 4, 5, 0x22, 1, 2], ["4,8", "5,9", "4,18"]],
  ["vertical", [0x20, 1, 0x21, 4, 5, 0x22, 1, 2], ["4,8", "5,10", "4,17"]],
])("in %s mode, data wraps within its range", (_mode, commands, pixels) => {
  const { command, data, lit } = oled();
  command(...commands);
  data(1, 2, 4);
  expect(lit()).toEqual(pixels);
});

test("commands and their arguments may come one at a time, or share a transfer with data", () => {
  const { write, command, lit } = oled();
  for (const byte of [0x20, 0, 0x21, 0xaf & 127, 127]) command(byte);
  write(0x80, 0x22, 0x80, 2, 0x80, 7, 0xc0, 1, 0x40, 1, 1);
  expect(lit()).toEqual(["47,16", "48,16", "49,16"]);
});

test.each([
  ["scanning the other way flips it", [0xc0], ["0,62"]],
  ["mirroring leaves what is there", [0xa0], ["0,1"]],
  ["the start line rolls it", [0x42], ["0,63"]],
  ["zooming doubles each row", [0xd6, 1], ["0,2", "0,3"]],
  ["the set-up for 32 rows lights every other line", [0xa8, 31, 0xda, 0x02], ["0,3"]],
])("%s", (_name, commands, pixels) => {
  const { command, data, lit } = oled();
  data(2);
  command(...commands);
  expect(lit()).toEqual(pixels);
});

test("it inverts, lights everything, and dims", () => {
  const { command, data, lit, state } = oled();
  data(1);
  expect([0xa7, 0xa5].map((code) => (command(code), lit().length))).toEqual([128 * 64 - 1, 128 * 64]);
  const greys = [0, 255].map((contrast) => (command(0x81, contrast), state().rgba[0]));
  expect(greys).toEqual([90, 255]);
});

test("it scrolls the chosen pages by itself, until it is stopped", () => {
  const { command, data, lit, wait } = oled();
  data(1);
  command(0xb1, 0);
  data(1);
  command(0x26, 0, 0, 7, 0, 0, 0xff, 0x2f);
  // Two frames a step, at 107 frames a second.
  wait(190_000);
  expect(lit()).toEqual(["10,0", "0,8"]);
  command(0x2e);
  wait(190_000);
  expect(lit()).toEqual(["10,0", "0,8"]);
});
