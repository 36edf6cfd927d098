import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SerialParser } from "./index.js";

const pairsOf = (samples) => samples.map(({ series, value }) => [series, value]);
const parse = (text) => new SerialParser().push(text);

const CASES = {
  "\0x:1      \r": { x: 1 },
  "a.x = -1.5e2": { "a.x": -150 },
  "x:.5;y:+5\tz:5.": { x: 0.5, y: 5, z: 5 },
  "x:0x1F y:-0x10": { x: 31, y: -16 },
  "light level: 5 lux, t: 21 °C h: 40%": { "light level": 5, t: 21, h: 40 },
  "x:1 y:2 g:3 m: 4": { x: 1, y: 2, g: 3, m: 4 },
  "温度：２５，湿度：−３": { 温度: 25, 湿度: -3 },
  "حرارة:٢٥٫٥": { حرارة: 25.5 },
  "Größe:1,5m": { Größe: 1.5 },
  "acc: (1, 2, 3)": { "acc.0": 1, "acc.1": 2, "acc.2": 3 },
  "state:on,x:1,when:12:30:05": { x: 1 },
  "sensor 1:25": { "sensor 1": 25 },
  "48092:5": { 48092: 5 },
  "12:30:05.120 -> x:1": { x: 1 },
  "\x1b[32mx:1\x1b[0m": { x: 1 },
  "21.5 °C": { "data.0": 21.5 },
  "1\t2\t": { "data.0": 1, "data.1": 2 },
  "1,5;2,5": { "data.0": 1.5, "data.1": 2.5 },
  "1,,nan,4": { "data.0": 1, "data.3": 4 },
  "[1, 'a, b', 3]": { "data.0": 1, "data.2": 3 },
  "(7,)": { "data.0": 7 },
  "x y\n1 2": { "data.x": 1, "data.y": 2 },
  "Time, temp\n1, 2": { "data.Time": 1, "data.temp": 2 },
  "Hello, world\n1,2": { "data.0": 1, "data.1": 2 },
  "Starting up\n1 2": { "data.0": 1, "data.1": 2 },
  "{'acc': {'x': 1e3}, 'on': True}": { "acc.x": 1000 },
  '{"t":1,"s":7,"v":2}': { radio: 2 },
  "Heat: 21 Celsius": { Heat: 21 },
  "Cell: 3.3 volts, Walk: 12 steps; v = 3 miles per hour": { Cell: 3.3, Walk: 12, v: 3 },
  "X: 0.1, Z: 9.8 m/s^2": { X: 0.1, Z: 9.8 },
  "Damp: 45 %\tHeat: 21.5 *C": { Damp: 45, Heat: 21.5 },
  "Heat: 21.5 *C Dust: 4 µg/m3 Air: 20 degrees C": { Heat: 21.5, Dust: 4, Air: 20 },
  "x:1 light level: 5": { x: 1, "light level": 5 },
  "temp 21": { temp: 21 },
  "Light level 200": { "Light level": 200 },
  "temp 21 C heading -90": { temp: 21, heading: -90 },
  "acc 1 2": { "acc.0": 1, "acc.1": 2 },
  "starting up\ntemp 21": { temp: 21 },
  "temp,21\nLight,200\ndamp, 4": { temp: 21, Light: 200, damp: 4 },
  "('temp', 22)\n(\"Light level:\", 210)": { temp: 22, "Light level": 210 },
  "temp;21,5": { temp: 21.5 },
  "temp,21,C": { temp: 21 },
  "Temp (C)\t21\tLight level\t200": { "Temp (C)": 21, "Light level": 200 },
  "temp:\t21\tlight:\t200": { temp: 21, light: 200 },
  "sensor,value\ntemp,21": { temp: 21 },
  "day,temp\nMon,21": { "data.temp": 21 },
  "true,1": { "data.1": 1 },
  "a,b,c\n1,2,3\n4,5,": { "data.a": 4, "data.b": 5, "data.c": 3 },
  "a\tb\tc\n1\t\t\n4\t5\t": { "data.a": 4, "data.b": 5 },
  "x:12<DAPLink:Overflow>\n34\nx:5": { x: 5 },
  [`${"1,".repeat(200)}\nx:1`]: {
    ...Object.fromEntries(Array.from({ length: 200 }, (_, column) => [`data.${column}`, 1])),
    x: 1,
  },
};

test.each(Object.entries(CASES))("%j", (line, expected) => {
  expect(Object.fromEntries(pairsOf(parse(`${line}\n`)))).toEqual(expected);
});

test.each([
  "12:30",
  "9:05",
  "12:30:05",
  "Started at 9:30",
  "2026-01-02 12:30:05",
  "time: 12:30:05",
  "2026-01-02",
  "1.2.3",
  "3 little pigs",
  "Ready, 3",
  "1, 2, buckle my shoe",
  "Note: 3 pigs went out",
  "Warning: 3 retries",
  "Step: 3 done.",
  "The temperature is 21",
  "Found 3 devices",
  "Waiting 5 s",
  "Starting test 2",
  "line 3",
  "Error 5",
  "ValueError: 3 values",
  "OSError: 28",
  "x:1e999",
  "x:NaN",
  "TypeError: function takes 2 positional arguments",
  '  File "main.py", line 3, in <module>',
  ">>> x=5",
  "MicroPython v1.9.2-34-gd64154c73 on 2017-09-01; micro:bit v1.0.1 with nRF51822",
  "http://10.1",
  '{"t":1,"s":7,"n":"hi"}',
])("%j is not data", (line) => expect(parse(`${line}\n`)).toEqual([]));

test("prose between rows does not replace their header", () => {
  expect(pairsOf(parse("x,y\n1,2\nHello, world\n3,4\n")).slice(2)).toEqual([
    ["data.x", 3],
    ["data.y", 4],
  ]);
});

test("units, senders, their times and sources are kept", () => {
  const parser = new SerialParser();
  expect(parser.push(">t:5:21§C\nx:1", { source: "a" })).toHaveLength(1);
  expect(parser.push('{v:2,t:1,s:7,n:"a"}\n>t:5:21§C\n', { source: "b" })).toEqual([
    { series: "a", value: 2, time: 1, sender: "7", source: "b" },
    { series: "t", value: 21, time: 5, unit: "C", source: "b" },
  ]);
  expect(parser.push("2\n", { source: "a" })).toEqual([{ series: "x", value: 12, source: "a" }]);
});

test("a printed time with a unit is the time of its line", () => {
  const timesOf = (text) => parse(text).map(({ time }) => time);
  expect(timesOf("Zeit (min),x\n2,5\n")).toEqual([120_000, 120_000]);
  expect(timesOf("time: 3 s, x: 1\nmillis:7,x:1\n")).toEqual([3000, 3000, 7, 7]);
  expect(timesOf("time:3,x:1\nt:21,x:1\nhours:8,x:1\n")).toEqual(Array(6).fill(undefined));
});

test("a line over 64 KiB is skipped, and the next one read", () => {
  expect(pairsOf(parse(`${"1,".repeat(40_000)}\nx:1\n`))).toEqual([["x", 1]]);
});

test("any cut of any bytes gives the same finite samples", () => {
  const piece = fc.oneof(
    fc.constantFrom(...Object.keys(CASES), "\n", "\r\n", "\n"),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 20 }),
      fc.array(fc.nat(30), { maxLength: 60 }),
      (pieces, lengths) => {
        const bytes = Buffer.from(pieces.join(""));
        const parser = new SerialParser();
        let offset = 0;
        const cut = [...lengths, Infinity].flatMap((length) =>
          parser.push(bytes.subarray(offset, (offset += length))),
        );
        expect(cut).toEqual(parse(bytes.toString()));
        expect(cut.every(({ value }) => Number.isFinite(value))).toBe(true);
      },
    ),
    { numRuns: 1000 },
  );
});

test.runIf(process.env.MAKEDOCK_CORPUS)("the reference lines", () => {
  for (const { name, input, samples } of JSON.parse(
    readFileSync(`${process.env.MAKEDOCK_CORPUS}/serial-lines.json`, "utf8"),
  )) {
    expect(pairsOf(parse(input)), name).toEqual(samples);
  }
});
