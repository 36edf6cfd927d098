import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { encode } from "fast-png";
import omggif from "omggif";
import { describe, expect, test } from "vitest";
import { DEFAULT_PALETTE } from "../../../sdk/common/shared.js";
import { artInCode } from "../code/code-art.js";
import { decodePng, describePng } from "../formats/png.js";
import { readAseprite } from "./aseprite.js";
import { cutByAtlas, readAtlas } from "./atlas.js";
import { pictureKindOf } from "./file-kinds.js";
import { readGif } from "./gif.js";
import { cutOwnSheet, NOTE_KEYWORD } from "./own-sheet.js";
import { readPiskel } from "./piskel.js";
import { isCoded, picture, rowsOf } from "./testing/pictures.js";

/** Bytes after `from` are changed, and the end is cut off. Sizes stay small, so that each run is quick. */
function survivesDamage(bytes, from, read) {
  const place = fc.integer({ min: from, max: bytes.length - 1 });
  fc.assert(
    fc.property(place, fc.nat(9), fc.nat(2 * bytes.length), (at, value, length) =>
      isCoded(() => read(Uint8Array.from(bytes).with(at, value).subarray(0, length))),
    ),
    { numRuns: 400 },
  );
}

describe("GIF", () => {
  function gif(frames, [width, height] = [3, 1]) {
    const bytes = [];
    const palette = DEFAULT_PALETTE.map((colour) => parseInt(colour.slice(1), 16));
    const writer = new omggif.GifWriter(bytes, width, height, { palette, loop: 0 });
    for (const [x, pixels, options] of frames)
      writer.addFrame(x, 0, pixels.length, 1, pixels, { transparent: 0, ...options });
    writer.end();
    return Uint8Array.from(bytes);
  }
  const film = gif([
    [0, [2, 2, 0], { delay: 5, disposal: 1 }],
    [1, [7, 7], { delay: 20, disposal: 3 }],
    [0, [5], { delay: 0, disposal: 2 }],
    [1, [0, 8], { delay: 1 }],
  ]);

  test("each kind of disposal, transparency and delay is as a browser shows it", () => {
    const { frames, durations, remarks } = readGif(film);
    expect([frames.map(rowsOf), durations, remarks]).toEqual([
      ["22.", "277", "52.", ".28"],
      [50, 200, 100, 100],
      [],
    ]);
  });

  test("a block of an unknown kind is passed over, and a file that is cut short says so", () => {
    const start = 13 + 3 * 16;
    const unusual = Uint8Array.from([
      ...film.subarray(0, start),
      0x21,
      0x2a,
      1,
      9,
      0,
      ...film.subarray(start),
    ]);
    expect(readGif(unusual)).toEqual(readGif(film));
    expect(readGif(film.subarray(0, -3))).toMatchObject({
      frames: { length: 3 },
      remarks: [expect.stringContaining("cut short")],
    });
  });

  test("its size is checked before it is decoded", () => {
    expect(() => readGif(gif([[0, [1]]], [5000, 1]))).toThrow("4096 × 4096");
    expect(() => readGif(gif(Array(4).fill([0, [1]]), [4096, 4096]))).toThrow("50 million pixels");
  });

  test("a damaged one gives frames or a coded error", () => survivesDamage(film, 10, readGif));
});

describe("Aseprite", () => {
  const words = (...numbers) => numbers.flatMap((number) => [number & 255, (number >> 8) & 255]);
  const dword = (number) => words(number & 0xffff, number >>> 16);
  const zeros = (count) => Array(count).fill(0);
  const text = (string) => [...words(Buffer.byteLength(string)), ...Buffer.from(string)];
  const block = (bytes) => [...dword(bytes.length + 4), ...bytes];
  const chunk = (type, ...parts) => block([...words(type), ...parts.flat()]);
  const layer = (name, { flags = 1, type = 0, depth = 0, blend = 0, opacity = 255 } = {}) =>
    chunk(0x2004, words(flags, type, depth, 0, 0, blend), opacity, zeros(3), text(name), dword(0));
  const cel = (index, x, type, content, zIndex = 0) =>
    chunk(0x2005, words(index, x, 0), 255, words(type, zIndex), zeros(5), content);
  const packed = (bytes) => [...deflateSync(Uint8Array.from(bytes))];
  const pixels = (rows) => [...words(rows.length, 1), ...packed(picture(rows).rgba)];
  function file(frames, { width = 3, depth = 32 } = {}) {
    const header = [...zeros(4), ...words(0xa5e0, frames.length, width, 1, depth), ...dword(1)];
    const body = frames.flatMap((chunks, index) =>
      block([...words(0xf1fa, chunks.length, 100 * (index + 1)), ...zeros(6), ...chunks.flat()]),
    );
    return Uint8Array.from([...header, ...zeros(128 - header.length), ...body]);
  }
  const layered = file([
    [
      layer("ground"),
      layer("notes", { flags: 0, type: 1 }),
      layer("sketch é", { depth: 1 }),
      layer("hero"),
      chunk(0x2018, words(1), zeros(8), words(0, 1), 1, zeros(12), text("back")),
      cel(0, 0, 2, pixels("77")),
      cel(2, 0, 2, pixels("555")),
      cel(3, -1, 2, pixels("12")),
    ],
    [cel(0, 0, 1, words(0)), cel(3, 1, 0, [...words(2, 1), ...picture("22").rgba], -5)],
  ]);

  test("layers, hidden groups, linked and raw cels, z-index, times and tags", () => {
    const { frames, ...rest } = readAseprite(layered);
    expect([pictureKindOf(layered), ...frames.map(rowsOf)]).toEqual(["aseprite", "27.", "772"]);
    expect(rest).toMatchObject({
      durations: [100, 200],
      clips: [{ name: "back", frames: [1, 0] }],
      remarks: [expect.stringContaining("sketch é")],
    });
  });

  test("a blend mode and a layer's opacity", () => {
    const grey = (value) => cel(value === 200 ? 0 : 1, 0, 0, [...words(1, 1), value, 255]);
    const drawn = (options) =>
      readAseprite(file([[layer("a"), layer("b", options), grey(200), grey(51)]], { depth: 16 })).frames[0]
        .rgba[0];
    expect([{}, { blend: 1 }, { blend: 16 }, { opacity: 51 }].map(drawn)).toEqual([51, 40, 251, 170]);
  });

  test("an indexed tilemap, with a flipped tile", () => {
    const palette = chunk(
      0x2019,
      dword(3),
      dword(1),
      dword(2),
      zeros(8),
      [0, 0, 255, 33, 33, 255],
      [0, 0, 255, 255, 255, 255],
    );
    const tiles = packed([0, 0, 1, 2]);
    const tileset = chunk(
      0x2023,
      dword(0),
      dword(2),
      dword(2),
      words(2, 1),
      zeros(16),
      text(""),
      dword(tiles.length),
      tiles,
    );
    const masks = [0x1fffffff, 2 ** 31, 2 ** 30, 2 ** 29].flatMap(dword);
    const map = cel(0, 0, 3, [
      ...words(3, 1, 32),
      ...masks,
      ...zeros(10),
      ...packed([1, 0, 2 ** 31 + 1].flatMap(dword)),
    ]);
    const bytes = file([[palette, tileset, layer("map", { type: 2 }), map]], { width: 6, depth: 8 });
    expect(readAseprite(bytes).frames.map(rowsOf)).toEqual(["21..12"]);
  });

  test("its size is checked before it is decoded", () => {
    expect(() => readAseprite(file([[]], { width: 5000 }))).toThrow("4096 × 4096");
    expect(() => readAseprite(file([[layer("a"), cel(0, 0, 2, words(60_000, 60_000))]]))).toThrow(
      "50 million",
    );
  });

  test("a damaged one gives frames or a coded error", () => survivesDamage(layered, 6, readAseprite));
});

describe("Piskel", () => {
  const png = (rows) => {
    const { rgba: data, ...size } = picture(rows);
    return `data:image/png;base64,${Buffer.from(encode({ ...size, data })).toString("base64")}`;
  };
  const piskel = {
    width: 2,
    height: 1,
    fps: 4,
    layers: [
      { frameCount: 3, base64PNG: png("7777..") },
      { frameCount: 3, opacity: 1, chunks: [{ layout: [[2, 0]], base64PNG: png("5./.2") }] },
    ].map((layer) => JSON.stringify(layer)),
  };
  const read = (fields) => readPiskel(JSON.stringify({ modelVersion: 2, piskel: { ...piskel, ...fields } }));

  test("layers of the old and the new form are merged", () => {
    const { frames, durations } = read({});
    expect([frames.map(rowsOf), durations]).toEqual([
      ["72", "77", "5."],
      [250, 250, 250],
    ]);
  });

  test("a mutated one gives frames or a coded error", () => {
    const field = fc.constantFrom(...Object.keys(piskel), "hiddenFrames");
    fc.assert(fc.property(field, fc.jsonValue(), (name, value) => isCoded(() => read({ [name]: value }))));
  });
});

describe("a sheet's JSON", () => {
  const frame = {
    frame: { x: 1, y: 0, w: 2, h: 1 },
    rotated: true,
    trimmed: true,
    spriteSourceSize: { x: 0, y: 1, w: 2, h: 1 },
    sourceSize: { w: 3, h: 2 },
  };
  const cut = (fields, meta = {}) =>
    cutByAtlas(picture(".2/.7"), readAtlas({ frames: [{ ...frame, ...fields }], meta }));

  test("a turned and trimmed frame is put back, and one outside the sheet is refused", () => {
    expect(cut({}).frames.map(rowsOf)).toEqual([".../27."]);
    expect(() => cut({ rotated: false })).toThrow("Frame 1 of its JSON lies outside the sheet");
  });

  test("numbered frames go by their numbers, and others as they are written", () => {
    const orderOf = (...names) =>
      readAtlas({
        frames: Object.fromEntries(names.map((name, x) => [name, { frame: { x, y: 0, w: 1, h: 1 } }])),
      }).frames.map(({ box }) => box.x);
    expect(orderOf("r2 10.ase", "r2 2.ase", "r2 1.ase")).toEqual([2, 1, 0]);
    expect(orderOf("walk 0", "idle 0")).toEqual([0, 1]);
  });

  test("a mutated one gives frames or a coded error", () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(frame)),
        fc.jsonValue(),
        fc.jsonValue(),
        (name, value, tag) => isCoded(() => cut({ [name]: value }, { frameTags: tag })),
      ),
    );
  });
});

test("a stored sheet of our own gives its LED frames at their true size and speed", () => {
  const bytes = readFileSync(new URL("../fixtures/sheet-v1.png", import.meta.url));
  const { frames, ...rest } = cutOwnSheet(decodePng(bytes), describePng(bytes).texts.get(NOTE_KEYWORD));
  expect(frames.map(rowsOf)).toEqual(["2..../...../...../...../.....", "...../...../...../...../....2"]);
  expect(rest).toMatchObject({ durations: [70, 70], isLed: true });
});

test("Arcade's generated code gives its pictures and animations under the names that the user gave them", () => {
  const code = [
    'case "image1":\r\n case "red \\"hat\\"":return img`\r\n2 2\r\n`;',
    'case "run":\n case "anim1":return [img`\n1\n`, img`\n2\n`];',
    'case "level1":return tiles.createTilemap(hex`0100`, img`\n2\n`, [], 16);',
    "let bad = img`?`",
    'cat = sprites.create(img("""\n 5\n"""))',
  ].join("\n");
  const { artworks, problems } = artInCode(code);
  expect(artworks.map(({ name, frames }) => [name, ...frames.map(rowsOf)])).toEqual([
    ['red "hat"', "22"],
    ["run", "1", "2"],
    ["cat", "5"],
  ]);
  expect(problems).toEqual([expect.stringContaining("line 14")]);
});
