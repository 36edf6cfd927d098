import { readJres } from "../../extensions/sprite-editor/model/formats/jres.js";
import { parseLiteral } from "../../extensions/sprite-editor/model/formats/literal.js";
import { spritesFormat } from "../../extensions/sprite-editor/model/stored-sprites.js";
import { Studio } from "../../extensions/sprite-editor/model/studio.js";
import { blocksOn, FIRST_RUN } from "../support/browser/blocks.js";
import { expect, test } from "../support/browser/test.js";

const leds = (row) => parseLiteral(`${row}\n`.repeat(5));

/** From Arcade. MakeCode must leave it alone, since its code for tiles does not compile for the micro:bit. */
const CAVE = {
  "*": { namespace: "myTiles", mimeType: "image/x-mkcd-f4" },
  moss: { data: "hwQBAAEAAAAHAAAA", tilemapTile: true },
  cave: { mimeType: "application/mkcd-tilemap", data: btoa("10010001000000"), tileset: ["myTiles.moss"] },
};

/** A project whose program was written before its last sprite was renamed. */
function project(main) {
  const studio = new Studio();
  studio.add([
    { name: "image", tags: [], frames: ["#....", "....#"].map(leds), interval: 20, led: { shown: false } },
    { name: "bee", tags: [], frames: [parseLiteral("5")] },
  ]);
  const { artworks, foreign } = readJres(JSON.stringify(CAVE));
  studio.add(artworks, foreign);
  studio.add([{ name: "worm", tags: [], frames: ["333", "444"].map(parseLiteral), interval: 70 }]);
  studio.change({ name: "snake" });
  const { code, jres, dependencies } = spritesFormat.write(studio.collection, { target: { id: "microbit" } });
  const files = { "main.ts": main, "art.ts": code, "art.jres": jres };
  const config = { name: "test", dependencies: { core: "*", ...dependencies }, files: Object.keys(files) };
  return { ...files, "pxt.json": JSON.stringify(config) };
}

test("code that names sprites turns into blocks, where a former name holds and another sprite is picked @long", async ({
  page,
  site,
}) => {
  const main = `art.show_picture(art.imageSprite)
let pet = art.worm
serial.writeNumbers([art.worm_frames.length, art.snake_interval, led.pointBrightness(4, 0), pet.width])`;
  await page.setViewportSize({ width: 1600, height: 800 });
  await page.goto(`${site.page}/makecode.html`);
  const url = `${site.frames}/dist/makecode/index.html`;
  await page.evaluate((options) => window.start(options), { url, files: project(main) });
  const blocks = blocksOn(page);
  const printed = () => page.evaluate(() => window.serial);
  await expect.poll(printed, FIRST_RUN).toContain("2,70,255,3");

  await blocks.editor.getByRole("button", { name: "Convert code to Blocks" }).click();
  for (const type of ["art_show", "art_picture", "art_frames", "art_interval"])
    await expect(blocks.block(type)).toBeVisible();
  await blocks.block("art_sprite").locator("image").first().click();
  await blocks.editor.locator(".blocklyDropDownDiv").getByTitle("bee").click();
  const files = () => page.evaluate(() => window.makecode.project.files());
  await expect
    .poll(async () => (await files())["main.ts"])
    .toMatch(/pet = art\.bee[^]*art\.worm_frames\.length/);
  expect(Object.keys(await files()).filter((name) => name.includes(".g."))).toEqual([]);
});
