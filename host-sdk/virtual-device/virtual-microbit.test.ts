import { expect, test } from "vitest";
import { micropythonHex } from "../../e2e/support/boards.js";
import { openBoard } from "../../e2e/support/virtual-board.js";

test("on() gives a VirtualDevice's events, beside the older forms, until a listener is removed", async () => {
  const { virtual, board, printed } = await openBoard({ version: "V1" });
  await board.flash(micropythonHex());
  await printed(">>> ");
  const heard = { serial: [], leds: [], pins: [], screen: [], sound: [], logged: [] };
  const removers = Object.keys(heard).map((name) => virtual.on(name, (payload) => heard[name].push(payload)));
  const older = { bytes: [], leds: [] };
  virtual.onSerial((byte) => older.bytes.push(byte));
  virtual.onLeds((leds) => older.leds.push(leds));

  await board.write("from microbit import *\r");
  await board.write("display.set_pixel(0,0,9); print('\\u00e9')\r");
  await printed("é");
  await board.write("for v in 1,0,1: sleep(300); pin0.write_digital(v)\r\r");
  // One call, during which the pin changes three times.
  virtual.advance(1500);
  expect(heard.pins.map(({ P0 }) => P0).filter((level) => level % 1023 === 0)).toEqual([1023, 0, 1023]);
  expect(heard.serial.join("")).toBe(new TextDecoder().decode(Uint8Array.from(older.bytes)));
  expect(heard.leds).toEqual(older.leds);
  expect(heard.leds.at(-1)[0]).toBeGreaterThan(0.9);
  expect([heard.screen, heard.sound, heard.logged]).toEqual([[], [], []]);

  for (const remove of removers) remove();
  const before = structuredClone(heard);
  await board.write("display.clear(); pin0.write_digital(0); 6*7\r");
  await printed("42");
  virtual.advance(300);
  expect(heard).toEqual(before);
  expect(() => virtual.on("stored", () => {})).toThrow('no event "stored". It has leds,');
});
