import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFAULT_PALETTE } from "../sdk/common/shared.js";
import { toGif } from "./export.js";
import { parseLiteral } from "./model/formats/literal.js";
import { matchColours } from "./model/formats/sheet.js";
import { convert, summarise } from "./model/import/conversion.js";
import { readGif } from "./model/import/gif.js";
import { likelySize, outcomeOf } from "./model/import/plan.js";
import { LED_PALETTE } from "./views/painting.js";

const leds = ["#....", "..#.#", "..#.#"].map((row) => parseLiteral(`${row}\n`.repeat(5)));

test.each([
  ["an LED animation", { frames: leds, interval: 333, led: { shown: false } }, LED_PALETTE, 16],
  ["a small sprite", { frames: ["12\n34", "..\n5f"].map(parseLiteral), interval: 25 }, DEFAULT_PALETTE, 2],
])("the enlarged GIF of %s comes back as it was", (_name, sprite, palette, scale) => {
  const source = { name: "a", ...readGif(toGif(sprite, palette, scale)) };
  const summary = summarise(source);
  const sheets = convert(source, summary, { size: likelySize(summary), palette: DEFAULT_PALETTE });
  expect(outcomeOf(summary, sheets, { repeatsFrames: true }).asFrames).toEqual({
    name: "a",
    tags: [],
    ...sprite,
  });
});

test("a stored GIF opens whole", () => {
  const { frames, ...rest } = readGif(readFileSync(new URL("model/fixtures/film-v1.gif", import.meta.url)));
  expect(rest).toMatchObject({ isLed: true, durations: [333, 333, 333] });
  expect(frames.map((frame) => matchColours(frame, LED_PALETTE))).toEqual(leds);
});
