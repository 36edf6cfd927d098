import fc from "fast-check";
import { expect, test } from "vitest";
import { readDiagram } from "../../../../host-sdk/virtual-device/diagram/read-diagram.js";
import { remarksOn } from "../../../../host-sdk/virtual-device/diagram/remarks.js";
import { choiceOf, completed, partsIn } from "./choices.js";
import { withoutPart, withPart, withPartChanged } from "./diagram-edits.js";
import { KINDS } from "./kinds.js";

const BY_HAND = `\uFEFF{
\t"author": "Class 7b",
\t"parts": [
\t\t{"id": "mb", "type": "board-microbit", "top": 1.50},
\t\t{"id": "r", "type": "wokwi-resistor"},
\t\t{"id": "led1", "type": "wokwi-led", "attrs": {"label": "Stop"}},
\t\t{"id": "go", "type": "wokwi-led"},
\t\t{"id": "odd", "type": "wokwi-ili9341"}
\t],
\t"connections": [
\t\t["mb:P0", "r:1", "blue", ["v10"]],
\t\t["r:2", "led1:A", "blue"],
\t\t["go:A", "mb:P1", "green"],
\t\t["go:C", "led1:C", "black"],
\t\t["led1:C", "mb:GND", "black"]
\t]
}
`.replaceAll("\n", "\r\n");

const adding = (text, type) => withPart(text, completed({ type }, partsIn(text)));
const wiringOf = (text) => Object.fromEntries(partsIn(text).map(({ id, wiredTo }) => [id, wiredTo]));
function changing(text, id, { pins = {}, attrs = {} }) {
  const before = choiceOf(partsIn(text).find((part) => part.id === id));
  const after = { ...before, pins: { ...before.pins, ...pins }, attrs: { ...before.attrs, ...attrs } };
  return withPartChanged(text, id, before, after);
}

test.each(Object.keys(KINDS))("a new %s is wired so that it works", (type) => {
  const schematic = readDiagram(adding(undefined, type));
  expect([schematic.parts.map((part) => part.type), remarksOn(schematic, { version: "V1" })]).toEqual([
    [type],
    [],
  ]);
});

test("a new part takes a free id and pin, in the file's own style", () => {
  expect(adding(BY_HAND, "wokwi-led")).toBe(
    BY_HAND.replace(
      '9341"}',
      '$&,\r\n\t\t{ "type": "wokwi-led", "id": "led2", "attrs": { "color": "red" } }',
    ).replace(
      '"mb:GND", "black"]',
      '$&,\r\n\t\t[ "led2:A", "mb:P2", "green" ],\r\n\t\t[ "led2:C", "mb:GND", "black" ]',
    ),
  );
});

test("a change keeps the resistor, the wire's route and the other attributes", () => {
  expect(changing(BY_HAND, "led1", { pins: { A: "P8" }, attrs: { color: "blue" } })).toBe(
    BY_HAND.replace("mb:P0", "mb:P8").replace('"Stop"', '"Stop", "color": "blue"'),
  );
});

test("a part that got its ground through another keeps it", () => {
  expect(wiringOf(withoutPart(BY_HAND, "led1"))).toEqual({ go: { A: "P1", C: "GND" } });
  expect(wiringOf(changing(BY_HAND, "led1", { pins: { C: "P2" } }))).toEqual({
    led1: { A: "P0", C: "P2" },
    go: { A: "P1", C: "GND" },
  });
});

test("no edit rewires another part, and removing what was added gives the text back", () => {
  const types = Object.keys(KINDS).filter((type) => KINDS[type].stem !== "robot");
  const starts = [
    BY_HAND,
    JSON.stringify(JSON.parse(BY_HAND.slice(1))),
    '{ "parts": [], "connections": [] }',
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...types), fc.constantFrom("P0", "P1", "P2")), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(fc.constantFrom(...starts), steps, (start, additions) => {
      let text = start;
      const added = additions.map(([type, boardPin]) => {
        const before = wiringOf(text);
        text = adding(text, type);
        const part = partsIn(text).at(-1);
        const pins = Object.fromEntries(
          Object.keys(choiceOf(part).pins)
            .slice(0, 1)
            .map((pin) => [pin, boardPin]),
        );
        text = changing(text, part.id, { pins });
        expect(wiringOf(text)).toEqual({ ...before, [part.id]: { ...part.wiredTo, ...pins } });
        return part.id;
      });
      expect(added.reduce(withoutPart, text)).toBe(start);
    }),
    { numRuns: 50 },
  );
});
