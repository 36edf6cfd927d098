import { expect, test } from "vitest";
import config from "../pxt.json";
import { textIn } from "./simulator.js";

const packet = {
  type: "messagepacket",
  channel: config.simx.channel,
  srcFrameIndex: 0,
  data: new TextEncoder().encode("on"),
};

test("only the first board's packets on our channel are read", () => {
  expect(textIn(packet)).toBe("on");
  expect(textIn({ ...packet, channel: "jacdac" })).toBeUndefined();
  expect(textIn({ ...packet, srcFrameIndex: 1 })).toBeUndefined();
  expect(textIn(null)).toBeUndefined();
});
