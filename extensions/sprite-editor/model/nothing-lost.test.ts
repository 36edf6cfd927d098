import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_PALETTE } from "../../sdk/common/shared.js";
import { blank } from "./bitmap.js";
import { Easel } from "./easel.js";
import { readJres } from "./formats/jres.js";
import { parseLiteral } from "./formats/literal.js";
import { projectArt } from "./code/project-art.js";
import { SpritePackage } from "./code/sprite-package.js";
import { withArtworks } from "./sprites.js";
import { spritesFormat, toJres } from "./stored-sprites.js";
import { Studio } from "./studio.js";

const EMPTY = { sprites: [], foreign: {} };
const fixture = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url), "utf8");
const RELEASED = spritesFormat.read(JSON.parse(fixture("sprites-v1.json")).data);

function imported(text, collection = EMPTY) {
  const { artworks, foreign } = readJres(text);
  return withArtworks(collection, artworks, foreign);
}

function studioWith(artwork) {
  const studio = new Studio();
  studio.add([{ name: "a", tags: [], ...artwork }]);
  return { studio, easel: new Easel(studio) };
}

test("an export comes back as it was, and so does a project that has lost its JSON", () => {
  const artwork = fc.record({
    name: fc.oneof(fc.constantFrom("a", "a 1", "A", "a frames"), fc.string({ minLength: 1 })),
    frames: fc.array(fc.constantFrom("1.", "..", ".1").map(parseLiteral), { minLength: 1, maxLength: 4 }),
    interval: fc.integer({ min: 20, max: 60_000 }),
    tags: fc.subarray(["sky", "tile", "?tile"]),
    led: fc.option(fc.record({ shown: fc.boolean() }), { nil: undefined }),
  });
  fc.assert(
    fc.property(fc.array(artwork, { minLength: 2 }), (artworks) => {
      // Without the first, a name in code may have a number that its sprite's name does not explain.
      const collection = { ...EMPTY, sprites: withArtworks(EMPTY, artworks).sprites.slice(1) };
      expect(imported(toJres(collection))).toEqual(collection);
      expect(spritesFormat.initial({}, { jres: toJres(collection) })).toEqual(collection);
    }),
  );
});

test("the first release's files give their speed and LED pictures through their code", () => {
  const files = JSON.parse(fixture("without-json-v1.json"));
  expect(spritesFormat.initial({}, files).sprites).toEqual(RELEASED.sprites);
  expect(imported(files.jres).sprites.map(({ id, frames }) => [id, frames.length])).toEqual([
    ["etoile", 2],
    ["dot", 1],
  ]);
});

test("code that has lost both its other files gives its LED pictures", () => {
  const frames = ["#....", "....#"].map((row) => parseLiteral(`${row}\n`.repeat(5)));
  const { collection } = studioWith({ frames, interval: 70, led: { shown: true } }).studio;
  const { code } = spritesFormat.write(collection, { target: { id: "microbit" } });
  expect(spritesFormat.initial({}, { code: code.replaceAll("\n", "\r\n") })).toEqual(collection);
});

test("a stored export opens whole, and a newer one is refused", () => {
  const text = fixture("export-v1.jres");
  expect(imported(text)).toMatchObject(spritesFormat.read(JSON.parse(fixture("sprites-v2.json")).data));
  expect(() => readJres(text.replace('"version": 1', '"version": 2'))).toThrow("newer version");
});

test("a micro:bit project's stored .jres stands in for its JSON", () => {
  const { data } = JSON.parse(fixture("sprites-v2.json"));
  expect(spritesFormat.initial({}, { jres: fixture("microbit-v1.jres") })).toMatchObject(
    spritesFormat.read(data),
  );
});

test("a tilemap keeps its tiles through an import, a second one and a new name", () => {
  const file = JSON.stringify({
    "*": { namespace: "myTiles", mimeType: "image/x-mkcd-f4" },
    tile1: { data: "hwQBAAEAAAAHAAAA", tilemapTile: true, displayName: "moss" },
    cave: { id: "cave", mimeType: "application/mkcd-tilemap", tileset: ["myTiles.tile1", "gallery.rock"] },
  });
  const studio = new Studio();
  studio.load(imported(file, imported(file)));
  studio.change({ name: "fern" });
  expect(JSON.parse(toJres(studio.collection))).toMatchObject({
    cave: { id: "cave", tileset: ["art.fern", "gallery.rock"] },
    cave2: { id: "cave2", tileset: ["art.moss2", "gallery.rock"] },
    fern: { tilemapTile: true },
    moss2: { tilemapTile: true },
  });
});

test("an export holds its palette, and a project's own file does not", () => {
  const palette = ["#000000", "#123456"];
  expect(readJres(toJres(RELEASED, palette)).palette).toEqual(palette);
  expect(imported(toJres(RELEASED, palette))).toEqual(imported(toJres(RELEASED)));
  expect(readJres(toJres(RELEASED, ["#000000", "red"])).palette).toBeUndefined();
  expect(toJres(RELEASED)).not.toContain("palette");
});

test("each sprite that is made here has a name of its own", () => {
  const studio = new Studio();
  for (const frame of "123") studio.create({ name: "picture", tags: [], frames: [parseLiteral(frame)] });
  expect(studio.collection.sprites.map(({ name, id }) => `${name}: ${id}`)).toEqual([
    "picture: picture",
    "picture 2: picture2",
    "picture 3: picture3",
  ]);
});

test("frames of different sizes are padded to the largest", () => {
  const { studio } = studioWith({ frames: ["1", "23", "4\n5"].map(parseLiteral) });
  expect(studio.sprite.frames).toEqual(["1.\n..", "23\n..", "4.\n5."].map(parseLiteral));
});

test("a paste lands whole: it moves in from the edge, or the sprite grows in one step", () => {
  const { studio, easel } = studioWith({ frames: ["111", "222"].map(parseLiteral) });
  easel.selection = { x: 2, y: 0, width: 1, height: 1 };
  easel.paste(parseLiteral("77"));
  expect(studio.frame).toEqual(parseLiteral("177"));
  easel.paste(parseLiteral("....5"));
  expect(studio.sprite.frames).toEqual(["177.5", "222.."].map(parseLiteral));
  studio.undo();
  expect(studio.sprite.frames).toEqual(["177", "222"].map(parseLiteral));
});

test("what cannot fit an LED picture is refused", () => {
  const { easel } = studioWith({ frames: [blank({ width: 5, height: 5 })], led: { shown: false } });
  expect(() => easel.paste(parseLiteral("111111"))).toThrow("An LED picture is 5 × 5, and this is 6 × 1");
});

test("pictures in code get their variables' names, and a list its frames", () => {
  const code =
    "let pet: Bitmap = bmp`5`\nconst walk: Image[] = [\n  img`1`,\n  img`2`]\nhéro = sprites.create(img`3`, 0)\nshow(img`4`, img`5`)";
  expect(projectArt({ "main.ts": code }).map(({ name, frames }) => `${name} ${frames.length}`)).toEqual([
    "pet 1",
    "walk 2",
    "héro 1",
    "picture 1",
    "picture 1",
  ]);
});

test.each([
  ["#####", { width: 2 }, "leave out 1 drawn pixel,"],
  ["####", { width: 1, frames: ["a"] }, "leave out 3 drawn pixels"],
  ["#.#.", { width: 1, animation: true }, "skips 1 empty cell"],
  ["..", {}, "transparent all over"],
])("buildsprites says what it drops of %s with %j", (row, settings, warning) => {
  const sprites = new SpritePackage({ star: { namespace: "s" } }, DEFAULT_PALETTE);
  const rgba = Uint8Array.from([...row].flatMap((pixel) => Array(4).fill(pixel === "#" ? 255 : 0)));
  sprites.addSheet("a", { width: row.length, height: 1, rgba }, settings);
  expect(sprites.warnings).toEqual([expect.stringContaining(warning)]);
});
