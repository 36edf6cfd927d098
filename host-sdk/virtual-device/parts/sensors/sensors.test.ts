import { describe, expect, test } from "vitest";
import { bareBoard } from "../testing/bare-board.js";

describe("a button", () => {
  const onP5 = (attrs) => bareBoard({ button: ["wokwi-pushbutton", { "1.r": "P5", "2.l": "GND" }, attrs] });

  test("bounces for a millisecond each way", () => {
    const { set, record, isHigh } = onP5();
    for (const pressed of [1, 0]) {
      set("button", "pressed", pressed);
      const lengths = record("P5", 5000);
      expect([lengths.reduce((sum, length) => sum + length), isHigh("P5")]).toEqual([1000, !pressed]);
    }
  });

  test("does not, if the diagram says so", () => {
    const { set, record, isHigh } = onP5({ bounce: "0" });
    set("button", "pressed", 1);
    expect([record("P5", 5000), isHigh("P5")]).toEqual([[], false]);
  });
});

test("a potentiometer starts at its value, and turns the other way if its ends are swapped", () => {
  const { board, set } = bareBoard({
    knob: ["wokwi-potentiometer", { SIG: "P1" }, { value: "341" }],
    swapped: ["wokwi-potentiometer", { SIG: "P2", VCC: "GND", GND: "3V" }, { value: "341" }],
  });
  expect([board.edge.P1.voltage, board.edge.P2.voltage]).toEqual([expect.closeTo(1.1), expect.closeTo(2.2)]);
  const ends = [0, 1].map((position) => (set("knob", "position", position), board.edge.P1.voltage));
  expect(ends).toEqual([expect.closeTo(0), expect.closeTo(3.3)]);
});

describe("an HC-SR04", () => {
  test("echoes for 58 µs a centimetre, and ignores a trigger meanwhile", () => {
    const { pulse, record, set } = bareBoard({ sonar: ["wokwi-hc-sr04", { TRIG: "P1", ECHO: "P2" }] });
    pulse("P1", 10);
    expect(record("P2", 50_000)).toEqual([460, 400 * 58]);
    set("sonar", "distance", 12.5);
    pulse("P1", 10, 100);
    pulse("P1", 10);
    expect(record("P2", 50_000)).toEqual([350, 725]);
  });

  test("can share one pin, through a resistor from ECHO, and does not trigger itself", () => {
    const { pulse, drive, record } = bareBoard({
      sonar: ["wokwi-hc-sr04", { TRIG: "P8", ECHO: "r:1" }, { distance: "10" }],
      r: ["wokwi-resistor", { 2: "P8" }, { value: "1800" }],
    });
    pulse("P8", 10);
    drive("P8", undefined);
    expect(record("P8", 50_000)).toEqual([460, 580]);
  });
});

describe("a DHT", () => {
  /** The five bytes that it sends after the line has been low for `time`, or nothing. */
  function ask(type, attrs, time) {
    const { drive, wait, record } = bareBoard({ dht: [type, { SDA: "P8" }, attrs] });
    drive("P8", false);
    wait(time);
    drive("P8", undefined);
    const [, ...lengths] = record("P8", 10_000);
    if (lengths.length === 0) return undefined;
    expect([lengths.length, ...lengths.slice(0, 2)]).toEqual([2 + 80 + 1, 80, 80]);
    const bits = lengths.slice(2).flatMap((length, index) => (index % 2 ? [Number(length > 50)] : []));
    return bits
      .join("")
      .match(/.{8}/g)
      .map((byte) => parseInt(byte, 2));
  }

  test.each([
    ["wokwi-dht22", "35.1", "65.2", [0x02, 0x8c, 0x01, 0x5f, 0xee]],
    ["wokwi-dht22", "-10.1", "100", [0x03, 0xe8, 0x80, 0x65, 0xd0]],
    ["wokwi-dht22", "-0.01", "0", [0, 0, 0, 0, 0]],
    ["dht11", "24.4", "53", [53, 0, 24, 4, 81]],
    ["dht11", "-10.1", "53", [53, 0, 10, 0x81, 192]],
  ])("%s sends %s °C and %s percent", (type, temperature, humidity, bytes) => {
    expect(ask(type, { temperature, humidity }, 18_000)).toEqual(bytes);
  });

  test("answers only a request that is long enough for its kind", () => {
    const answers = (type) => [500, 1000, 18_000].map((time) => ask(type, {}, time) !== undefined);
    expect([answers("wokwi-dht22"), answers("dht11")]).toEqual([
      [false, true, true],
      [false, false, true],
    ]);
  });
});
