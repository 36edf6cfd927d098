import fc from "fast-check";
import { expect, test } from "vitest";
import { FRAMES_KEPT, litPalette, Shield } from "./shield.js";

const packet = (message) => Buffer.from(JSON.stringify(message));
const filled = (type, length, value, runId = "1") =>
  packet({ type, runId, data: Buffer.alloc(length, value).toString("base64") });

function makeShield() {
  const sent = [];
  return { sent, shield: new Shield((message) => sent.push(Object.values(message).join(" "))) };
}

test("a storm of initialize gets one answer, and a later one another", () => {
  const { shield, sent } = makeShield();
  for (const time of [0, 5, 10, 15, 1000]) shield.receive(packet({ type: "initialize" }), time);
  expect(sent).toEqual(["display-on", "display-on"]);
});

test("the palette outlives a change of runId, repaints, and is dimmed", () => {
  const { shield } = makeShield();
  shield.receive(filled("show-image", 19200, 0x12), 0);
  shield.receive(filled("set-palette", 48, 200), 0);
  expect(shield.history).toHaveLength(2);
  shield.receive(filled("show-image", 19200, 0x13, "2"), 0);
  shield.receive(packet({ type: "set-brightness", value: 50 }), 0);
  expect([shield.history.at(-1).pixels[0], litPalette(shield.history.at(-1))[9]]).toEqual([3, 100]);
});

test("only frames that differ are kept, up to a bound", () => {
  const { shield } = makeShield();
  for (let index = 0; index < 1000; index++) shield.receive(filled("show-image", 19200, index >> 1), 0);
  expect([shield.received, shield.history.length, shield.history.at(-2).pixels[0]]).toEqual([
    1000,
    FRAMES_KEPT,
    498 & 15,
  ]);
});

test("whatever else arrives is counted", () => {
  const typed = fc
    .record({ type: fc.constantFrom("show-image", "set-palette", "other"), data: fc.jsonValue() })
    .map(packet);
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.jsonValue().map(packet), typed), (bytes) => {
      const { shield } = makeShield();
      shield.receive(bytes, 0);
      expect([shield.skipped, shield.history.length]).toEqual([1, 0]);
    }),
  );
});

test("a button rises when its last holder lets go, and when the power does", () => {
  const { shield, sent } = makeShield();
  shield.buttons.set("finger", "left");
  shield.buttons.set("key", "left");
  shield.buttons.set("finger", "up");
  shield.togglePower();
  expect(sent).toEqual([
    "button-down left",
    "button-down up",
    "button-up left",
    "button-up up",
    "display-off",
  ]);
});
