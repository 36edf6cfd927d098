import { expect, test } from "vitest";
import { diagramOf } from "../../../e2e/support/diagrams.js";
import { readDiagram } from "./read-diagram.js";
import { remarksOn } from "./remarks.js";

const remarks = (parts, board = { version: "V2" }) => remarksOn(readDiagram(diagramOf(parts)), board);

test.each([
  [
    ["wokwi-servo", { PWM: "P1", GND: null }],
    "it has no power. Wire its pin V+ to 3V, and its pin GND to GND.",
  ],
  [["wokwi-hc-sr04", { TRIG: "P1" }], "Nothing is wired to pin ECHO of it."],
  [["wokwi-led", { A: "GND", C: "P1" }], "it is the wrong way round"],
  [["board-ssd1306", { SCL: "P20", SDA: "P19" }], "SCL and SDA of it are swapped."],
  [["wokwi-potentiometer", { SIG: "P8" }], "it is on P8, which cannot measure a voltage."],
  [["wokwi-buzzer", { 1: "P3", 2: "P4" }], "it shares P3 and P4 with the LED display."],
])("wiring that cannot work is pointed out: %#", (it, text) => {
  expect(remarks({ it })).toEqual([{ kind: "wiring", part: "it", message: expect.stringContaining(text) }]);
});

test("good wiring gets no remark, and P9 is the display's only on a V1", () => {
  const parts = {
    led: ["wokwi-led", { A: "P9", C: "GND" }],
    knob: ["wokwi-potentiometer", { SIG: "P1", VCC: "GND", GND: "3V" }],
    oled: ["board-ssd1306"],
  };
  expect([remarks(parts), remarks({ robot: ["maqueen"] })]).toEqual([[], []]);
  expect(remarks(parts, { version: "V1" })).toMatchObject([{ part: "led" }]);
});

test("a part that we lack is named, and the rest is kept", () => {
  const parts = { keys: ["wokwi-membrane-keypad", { R1: "P13" }], led: ["wokwi-led", { A: "P0", C: "GND" }] };
  expect(remarks(parts, { version: "V2", shield: true })).toEqual([
    {
      kind: "unknown",
      part: "keys",
      message: 'The virtual board has no "wokwi-membrane-keypad", so it runs without keys.',
    },
  ]);
  expect(readDiagram(diagramOf(parts)).parts).toMatchObject([{ id: "led" }]);
});

test("a part that is wired only to one that we lack is not blamed for it", () => {
  const parts = { chip: ["wokwi-74hc595"], led: ["wokwi-led", { A: "chip:Q0", C: "GND" }] };
  expect(remarks(parts).map(({ kind }) => kind)).toEqual(["unknown"]);
});

test("a clash with the shield names the part and its pins, or the board for a bare resistor", () => {
  const shielded = { version: "V2", shield: true };
  const message = "oled uses P20, which the display shield needs too, so the shield is unplugged.";
  expect(remarks({ oled: ["board-ssd1306"] }, shielded)).toEqual([{ kind: "shield", part: "oled", message }]);
  expect(remarks({ r: ["wokwi-resistor", { 1: "P8", 2: "GND" }] }, shielded)).toMatchObject([
    { part: "microbit" },
  ]);
});
