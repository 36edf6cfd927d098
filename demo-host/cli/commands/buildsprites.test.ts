import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "fast-png";
import { expect, onTestFinished, test } from "vitest";
import { readJres } from "../../../extensions/sprite-editor/model/formats/jres.js";
import { parseLiteral } from "../../../extensions/sprite-editor/model/formats/literal.js";
import { makedockHere } from "../../../e2e/support/command-here.js";
import { scratchFolder } from "../../../e2e/support/command.js";

const COLOURS = { ".": [0, 0, 0, 0], 1: [255, 0, 0, 255], 2: [0, 255, 0, 255] };
const png = (row) =>
  encode({ width: row.length, height: 1, data: Uint8Array.from([...row].flatMap((dot) => COLOURS[dot])) });

function inPackage(files) {
  const { path, remove } = scratchFolder({
    "pxt.json": { name: "a", dependencies: {}, files: [], palette: ["#000000", "#ff0000", "#00ff00"] },
    "art/meta.json": { star: { namespace: "game", mimeType: "image/x-mkcd-f4" } },
    ...files,
  });
  onTestFinished(remove);
  return {
    path,
    build: () => makedockHere(["buildsprites", "art"], path),
    read: (name) => readFileSync(join(path, name), "utf8"),
  };
}

test("someone's own file in the way is kept, and its own last output is not", async () => {
  const { path, build, read } = inPackage({ "game.ts": "let score = 0\n", "art/a.png": png("1") });
  expect((await build()).stderr).toContain("game.ts.bak");
  writeFileSync(join(path, "art/b.png"), png("2"));
  expect((await build()).stderr).toBe("");
  expect(read("game.ts.bak")).toBe("let score = 0\n");
  expect(readdirSync(path)).toEqual(["art", "game.jres", "game.ts", "game.ts.bak", "pxt.json"]);
});

test("Aseprite's JSON cuts a sheet: trimmed and empty frames keep their size, and tags become animations", async () => {
  const whole = (x) => ({ frame: { x, y: 0, w: 2, h: 1 }, duration: 100 });
  const trimmed = {
    frame: { x: 4, y: 0, w: 1, h: 1 },
    trimmed: true,
    spriteSourceSize: { x: 1, y: 0, w: 1, h: 1 },
    sourceSize: { w: 2, h: 1 },
  };
  const { build, read } = inPackage({
    "art/cat.png": png("12..2"),
    "art/cat.json": {
      frames: { "cat 0.aseprite": whole(0), "cat 1.aseprite": whole(2), "cat 2.aseprite": trimmed },
      meta: { frameTags: [{ name: "look up", from: 0, to: 2, direction: "pingpong" }] },
    },
  });
  expect((await build()).stderr).toBe("");
  const [a, b, c] = ["12", "..", ".2"].map(parseLiteral);
  expect(readJres(read("game.jres")).artworks.map(({ name, frames }) => [name, frames])).toEqual([
    ["cat0", [a]],
    ["cat1", [b]],
    ["cat2", [c]],
    ["cat_look_up", [a, b, c, b]],
  ]);
});

test("names that pxt would spell alike keep their letters, however the disk stores them", async () => {
  const { path, build, read } = inPackage({
    "art/дом.png": png("1"),
    "art/кот.png": png("1"),
    [`art/${"пёс".normalize("NFD")}.png`]: png("2"),
  });
  expect((await build()).stderr).toContain("keep their letters");
  expect(read("game.ts").match(/(?<=const )\S+/g)).toEqual(["дом", "кот", "пёс"]);
  writeFileSync(join(path, "art/ёж.png"), png("2"));
  expect((await build()).stderr).not.toContain(".bak");
});
