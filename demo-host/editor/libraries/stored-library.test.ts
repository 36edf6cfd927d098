import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { asDownloads, looksLikeLibrary, readStoredLibrary, titleOf } from "./stored-library.js";

const stored = JSON.parse(readFileSync(new URL("fixtures/library-v1.json", import.meta.url), "utf8"));

test("a stored library opens whole, and is stored again as it was", () => {
  expect(titleOf(readStoredLibrary(stored))).toBe("lamp 1.2.0");
  expect(asDownloads([...stored.copies].reverse())).toEqual([stored]);
});

test("one that is newer or damaged is not used", () => {
  for (const other of [
    { ...stored, version: 2 },
    { ...stored, copies: [null] },
    { ...stored, copies: [] },
    null,
  ])
    expect(readStoredLibrary(other)).toBeUndefined();
});

const BLOCKS = "namespace lamp {\n//% block\nexport function glow() {}\n}";
test.each([
  ["public", { "pxt.json": '{"public":true}' }, true],
  ["blocks in its main.ts", { "main.ts": BLOCKS }, true],
  ["a program with blocks of its own", { "custom.ts": BLOCKS, "main.ts": "lamp.glow()" }, false],
  ["a public program of blocks", { "pxt.json": '{"public":true}', "main.blocks": "<statement/>" }, false],
  ["a plain program", { "main.ts": "basic.pause(1)" }, false],
])("a download is told for a library or a project: %s", (_, files, expected) => {
  expect(looksLikeLibrary(asDownloads([{ path: "a", files: { "pxt.json": "{}", ...files } }])[0])).toBe(
    expected,
  );
});
