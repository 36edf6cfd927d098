import { readFileSync } from "node:fs";
import { encode } from "fast-png";
import { GifWriter } from "omggif";
import { importProject } from "../support/browser/embedder.js";
import { pageOf } from "../support/browser/extensions.js";
import { click, FIXTURE, storedFrames } from "../support/browser/sprites.js";
import { test } from "../support/browser/shared-editor.js";
import { drop, expect, projectFiles, saved, test as inOwnPage } from "../support/browser/test.js";

const dropOn = (frame, files) => drop(frame.locator("md-sprite-editor"), files);
const expectStored = (page, sprites) =>
  expect.poll(() => storedFrames(page).catch(() => ({}))).toMatchObject(sprites);
const paletteOf = async (page) => JSON.parse((await projectFiles(page))["pxt.json"]).palette;

inOwnPage(
  "its own sheet and GIF come back with their frames and speed, under a strict content policy",
  async ({ embed, page, context }) => {
    await context.route("**/sprite-editor/**", async (route) => {
      const response = await route.fetch();
      await route.fulfill({
        response,
        headers: { ...response.headers(), "content-security-policy": "default-src 'self'" },
      });
    });
    const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
    const exported = async (kind, scale) => {
      await click(frame, "Export");
      await frame.getByLabel("Scale").selectOption(scale);
      return (await saved(page, () => click(frame, kind))).data;
    };
    const files = { "sheet.png": await exported("Sheet", "4"), "film.gif": await exported("GIF", "1") };
    await dropOn(frame, files);
    for (const name of ["film", "sheet"]) {
      await expect(frame.getByRole("dialog", { name })).toContainText("As frames: 2 of 120 ms.");
      await page.keyboard.press("Enter");
    }
    await expectStored(page, { film: ["12/34", "../ef"], sheet: ["12/34", "../ef"] });
    for (const dialog of ["Name, size and tags", "Edit the palette", "As text", "Sprites: sheet"]) {
      await click(frame, dialog);
      await frame.getByRole("dialog").press("Escape");
    }
  },
);

test("JPEG, WebP and BMP files are read as frames, a sheet by its JSON, and an error goes with the next success", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"));
  const painted = async (type, colour) =>
    Buffer.from(
      await page.evaluate(
        async ([type, colour]) => {
          const canvas = new OffscreenCanvas(2, 1);
          Object.assign(canvas.getContext("2d"), { fillStyle: colour }).fillRect(0, 0, 2, 1);
          return (await (await canvas.convertToBlob({ type })).bytes()).toBase64();
        },
        [type, colour],
      ),
      "base64",
    );
  const bmp = (width) =>
    Buffer.concat([
      Buffer.from("BM"),
      new Uint8Array(Uint32Array.of(62, 0, 54, 40, width, 1, 1 | (24 << 16), 0, 8, 0, 0, 0, 0).buffer),
      Buffer.from("ffffff0000000000", "hex"),
    ]);
  await dropOn(frame, { "huge.bmp": bmp(30_000), "notes.pdf": "%PDF", "none.gif": "" });
  await expect(frame.getByText("none.gif: It is empty.")).toBeVisible();
  await expect(frame.getByText(/huge.bmp: .* 8192 × 8192.*\s+notes.pdf: This kind of file/)).toBeVisible();
  await dropOn(frame, {
    "run 10.BMP": bmp(2),
    "run 1.jpg": await painted("image/jpeg", "#ff2121"),
    "run 2.png": await painted("image/webp", "#78dc52"),
  });
  await click(frame, "As frames");
  await expectStored(page, { run: ["22", "77", "1f"] });
  await expect(frame.getByText("huge.bmp")).toBeHidden();

  const cell = (x) => ({ frame: { x, y: 0, w: 1, h: 1 }, duration: 70 });
  const frameTags = [{ name: "blink", from: 0, to: 1, direction: "reverse" }];
  await dropOn(frame, {
    "eye.json": JSON.stringify({
      frames: [cell(0), cell(1)],
      meta: { image: "C:\\art\\Eye.png", frameTags },
    }),
    "eye.png": encode({ width: 2, height: 1, data: Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0) }),
  });
  await click(frame, "By tag: 1 sprite");
  await expectStored(page, { eyeBlink: [".", "1"] });
});

test("an animated PNG, WebP or AVIF gives all its frames, and their speed", async ({ embed, page }) => {
  const frame = await embed(pageOf("sprite-editor"));
  for (const ending of ["png", "webp", "avif"]) {
    const file = readFileSync(new URL(`fixtures/animations/lights.${ending}`, import.meta.url));
    await dropOn(frame, { [`${ending}.${ending}`]: file });
    await expect(frame.getByRole("dialog", { name: ending })).toContainText("As frames: 3 of 200 ms.");
    await click(frame, "As frames");
    await expectStored(page, { [ending]: [".2/22", ".7/77", ".1/11"] });
  }
});

test("the palette follows the editor's word, and is imported, edited and undone", async ({ embed, page }) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  const swatch = (name) => expect(frame.getByRole("button", { name })).toBeVisible();
  await importProject(page);
  await page.evaluate(() => {
    const { memoryPackages, watchExtensions } = window.makedockProject;
    const config = { name: "radio", dependencies: {}, files: [], palette: ["#000000", "#123456"] };
    const source = memoryPackages({ radio: { "pxt.json": JSON.stringify(config) } });
    watchExtensions(window.project, { source }, (_, { palette }) => window.host.setPalette(palette));
  });
  await swatch("Colour 1, #123456");

  await dropOn(frame, { "Sunset.GPL": "GIMP Palette\r\n250 100 0 Orange\r\n0 0 90 Night\r\n" });
  await frame.getByRole("dialog").getByLabel("Colour 2").fill("#00ff00");
  await click(frame, "OK");
  await swatch("Colour 2, #00ff00");
  expect(await paletteOf(page)).toEqual(["#000000", "#fa6400", "#00ff00"]);
  await click(frame, "Undo");
  await swatch("Colour 1, #123456");
  expect(await paletteOf(page)).toBeUndefined();

  await dropOn(frame, { "teal.png": encode({ width: 1, height: 1, data: Uint8Array.of(0, 150, 150, 255) }) });
  await frame.getByLabel("Put its 1 colour").check();
  await click(frame, "Import");
  await swatch("Colour 6, #009696");
  await expectStored(page, { teal: ["6"] });
});

test("where the editor is MakeCode, the palette says why it cannot be changed", async ({ embed, page }) => {
  await embed(pageOf("sprite-editor"));
  await page.evaluate(() => (window.host.imitatesMakeCode = true));
  const frame = page.frameLocator("iframe");
  await click(frame, "Edit the palette");
  await expect(frame.getByRole("dialog")).toContainText("MakeCode does not offer that");
  await expect(frame.getByLabel("Colour 2", { exact: true })).toBeDisabled();
});

test("a long GIF is offered at a size that fits the board, and a .jres brings its palette @slow", async ({
  embed,
  page,
}) => {
  const palette = ["#000000", "#102030", "#ff0000", "#00ff00", "#0000ff"];
  const config = JSON.stringify({ dependencies: {}, files: [], palette });
  let frame = await embed(pageOf("sprite-editor"), { files: { "pxt.json": config, "ext.json": FIXTURE } });
  await click(frame, "Export");
  const { data } = await saved(page, () => click(frame, "All as .jres"));
  frame = await embed(pageOf("sprite-editor"));
  await dropOn(frame, { "sprites.jres": data });
  await click(frame, "Use its palette");
  await expectStored(page, { etoile: ["12/34", "../ef"] });
  expect(await paletteOf(page)).toEqual(palette);

  const gif = Buffer.alloc(2 ** 20);
  const writer = new GifWriter(gif, 320, 240, { palette: [0xff0000, 0x00ff00] });
  for (let index = 0; index < 20; index++)
    writer.addFrame(0, 0, 320, 240, new Uint8Array(320 * 240).fill(1, 0, 3001 * (index + 1)));
  await dropOn(frame, { "film.gif": gif.subarray(0, writer.end()) });
  const dialog = frame.getByRole("dialog", { name: "film" });
  await expect(dialog.getByLabel("Size").locator(":checked")).toHaveText(/Fit a V2: 134 × 101/);
  await expect(dialog).toContainText("It takes about 140 kB of the 140 kB");
  await expect(dialog.locator("md-thumbnail canvas").first()).toHaveAttribute("width", "128");
  await dialog.getByLabel("Size").selectOption({ label: "Fit to 160 × 120" });
  await expect(dialog).toContainText(/about 193 kB.*unlikely to fit/s);
});
