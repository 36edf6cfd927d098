import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "fast-png";
import { expect, onTestFinished, test } from "vitest";
import { makedock, scratchFolder } from "../../../scripts/testing/command.js";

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
    build: () => makedock(["buildsprites", "art"], path),
    read: (name) => readFileSync(join(path, name), "utf8"),
  };
}

test("someone's own file in the way is kept, and its own last output is not", () => {
  const { path, build, read } = inPackage({ "game.ts": "let score = 0\n", "art/a.png": png("1") });
  expect(build().stderr).toContain("game.ts.bak");
  writeFileSync(join(path, "art/b.png"), png("2"));
  expect(build().stderr).toBe("");
  expect(read("game.ts.bak")).toBe("let score = 0\n");
  expect(readdirSync(path)).toEqual(["art", "game.jres", "game.ts", "game.ts.bak", "pxt.json"]);
});
