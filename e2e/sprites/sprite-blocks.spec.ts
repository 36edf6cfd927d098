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

test("code that names sprites turns into blocks, where a former name holds and another sprite is picked @slow", async ({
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
  const list = blocks.editor.locator(".blocklyDropDownDiv");
  await expect(list.getByRole("gridcell")).toHaveText(["bee", "moss", "snake"]);
  await list.getByTitle("bee").click();
  const files = () => page.evaluate(() => window.makecode.project.files());
  await expect
    .poll(async () => (await files())["main.ts"])
    .toMatch(/pet = art\.bee[^]*art\.worm_frames\.length/);
  expect(Object.keys(await files()).filter((name) => name.includes(".g."))).toEqual([]);
});

test("a block keeps the name of a deleted sprite and is marked, even after the last, and Undo mends it @long", async ({
  page,
  site,
}) => {
  const studio = new Studio();
  studio.add(["frog", "zombie"].map((name) => ({ name, tags: [], frames: [parseLiteral("5")] })));
  studio.select(studio.collection.sprites[1]);
  const art = () => {
    const { code, jres, dependencies } = spritesFormat.write(studio.collection, {
      target: { id: "microbit" },
    });
    const files = ["art.ts", "art.jres", "main.blocks", "main.ts"];
    const config = {
      name: "test",
      dependencies: { core: "*", ...dependencies },
      files,
      preferredEditor: "blocksprj",
    };
    return { "art.ts": code, "art.jres": jres, "pxt.json": JSON.stringify(config) };
  };
  const xml = `<xml xmlns="https://developers.google.com/blockly/xml"><variables><variable id="p">pet</variable></variables>
    <block type="pxt-on-start" x="0" y="0"><statement name="HANDLER"><block type="variables_set"><field name="VAR" id="p">pet</field>
    <value name="VALUE"><block type="art_sprite"><field name="image">art.zombie</field></block></value></block></statement></block></xml>`;
  const open = async (files) => {
    await page.goto(`${site.page}/makecode.html`);
    await page.evaluate((options) => window.start(options), {
      url: `${site.frames}/dist/makecode/index.html`,
      files,
    });
  };
  const files = () => page.evaluate(() => window.makecode.project.files());
  const write = () => page.evaluate((changes) => window.makecode.project.update(() => changes), art());
  const blocks = blocksOn(page);
  const mark = blocks.editor.locator("#blocksEditor .blocklyWarningIcon");
  const expectMarked = async () => {
    await expect(blocks.block("art_sprite")).toContainText(/zombie.\(missing\)/, FIRST_RUN);
    await expect(mark).toBeVisible(FIRST_RUN);
    expect((await files())["main.blocks"]).toContain("art.zombie");
  };

  await page.setViewportSize({ width: 1366, height: 768 });
  await open({ ...art(), "main.blocks": xml, "main.ts": "let pet = art.zombie\n" });
  await expect(blocks.block("art_sprite")).toBeVisible(FIRST_RUN);
  studio.remove();
  await write();
  await expectMarked();

  studio.remove();
  await open({ ...(await files()), ...art() });
  await expectMarked();

  studio.undo();
  studio.undo();
  await write();
  await expect(blocks.block("art_sprite")).not.toContainText("missing", FIRST_RUN);
  await expect(mark).toBeHidden(FIRST_RUN);
  expect((await files())["main.ts"]).toContain("art.zombie");
});
