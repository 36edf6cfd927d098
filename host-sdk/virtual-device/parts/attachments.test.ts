import { expect, test } from "vitest";
import { diagramOf } from "../../../e2e/support/diagrams.js";
import { readDiagram } from "../diagram/read-diagram.js";
import { bareBoard } from "./testing/bare-board.js";

const LED = { led: ["wokwi-led", { A: "P1", C: "GND" }] };

test("a change is told once, at the next frame", () => {
  const { attachments, drive, wait } = bareBoard(LED);
  wait(1000);
  const told = [];
  attachments.changes.listen((change) => told.push(change));
  drive("P1", true);
  wait(300_000);
  expect(told).toEqual([
    { id: "led", state: { brightness: 1 } },
    { id: "microbit", state: { pins: { P1: 1023 } } },
  ]);
});

test("another diagram takes the old wires off, and ends the old parts' timers", () => {
  const { attachments, pulse, wait, isHigh, state, drive } = bareBoard({
    sonar: ["wokwi-hc-sr04", { TRIG: "P1", ECHO: "P8" }],
    pull: ["wokwi-resistor", { 1: "P5", 2: "GND" }, { value: "100" }],
  });
  expect(isHigh("P5")).toBe(false);
  pulse("P1", 10);
  drive("P1", true);
  attachments.replace(readDiagram(diagramOf(LED)));
  wait(1000);
  expect([isHigh("P5"), isHigh("P8"), state("led")]).toEqual([true, false, { brightness: 1 }]);
});

test("the shield comes off while a part has one of its pins, and goes back on afterwards", () => {
  const { attachments, chip, board, isHigh } = bareBoard(
    {
      button: ["wokwi-pushbutton", { "1.l": "P14", "2.l": "r:1" }],
      r: ["wokwi-resistor", { 1: "P14", 2: "GND" }],
    },
    { shield: true },
  );
  const wake = () => chip.world.onSpi(board.edge.P13.pin, board.edge.P15.pin, Uint8Array.of(0x11, 0x29));
  wake();
  expect([isHigh("P14"), board.shield.isInUse]).toEqual([false, false]);
  attachments.replace(readDiagram(diagramOf(LED)));
  wake();
  expect([isHigh("P14"), board.shield.isInUse]).toEqual([true, true]);
});
