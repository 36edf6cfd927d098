import { expect, test, vi } from "vitest";
import { Holds, printedKey } from "./holds.js";

function watched() {
  const changes = [];
  const onLatchUsed = vi.fn();
  const holds = new Holds((control, isDown) => changes.push((isDown ? "+" : "-") + control), onLatchUsed);
  return { holds, onLatchUsed, changes: () => changes.splice(0).join(" ") };
}

test("a control rises when its last holder lets go or slides away", () => {
  const { holds, changes } = watched();
  holds.press("finger", "A");
  holds.press("key", "A");
  holds.set("finger", "B");
  expect(changes()).toBe("+A +B");
  holds.letGo("key");
  expect(changes()).toBe("-A");
});

test("a latch outlasts its holder and the loss of focus, until the next press ends", () => {
  const { holds, changes } = watched();
  holds.press("finger", "A", true);
  holds.letGo();
  holds.press("finger", "A", true);
  expect(changes()).toBe("+A");
  holds.set("finger", undefined);
  expect(changes()).toBe("-A");
});

test("latchesNext latches one press, and release lets everything rise", () => {
  const { holds, changes, onLatchUsed } = watched();
  holds.latchesNext = true;
  for (const control of "ABC") holds.press("finger", control);
  expect([changes(), holds.latchesNext, onLatchUsed.mock.calls.length]).toEqual(["+A +B -B +C", false, 1]);
  holds.release();
  expect(changes()).toBe("-C -A");
});

test("a key is known by what is printed on it", () => {
  const keys = [
    ["a", "KeyQ"],
    ["ф", "KeyA"],
    ["!", "Digit1"],
    ["ArrowUp", "ArrowUp"],
  ];
  expect(keys.map(([key, code]) => printedKey({ key, code }))).toEqual(["A", "A", "1", "ArrowUp"]);
});
