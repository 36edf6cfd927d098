import fc from "fast-check";
import { expect, test } from "vitest";
import { anyParts } from "../../../e2e/support/any-parts.js";
import { diagramOf } from "../../../e2e/support/diagrams.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { readDiagram } from "./read-diagram.js";
import { remarksOn } from "./remarks.js";

const LED = { id: "led", type: "wokwi-led" };
const wired = (parts, ...connections) => ({ parts, connections });
const withAttrs = (type, attrs) => wired([{ id: "part", type, attrs }]);
const wiring = (diagram) =>
  Object.fromEntries(readDiagram(diagram).parts.map(({ id, wiredTo }) => [id, wiredTo]));

test("wires are followed through breadboards, resistors and symbols, as Wokwi saves them", () => {
  const diagram = wired(
    [
      { id: "bit", type: "board-microbit", top: 0, left: 0, attrs: {} },
      { id: "bb", type: "wokwi-breadboard-half" },
      { id: "r", type: "wokwi-resistor", attrs: { value: "4.7k" } },
      { id: "gnd", type: "wokwi-gnd" },
      { id: "note", type: "wokwi-text", attrs: { text: "Hello" } },
      { id: "key", type: "wokwi-pushbutton-6mm" },
      LED,
    ],
    ["bit:TX", "$serialMonitor:RX", "", []],
    ["bit:P8", "bb:5t.a", "green", ["v10", "*", "h-5"]],
    ["r:1", "bb:5t.e", "", ["$bb"]],
    ["r:2", "bb:5b.f"],
    ["led:A", "bb:5b.j"],
    ["led:C", "bb:tn.20"],
    ["bb:tn.1", "gnd:GND"],
    ["key:1.r", "bit:P18"],
    ["key:2.r", "bit:P1"],
  );
  expect(wiring(diagram)).toEqual({
    r: { 1: "P8", 2: "P8" },
    key: { "1.l": "3V", "2.l": "P1" },
    led: { A: "P8", C: "GND" },
  });
  expect(readDiagram(diagram)).toMatchObject({
    boardId: "bit",
    unknown: [],
    parts: [{ attrs: { value: "4700" } }, {}, {}],
  });
});

test("text with a byte-order mark and CRLF reads the same, and the board may be left out", () => {
  const diagram = wired([LED], ["led:A", "microbit:P0"], ["led:C", "microbit:GND.2"]);
  const text = `\uFEFF${JSON.stringify(diagram, null, 2).replaceAll("\n", "\r\n")}`;
  expect(wiring(text)).toEqual({ led: { A: "P0", C: "GND" } });
});

test("attributes give the controls their first values, as text or as numbers", () => {
  const [part] = readDiagram(
    withAttrs("wokwi-dht22", { temperature: -3.5, humidity: " ", label: "Shed" }),
  ).parts;
  expect(part.controls).toEqual({ temperature: -3.5, humidity: 40 });
  expect(part.attrs.label).toBe("Shed");
});

test.each([
  ["{", "diagram.json is not valid JSON"],
  [{}, 'must have a list called "parts"'],
  [{ version: 2, parts: [] }, "has version 2"],
  [wired([LED, { type: "wokwi-led" }]), 'part 2 has no "id"'],
  [wired([{ id: "led" }]), 'led has no "type"'],
  [wired([LED, LED]), 'two parts have the id "led"'],
  [wired(Array(201).fill(LED)), "201 parts, and the most is 200"],
  [wired([{ id: "uno", type: "wokwi-arduino-uno" }]), 'Change the type of uno from "wokwi-arduino-uno"'],
  [wired(["a", "b"].map((id) => ({ id, type: "board-microbit" }))), "one micro:bit, and it has a and b"],
  [wired(["maqueen", "cutebot"].map((id) => ({ id, type: id }))), "one robot"],
  [wired([LED], ["led:A"]), "connection 1 must start with the two ends"],
  [wired([LED], ["led", "microbit:P0"]), 'a wire ends at "led". Write a part and a pin'],
  [wired([LED], ["lde:A", "microbit:P0"]), 'no part has the id "lde"'],
  [wired([LED], ["led:K", "microbit:P0"]), 'led has no pin "K". Its pins are A, C.'],
  [wired([LED], ["led:A", "microbit:P21"]), 'microbit has no pin "P21"'],
  [wired([{ id: "lcd", type: "wokwi-lcd1602" }], ["lcd:SDA", "microbit:P20"]), 'add "pins": "i2c"'],
  [
    wired([LED], ["led:A", "microbit:3V"], ["led:A", "microbit:GND"]),
    "from led:A to microbit:GND joins 3V to GND",
  ],
  [withAttrs("wokwi-hc-sr04", { distance: "1,5" }), '"distance" of part must be from 2 to 400, not "1,5"'],
  [withAttrs("wokwi-resistor", { value: "220 ohms" }), "must be a number from 0 up"],
  [withAttrs("wokwi-led-ring", { pixels: "2.5" }), "must be a whole number"],
  [withAttrs("wokwi-lcd1602", { pins: "spi" }), 'must be full or i2c, not "spi"'],
  [withAttrs("wokwi-neopixel", []), '"attrs" of part must be an object'],
])("a wrong diagram is refused with its cause: %#", (diagram, cause) => {
  expect(() => readDiagram(diagram)).toThrow(cause);
});

test("the order and the direction of the wires change nothing", () => {
  const direct = (diagram) => {
    const { parts, boardNets } = readDiagram(diagram);
    return { nets: parts.map(({ nets }) => nets), boardNets };
  };
  fc.assert(
    fc.property(anyParts, (parts) => {
      const diagram = diagramOf(parts);
      const connections = diagram.connections.map(([from, to]) => [to, from]).reverse();
      expect(direct({ ...diagram, connections })).toEqual(direct(diagram));
    }),
  );
});

test("with any value in any place, a diagram is read or refused, and nothing else is thrown", () => {
  const placesIn = (value) =>
    value instanceof Object
      ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
      : [];
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom("constructor", "__proto__", "0:toString"),
  );
  fc.assert(
    fc.property(anyParts, fc.nat(), odd, (parts, index, value) => {
      const diagram = structuredClone(diagramOf(parts));
      const places = placesIn(diagram);
      Reflect.set(...places[index % places.length], value);
      try {
        remarksOn(readDiagram(diagram), { version: "V2", shield: true });
      } catch (error) {
        expect(error).toBeInstanceOf(MakeDockError);
      }
    }),
    { numRuns: 300 },
  );
});
