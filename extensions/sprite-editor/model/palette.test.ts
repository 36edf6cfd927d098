import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_PALETTE } from "../../sdk/common/shared.js";
import { isCoded } from "./import/testing/pictures.js";
import { parseLiteral } from "./formats/literal.js";
import { readPaletteFile, toHexPalette } from "./formats/palette-files.js";
import { nearestIndices, recolouredSprites, withColours } from "./recolouring.js";
import { Studio } from "./studio.js";

const COLOURS = ["#0a141e", "#ff8000"];
const FILES = {
  "Lospec's .hex": "0A141E\nff8000\n",
  "GIMP's": "GIMP Palette\nName: Soirée\nColumns: 2\n#\n 10  20  30\tNuit 2\n255 128   0\n",
  "Aseprite's .gpl": "GIMP Palette\nChannels: RGBA\n#\n10 20 30 255 Untitled\n255 128 0 255 Untitled",
  "JASC's": "JASC-PAL\n0100\n2\n10 20 30\n255 128 0\n",
  "Paint.NET's": "; paint.net Palette File\n;Colors: 2\nFF0A141E\nFFFF8000\n",
  "Lospec's JSON": '{"name":"Dusk","author":"","colors":["0a141e","ff8000"]}',
  "a pxt.json's": '{"palette":["#0a141e","#FF8000"]}',
};

test.each(Object.entries(FILES))("%s palette is read, however it was saved", (_, text) => {
  const windows = `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, "latin1"),
    Buffer.from(windows),
    Buffer.from(windows, "utf16le"),
  ])
    expect(readPaletteFile(bytes)).toEqual(COLOURS);
});

test("a RIFF palette and our own export are read", () => {
  const riff = Buffer.from(
    "RIFF\x18\0\0\0PAL data\x0c\0\0\0\0\x03\x02\0\x0a\x14\x1e\0\xff\x80\0\0",
    "latin1",
  );
  expect([riff, Buffer.from(toHexPalette(COLOURS))].map(readPaletteFile)).toEqual([COLOURS, COLOURS]);
});

test.each([
  ["ffffff\nblue", "Line 2 is not a colour: blue"],
  ["GIMP Palette\n0 0 300", "Line 2"],
  [":020000040000FA\n", "a program for a board"],
  ["\n", "no colours"],
])("%j is refused", (text, cause) => {
  expect(() => readPaletteFile(Buffer.from(text))).toThrow(cause);
});

test("a mutated one gives colours or a coded error", () => {
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(FILES)), fc.nat(60), fc.string(), (text, at, stray) =>
      isCoded(() => readPaletteFile(Buffer.from(text.slice(0, at) + stray + text.slice(at + 1)))),
    ),
  );
});

test("a picture's colours take the places of the nearest", () => {
  expect(withColours(DEFAULT_PALETTE, ["#ee0000", "#ff2121", "#010101"])).toEqual(
    DEFAULT_PALETTE.with(15, "#010101").with(14, "#ee0000"),
  );
});

test("a new palette and the pixels that moved with it are one step to undo and redo", () => {
  const studio = new Studio();
  const written = [];
  studio.on("palette", (palette) => written.push(palette));
  studio.add([{ name: "a", tags: [], frames: [parseLiteral(".12")] }]);
  const after = ["#000000", "#ee0000", "#eeeeee"];
  studio.recordPalette(
    { before: [], after },
    recolouredSprites(studio.collection.sprites, nearestIndices(DEFAULT_PALETTE, after)),
  );
  studio.addFrame(true);
  studio.undo();
  expect([studio.frame, written]).toEqual([parseLiteral(".21"), []]);
  studio.undo();
  expect(studio.frame).toEqual(parseLiteral(".12"));
  studio.redo();
  expect(written).toEqual([[], after]);
});
