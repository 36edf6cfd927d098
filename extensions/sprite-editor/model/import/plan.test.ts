import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_PALETTE } from "../../../sdk/common/shared.js";
import { generate, stretch } from "../bitmap.js";
import { emptyPicture } from "../picture.js";
import { decodePng } from "../formats/png.js";
import { convert, joinStills, summarise } from "./conversion.js";
import { likelyCutting, likelySize, outcomeOf, sizesOnOffer } from "./plan.js";
import { picture, rowsOf } from "./testing/pictures.js";
import { evenTiming } from "./timing.js";

const CORPUS = process.env.MAKEDOCK_CORPUS;

/** What the dialog first offers, or offers after these changes. */
function offered(given, conversion = {}, choices = {}) {
  const source = { name: "a", ...given };
  const summary = summarise(source);
  const sheets = convert(source, summary, {
    size: likelySize(summary),
    palette: DEFAULT_PALETTE,
    ...conversion,
  });
  const outcome = outcomeOf(summary, sheets, {
    cutting: likelyCutting(summary, sheets),
    repeatsFrames: true,
    ...choices,
  });
  return { ...outcome, summary, rows: outcome.pictures.map(rowsOf) };
}

const ofSheet = (rows, ...more) => offered({ frames: [picture(rows)] }, ...more);

test("pixel art that was enlarged, by a whole factor or not, gets its true size back", () => {
  const side = fc.integer({ min: 8, max: 20 });
  fc.assert(
    fc.property(side, fc.integer({ min: 16, max: 40 }), fc.nat(), (width, quarters, seed) => {
      const art = generate({ width, height: width }, (x, y) => 1 + ((seed + x * 7 + y * 4) % 15));
      const enlarged = Math.round((width * quarters) / 4);
      expect(ofSheet(stretch(art, { width: enlarged, height: enlarged })).rows).toEqual([rowsOf(art)]);
    }),
    { numRuns: 15 },
  );
});

test("a drawing of a few large blocks is left as it is", () => {
  const { summary, rows } = ofSheet("2277/2277/5588/5588");
  expect([rows, summary.trueSize]).toEqual([["2277/2277/5588/5588"], { width: 2, height: 2 }]);
});

test.each([
  ["a strip, with its empty frame", "2.7.", ["2", ".", "7"]],
  ["a column", "2/7/5", ["2", "7", "5"]],
  ["a sheet with a margin and gaps", "......./.22.77./.22.77./.......", ["22/22", "77/77"]],
  ["a tall figure", "2/7", ["2/7"]],
])("the cells of %s are guessed", (_, rows, expected) => {
  expect(ofSheet(rows).rows).toEqual(expected);
});

test("a grid that no drawing crosses is guessed", () => {
  const sheet = generate({ width: 96, height: 48 }, (x, y) => (x % 16 > 2 && y % 16 > x >> 4 ? 2 : 0));
  expect(ofSheet(sheet).cells.map(({ width, height }) => [width, height])).toEqual(Array(18).fill([16, 16]));
});

test("what the cells leave out is said, and the empty ones at the end can be kept", () => {
  const cutting = { width: 2, height: 1 };
  expect(ofSheet("22..7", {}, { cutting })).toMatchObject({
    rows: ["22"],
    emptyEnd: 1,
    remarks: ["The cells leave out 1 drawn pixel."],
  });
  expect(ofSheet("22..", {}, { cutting, keepsEmptyEnd: true }).rows).toEqual(["22", ".."]);
});

test("a plain background can be made transparent", () => {
  expect(ofSheet("323/277", { clearsBackground: true }).rows).toEqual([".2./277"]);
});

test("a photograph is fitted to the screen, and dithering keeps its shades", () => {
  const photo = emptyPicture({ width: 400, height: 200 });
  for (let at = 0; at < photo.rgba.length; at += 4)
    photo.rgba.set([60 + (at % 7), 60 + (at % 9), 60 + (at % 11), 255], at);
  const palette = ["#000000", "#ffffff", "#000000"];
  const whiteShare = (dithers) => {
    const [{ width, height, pixels }] = offered({ frames: [photo] }, { palette, dithers }).pictures;
    expect([width, height]).toEqual([160, 80]);
    return pixels.filter((colour) => colour === 1).length / pixels.length;
  };
  expect([whiteShare(false), whiteShare(true)]).toEqual([0, expect.closeTo(64 / 255, 1.7)]);
});

test("numbered files become frames in the order of their numbers, and others of one size stay together", () => {
  const still = (name, rows) => ({ name, frames: [picture(rows)] });
  const joined = joinStills([
    still("run_10", "7"),
    still("key", "555"),
    still("run_9", "22"),
    still("gem", "888"),
    still("sky", "9"),
  ]);
  expect(joined.map(({ name, frames }) => [name, ...frames.map(rowsOf)])).toEqual([
    ["gem", "888", "555"],
    ["run", "22", "7"],
    ["sky", "9"],
  ]);
  expect(offered(joined[0]).asSprites.map(({ name }) => name)).toEqual(["gem", "key"]);
});

test("each tag is a sprite with its timing, and frames without one are not lost", () => {
  const { byTag } = offered({
    frames: ["1", "2", "3"].map(picture),
    durations: [50, 150, 80],
    clips: [{ name: "hop", frames: [0, 1] }],
  });
  expect(byTag.map(({ name, frames, interval }) => [name, frames.map(rowsOf).join(""), interval])).toEqual([
    ["a hop", "1222", 50],
    ["a", "3", 80],
  ]);
});

test("any timing keeps every frame, and the length of a round", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 20, max: 3000 }), { minLength: 1 }),
      fc.boolean(),
      (durations, repeating) => {
        const { interval, repeats } = evenTiming(durations, repeating);
        const [count, round] = [repeats, durations].map((numbers) => numbers.reduce((a, b) => a + b));
        return (
          Math.min(...repeats) >= 1 &&
          count <= 256 &&
          Math.abs(interval * count - round) <= Math.max(count, round / 4)
        );
      },
    ),
  );
});

test.runIf(CORPUS)("the reference pictures come in as they should", () => {
  const read = (name) =>
    offered({ frames: [decodePng(readFileSync(`${CORPUS}/cases/sprites/${name}.png`))] });
  expect(read("upscaled-40x").rows).toEqual([expect.stringMatching(/^(\S{16}\/){15}\S{15}7$/)]);
  expect(read("sheet-with-margin").rows).toEqual(["22/22", "77/77"]);
  expect(read("blink-with-empty-frame").rows.map((rows) => /\w/.test(rows))).toEqual([true, false, true]);
  expect(sizesOnOffer(read("background-320x240").summary).map(({ label }) => label)).toContain(
    "Fit to 160 × 120",
  );
});
