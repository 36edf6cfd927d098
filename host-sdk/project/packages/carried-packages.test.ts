import { expect, onTestFinished, test } from "vitest";
import { MemoryProject, watchExtensions } from "../index.js";

const config = (more) => JSON.stringify({ dependencies: {}, files: [], ...more });
const SEPIA = ["#000000", "#704214"];
const library = config({ name: "sepia", palette: SEPIA, extension: { url: "https://example.org/" } });
const packed = (files) => JSON.stringify({ "github:Someone/Sepia#v1.0.1": files });

test.each([
  ["in pxt_modules", { "pxt_modules/sepia/pxt.json": library }, SEPIA],
  ["packed under another tag", { "_packaged-extensions.json": packed({ "pxt.json": library }) }, SEPIA],
  ["packed wrongly", { "_packaged-extensions.json": packed({ "pxt.json": 5 }) }, undefined],
  ["in a damaged file", { "_packaged-extensions.json": "{" }, undefined],
])("a library %s gives its palette if it can, and no extension", async (_, files, expected) => {
  const dependencies = { sepia: "github:someone/sepia#v1.0.0" };
  const project = new MemoryProject({ "pxt.json": config({ dependencies }), ...files });
  const seen = await new Promise((resolve) =>
    onTestFinished(watchExtensions(project, {}, (extensions, { palette }) => resolve([extensions, palette]))),
  );
  expect(seen).toEqual([[], expected]);
});
