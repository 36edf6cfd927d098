import { expect, test } from "vitest";
import { librariesFor } from "./libraries.js";

const config = (dependencies) => JSON.stringify({ dependencies });

test("libraries come from the embedder, from pxt_modules and from a hex, with those that they need", async () => {
  const strip = { "pxt.json": config({ buffer: "github:a/buffer#v1", strip: "*" }), "strip.ts": "1" };
  const buffer = { "pxt.json": config({}) };
  const project = {
    "pxt.json": config({
      core: "*",
      lights: "github:a/strip#v2",
      sonar: "github:a/sonar",
      lost: "github:a/lost",
    }),
    "_packaged-extensions.json": JSON.stringify({ "github:a/strip#v2": strip, "github:A/buffer#v3": buffer }),
    "pxt_modules/sonar/pxt.json": "{}",
    "pxt_modules/sonar/src/sonar.ts": "2",
  };
  expect(await librariesFor(project, { chart: { "pxt.json": "{}" } })).toEqual({
    chart: { "pxt.json": "{}" },
    lights: strip,
    sonar: { "pxt.json": "{}", "src/sonar.ts": "2" },
    buffer,
  });
});

test("MakeCode's bitmap gives way only to a shield library that is in use and has bitmaps of its own", async () => {
  const ours = { "pxt.json": config({ core: "*" }), "bitmap.ts": "class Bitmap {}" };
  const upstream = { "pxt.json": config({ bitmap: "*" }), "bitmap.ts": "" };
  const bitmapFor = async (dependencies, shield) =>
    (await librariesFor({ "pxt.json": config(dependencies) }, { "display-shield": shield })).bitmap;
  const both = { bitmap: "*", "display-shield": "*" };
  expect(JSON.parse((await bitmapFor(both, ours))["pxt.json"])).toMatchObject({
    dependencies: { "display-shield": "*" },
    files: [],
  });
  expect([await bitmapFor(both, upstream), await bitmapFor({ bitmap: "*" }, ours)]).toEqual([
    undefined,
    undefined,
  ]);
});
