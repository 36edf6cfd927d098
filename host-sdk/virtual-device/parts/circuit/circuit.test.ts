import fc from "fast-check";
import { expect, test } from "vitest";
import { anyParts } from "../../../../e2e/support/any-parts.js";
import { diagramOf } from "../../../../e2e/support/diagrams.js";
import { EDGE_PINS } from "../../diagram/edge-pins.js";
import { readDiagram } from "../../diagram/read-diagram.js";
import { bareBoard } from "../testing/bare-board.js";

const resistor = (from, to, value) => ["wokwi-resistor", { 1: from, 2: to }, { value }];

test("resistors divide a voltage, and the chip's pull resistor takes part", () => {
  const { board, chip } = bareBoard({
    upper: resistor("3V", "P1", "26k"),
    lower: resistor("P1", "GND", "13k"),
  });
  expect(board.edge.P1.voltage).toBeCloseTo(1.1);
  chip.pins.ports[0].pullUp = 1 << board.edge.P1.pin;
  chip.pins.update(0);
  expect(board.edge.P1.voltage).toBeCloseTo(1.98);
});

test("a wire carries levels and a V2's PWM from one pin to another", () => {
  const { attachments, drive, isHigh, pwm, record } = bareBoard({});
  attachments.replace(readDiagram({ ...diagramOf({}), connections: [["microbit:P8", "microbit:P16"]] }));
  expect([true, false].map((level) => (drive("P8", level), isHigh("P16")))).toEqual([true, false]);
  pwm("P8", 1000, 0.25);
  expect(record("P16", 2100)).toEqual([250, 750, 250, 750]);
});

test("an I²C device answers only with power, at its address, and on its own two pins", () => {
  const answers = (pins, address = 0x3c) =>
    bareBoard({ oled: ["board-ssd1306", pins] }).i2c(address) !== undefined;
  expect(answers({})).toBe(true);
  const wrong = [{ VCC: null }, { VCC: "GND", GND: "3V" }, { SCL: "P20", SDA: "P19" }, { SDA: "P1" }];
  expect([...wrong.map((pins) => answers(pins)), answers({}, 0x3d)]).toEqual(Array(5).fill(false));
});

test("a part can take its power from a pin", () => {
  const { drive, i2c } = bareBoard({ oled: ["board-ssd1306", { VCC: "P2" }] });
  expect([true, false].map((level) => (drive("P2", level), i2c(0x3c) !== undefined))).toEqual([true, false]);
});

test("a program can work I²C itself, edge by edge, on any two pins", () => {
  const { drive, isHigh } = bareBoard({ lcd: ["wokwi-lcd1602", { SCL: "P1", SDA: "P2" }, { pins: "i2c" }] });
  const [clock, data] = ["P1", "P2"].map((pin) => (level) => drive(pin, level ? undefined : false));
  /** Clocks out nine bits, and gives the nine that were on the wire. */
  const exchange = (word) => {
    let seen = 0;
    for (let bit = 256; bit > 0; bit >>= 1) {
      clock(0);
      data(word & bit);
      clock(1);
      seen |= isHigh("P2") ? bit : 0;
    }
    return { byte: seen >> 1, isAcknowledged: !(seen & 1) };
  };
  const send = (byte) => exchange((byte << 1) | 1).isAcknowledged;
  const start = () => [clock(0), data(1), clock(1), data(0)];

  start();
  expect([send(0x26 << 1), send(0)]).toEqual([false, false]);
  start();
  expect([send(0x27 << 1), send(0xa1)]).toEqual([true, true]);
  start();
  expect([send((0x27 << 1) | 1), exchange(0x1fe).byte, exchange(0x1ff).byte]).toEqual([true, 0xa1, 0xa1]);
  expect(exchange(0x1ff).byte).toBe(0xff);
});

test("however parts are wired, they run, and every voltage is within the supply", () => {
  const steps = fc.array(
    fc.tuple(fc.constantFrom(...EDGE_PINS), fc.option(fc.boolean(), { nil: undefined })),
  );
  fc.assert(
    fc.property(anyParts, steps, (parts, levels) => {
      const { drive, wait, state, board } = bareBoard(parts);
      for (const [pin, level] of levels) {
        drive(pin, level);
        wait(900);
      }
      for (const id of Object.keys(parts)) expect(Object.values(state(id))).not.toContain(NaN);
      const volts = EDGE_PINS.map((pin) => board.edge[pin].voltage ?? 0);
      expect(volts.filter((one) => !(one > -0.001 && one < 3.301))).toEqual([]);
    }),
    { numRuns: 60 },
  );
});
