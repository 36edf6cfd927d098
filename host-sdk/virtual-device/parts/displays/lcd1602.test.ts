import { expect, test } from "vitest";
import { bareBoard } from "../testing/bare-board.js";

const [RS, RW, E, LIGHT] = [1, 2, 4, 8];
const [CLEAR, HOME, ON, TWO_LINES, GLYPH, PLACE] = [0x01, 0x02, 0x0c, 0x28, 0x40, 0x80];
const codesOf = (text) => [...text].map((character) => character.charCodeAt(0));

/** An LCD behind its adapter, started as the datasheet's "initializing by instruction" does. */
function started() {
  const { i2c, state, powerCycle } = bareBoard({ lcd: ["wokwi-lcd1602", {}, { pins: "i2c" }] });
  const adapter = i2c(0x27);
  const half = (bits) => adapter.write(bits | LIGHT | E, bits | LIGHT);
  const send = (flags, bytes) =>
    bytes.forEach((byte) => [byte, byte << 4].forEach((bits) => half((bits & 0xf0) | flags)));
  const command = (...bytes) => send(0, bytes);
  const start = () => {
    for (const bits of [0x30, 0x30, 0x30, 0x20]) half(bits);
    command(TWO_LINES, ON, CLEAR);
  };
  function read(flags) {
    const [high, low] = [0, 1].map(() => {
      adapter.write(0xf0 | RW | flags | E);
      const [byte] = adapter.read(1);
      adapter.write(0xf0 | RW | flags);
      return byte >> 4;
    });
    return (high << 4) | low;
  }
  start();
  const lines = () => state("lcd").lines.map((line) => line.trimEnd());
  return {
    adapter,
    half,
    start,
    command,
    read,
    lines,
    powerCycle,
    print: (text) => send(RS, codesOf(text)),
    state: () => state("lcd"),
  };
}

test("a line holds 40 characters, of which 16 show, and the next starts at 0x40", () => {
  const { print, command, lines } = started();
  print("0123456789".repeat(4) + "wrapped");
  expect(lines()).toEqual(["0123456789012345", "wrapped"]);
  command(PLACE | 0x42);
  print("!");
  command(0x1c, 0x1c);
  expect(lines()).toEqual(["8901234567890123", "  wr!pped"]);
  command(HOME, 0x18);
  expect(lines()).toEqual(["1234567890123456", "r!pped"]);
});

test("it writes backwards, or moves the text as it writes", () => {
  const { print, command, lines } = started();
  command(0x04, PLACE | 5);
  print("abc");
  expect(lines()[0]).toBe("   cba");
  command(CLEAR, 0x07, PLACE | 16);
  print("abc");
  expect(lines()[0]).toBe("abc".padStart(16));
});

test("it keeps a program's own characters, and shows the rest as its font does", () => {
  const { print, command, state, lines } = started();
  command(GLYPH | 8);
  print("\x1f\xea");
  command(PLACE, 0x0f);
  print("\x01\x09\xdf\\~\xb1\xf4");
  expect(lines()[0]).toBe("\x01\x01°¥→ｱΩ");
  expect(state().glyphs.slice(8, 11)).toEqual([0x1f, 0x0a, 0]);
  expect(state().cursor).toEqual({ row: 0, column: 7, underline: true, blink: true });
});

test("the address and the text can be read back", () => {
  const { print, command, read } = started();
  command(PLACE | 0x43);
  print("Hi");
  expect(read(0)).toBe(0x45);
  command(PLACE | 0x43);
  expect([read(RS), read(RS)]).toEqual(codesOf("Hi"));
});

test("switching it off keeps the text, and taking its power does not", () => {
  const { adapter, print, command, lines, state, powerCycle, start } = started();
  print("Hi");
  command(0x08);
  adapter.write(0);
  expect([lines(), state().backlight]).toEqual([["", ""], false]);
  command(ON);
  expect([lines(), state().backlight]).toEqual([["Hi", ""], true]);
  powerCycle();
  expect(lines()).toEqual(["", ""]);
  start();
  print("Ho");
  expect(lines()).toEqual(["Ho", ""]);
});

test("it can be started again after a reset in the middle of a byte", () => {
  const { half, start, print, lines } = started();
  half(0x40 | RS);
  start();
  print("Hi");
  expect(lines()).toEqual(["Hi", ""]);
});

test("without the adapter, it takes eight wires", () => {
  const data = ["P0", "P1", "P2", "P8", "P12", "P13", "P14", "P15"];
  const pins = Object.fromEntries(data.map((pin, bit) => [`D${bit}`, pin]));
  const { drive, pulse, state } = bareBoard({
    lcd: [
      "wokwi-lcd1602",
      {
        ...pins,
        VCC: null,
        GND: null,
        SCL: null,
        SDA: null,
        VDD: "3V",
        VSS: "GND",
        RW: "GND",
        RS: "P16",
        E: "P9",
        A: "3V",
        K: "GND",
      },
    ],
  });
  for (const [index, byte] of [0x38, ON, ...codesOf("Hi")].entries()) {
    drive("P16", index > 1);
    data.forEach((pin, bit) => drive(pin, ((byte >> bit) & 1) === 1));
    pulse("P9", 1, 50);
  }
  expect(state("lcd")).toMatchObject({ lines: ["Hi".padEnd(16), " ".repeat(16)], backlight: true });
});
