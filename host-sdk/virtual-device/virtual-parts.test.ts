import { expect, test } from "vitest";
import { diagramOf } from "../../e2e/support/diagrams.js";
import { VirtualMicrobit } from "./virtual-microbit.js";

const diagram = diagramOf({
  button: ["wokwi-pushbutton", { "1.l": "P5", "2.l": "r:1" }, { bounce: "0" }],
  r: ["wokwi-resistor", { 2: "GND" }, { value: "100" }],
  sonar: ["wokwi-hc-sr04", { TRIG: "P1", ECHO: "P2" }, { distance: "30" }],
  keys: ["wokwi-membrane-keypad"],
});
const board = () => new VirtualMicrobit({ clock: "virtual", diagram });

test("a part's controls are set and read back, and its pins and the board's follow", () => {
  const virtual = board();
  expect(virtual.parts.map(({ id }) => id)).toEqual(["button", "sonar"]);
  const levels = () => [virtual.part("button").level("1.r"), virtual.part("microbit").level("P5")];
  expect([virtual.part("sonar").get("distance"), levels()]).toEqual([30, [1, 1]]);
  virtual.part("button").set("pressed", true);
  expect([virtual.part("button").get("pressed"), levels()]).toEqual([1, [0, 0]]);
});

test.each([
  ["sonar", "distance", 401, '"distance" of sonar is from 2 to 400, not 401.'],
  ["sonar", "distance", "40", 'not "40".'],
  ["button", "pressed", 0.5, '"pressed" of button is 0 or 1, not 0.5.'],
  ["sonar", "range", 1, 'sonar has no control "range". It has distance.'],
  ["r", "value", 1, "r has no controls"],
  ["radar", "distance", 1, 'No part has the id "radar". The diagram has microbit, button, r and sonar.'],
  ["keys", "pressed", 1, 'has no "wokwi-membrane-keypad"'],
])("setting %s's %s to %j is refused", (id, control, value, message) => {
  expect(() => board().part(id).set(control, value)).toThrow(message);
});

test("a wrong diagram leaves the parts as they were, and a right one retires them", () => {
  const virtual = board();
  const sonar = virtual.part("sonar");
  expect(() => virtual.setDiagram("{}")).toThrow('"parts"');
  sonar.set("distance", 5);
  virtual.setDiagram(undefined);
  expect([virtual.parts, virtual.remarks]).toEqual([[], []]);
  expect(() => sonar.set("distance", 6)).toThrow("earlier diagram");
});
