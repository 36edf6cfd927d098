import { decode, encode } from "fast-png";
import omggif from "omggif";
import { test as inOwnPage } from "../support/browser/demo.js";
import { drawWithKeys, pageOf, withBoard } from "../support/browser/extensions.js";
import { click, expectFirstFrame, FIXTURE, storedFrames } from "../support/browser/sprites.js";
import { test } from "../support/browser/shared-editor.js";
import { drop, expect, projectFiles, saved } from "../support/browser/test.js";

inOwnPage(
  "a sprite drawn by keyboard is compiled, and the running program reads the same pixels",
  async ({ openDemo }) => {
    const demo = await openDemo();
    const sprites = await demo.open("Sprites");
    await click(sprites, "New sprite");
    await drawWithKeys(sprites, "7 Space ArrowRight 5 l Space ArrowRight ArrowRight Space");
    await click(sprites, "Name, size and tags");
    await sprites.getByLabel("Name", { exact: true }).fill("My héro!");
    await click(sprites, "OK");
    await demo.write(
      'serial.writeLine("pixels " + [0, 1, 2, 3, 4].map((x) => art.myHero.getPixel(x, 0)).join(""))',
    );
    await expect(demo.console).toContainText("pixels 75550");
  },
);

test("the mouse draws and selects up to the last column; undo, redo and the clipboard have the usual keys", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  const { x, y, width, height } = await frame.getByRole("application").boundingBox();
  const drag = async (...points) => {
    for (const [index, [column, row]] of points.entries()) {
      await page.mouse.move(x + width / 2 + 100 * (column - 0.5), y + height / 2 + 100 * (row - 0.5));
      if (index === 0) await page.mouse.down();
    }
    await page.mouse.up();
  };
  await click(frame, "Colour 7, #78dc52");
  await drag([0, 0], [1, 0]);
  await expectFirstFrame(page, "77/34");
  await drawWithKeys(frame, "Control+z");
  await expectFirstFrame(page, "12/34");
  await drawWithKeys(frame, "Control+Shift+Z s");
  await expectFirstFrame(page, "77/34");
  await drag([1, 0], [4, 1]);
  await drawWithKeys(frame, "Control+x");
  await expectFirstFrame(page, "7./3.");
  await drawWithKeys(frame, "Control+v");
  await expectFirstFrame(page, "7./4.");
  await drawWithKeys(frame, "Escape");
  await click(frame, "As text");
  await frame.getByLabel("Literal").fill("img`\n# T t\n`");
  await click(frame, "Use this text");
  await expectFirstFrame(page, "123/...");
});

test("the toolbar flips, turns and resizes a sprite, and sets the pen's size and mirrors", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  for (const [command, rows] of [
    ["Flip across", "21/43"],
    ["Flip down", "43/21"],
    ["Turn clockwise", "24/13"],
  ]) {
    await click(frame, command);
    await expectFirstFrame(page, rows);
  }
  await click(frame, "Name, size and tags");
  for (const side of ["Width", "Height"]) await frame.getByLabel(side).fill("4");
  await frame.getByLabel("Stretch the drawing").check();
  await click(frame, "OK");
  await expectFirstFrame(page, "2244/2244/1133/1133");

  for (const mirror of ["Mirror ↔", "Mirror ↕"]) await frame.getByLabel(mirror).check();
  await drawWithKeys(frame, "7 Space");
  await expectFirstFrame(page, "7247/2244/1133/7137");
  await frame.getByLabel("Pen size").selectOption("3");
  await drawWithKeys(frame, "Space");
  await expectFirstFrame(page, "7777/7777/7777/7777");
});

test("frames and sprites are added, renamed and deleted", async ({ embed, page }) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  const expectStored = (sprites) =>
    expect.poll(() => storedFrames(page)).toEqual({ dot: [expect.any(String)], ...sprites });
  await click(frame, "Duplicate this frame");
  await click(frame, "Add an empty frame");
  await expectStored({ etoile: ["12/34", "12/34", "../..", "../ef"] });
  await click(frame, "Delete this frame");
  const frames = ["12/34", "12/34", "../ef"];
  await expectStored({ etoile: frames });

  await click(frame, "Name, size and tags");
  await click(frame, "Duplicate");
  await click(frame, "Name, size and tags");
  await frame.getByLabel("Name", { exact: true }).fill("Red moon");
  await click(frame, "OK");
  await expectStored({ etoile: frames, redMoon: frames });
  await click(frame, "Name, size and tags");
  await click(frame, "Delete");
  await expectStored({ etoile: frames });
});

inOwnPage.describe("on a phone", () => {
  inOwnPage.use({ viewport: { width: 360, height: 480 }, hasTouch: true });

  inOwnPage(
    "every tool is on screen, and a finger draws without scrolling",
    async ({ embed, page, context }) => {
      const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
      for (const tool of await frame.getByRole("group", { name: "Tools" }).getByRole("button").all())
        await expect(tool).toBeInViewport({ ratio: 1 });
      await frame.getByRole("application").scrollIntoViewIfNeeded();
      const box = await frame.getByRole("application").boundingBox();
      const touch = await context.newCDPSession(page);
      const at = (down) => [{ x: box.x + box.width / 2 - 40, y: box.y + box.height / 2 + down }];
      for (const [type, touchPoints] of [
        ["touchStart", at(60)],
        ["touchMove", at(0)],
        ["touchMove", at(-60)],
        ["touchEnd", []],
      ]) {
        await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
      await expectFirstFrame(page, "22/24");
      expect(await frame.getByRole("application").boundingBox()).toEqual(box);
    },
  );

  inOwnPage(
    "the drawing has most of the height, beside every colour and the frames, whatever its name",
    async ({ embed, page }) => {
      await page.setViewportSize({ width: 360, height: 640 });
      const files = { "ext.json": FIXTURE.replace("Étoile", "A star with a very long name") };
      const frame = await embed(pageOf("sprite-editor"), { files });
      const stage = await frame.getByRole("application").boundingBox();
      expect(stage.height / (await frame.evaluate(() => innerHeight))).toBeGreaterThan(0.6);
      for (const name of ["Flash", "Colour 15", "Frame 2"])
        await expect(frame.getByRole("button", { name })).toBeInViewport({ ratio: 1 });
      const tops = ["Sprites:", "Flash"].map(
        async (name) => (await frame.getByRole("button", { name }).boundingBox()).y,
      );
      expect(await tops[0]).toBe(await tops[1]);
      await click(frame, "More");
      await click(frame, "Flip across");
      await expectFirstFrame(page, "21/43");
    },
  );

  inOwnPage(
    "two fingers zoom and draw nothing, and one draws once both are lifted",
    async ({ embed, page, context }) => {
      const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
      const stage = frame.getByRole("application");
      await stage.scrollIntoViewIfNeeded();
      const { x, y, width, height } = await stage.boundingBox();
      const isPaintedAtLeft = () =>
        stage.evaluate(
          (canvas) => canvas.getContext("2d").getImageData(2, canvas.height / 2, 1, 1).data[3] > 0,
        );
      expect(await isPaintedAtLeft()).toBe(false);
      const touch = await context.newCDPSession(page);
      const apart = (reach) =>
        [-1, 1].map((side, id) => ({ id, x: x + width / 2 + side * reach, y: y + height / 2 }));
      for (const [type, touchPoints] of [
        ["touchStart", apart(30)],
        ["touchMove", apart(60)],
        ["touchMove", apart(120)],
        ["touchEnd", []],
      ])
        await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
      await expect.poll(isPaintedAtLeft).toBe(true);
      const undo = frame.getByRole("button", { name: "Undo" });
      await expect(undo).toBeDisabled();
      await page.touchscreen.tap(x + width / 2 + 20, y + height / 2 + 20);
      await undo.click();

      // The same, but the news of one finger's lifting is lost.
      await frame.evaluate(() =>
        addEventListener("pointerup", (event) => event.stopPropagation(), { capture: true, once: true }),
      );
      await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: apart(30) });
      await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await expect(undo).toBeDisabled();
      await page.touchscreen.tap(x + width / 2 + 20, y + height / 2 + 20);
      await expect(undo).toBeEnabled();
    },
  );
});

test("a sheet is imported in the project's own palette, and exported as PNG, sheet and GIF", async ({
  embed,
  page,
}) => {
  const config = { dependencies: {}, files: [], palette: ["#000000", "#0000ff", "#00ff00"] };
  const frame = await embed(pageOf("sprite-editor"), { files: { "pxt.json": JSON.stringify(config) } });
  const data = Uint8Array.from(
    [
      [0, 200, 0, 255],
      [9, 9, 240, 255],
      [0, 0, 0, 0],
    ].flat(),
  );
  await drop(frame.locator("md-sprite-editor"), { "Walk.PNG": encode({ width: 3, height: 1, data }) });
  await expect(frame.getByText("In your palette: 2 pictures")).toBeVisible();
  await click(frame, "As frames");
  await click(frame, "Move this frame later");
  await expect.poll(() => storedFrames(page).catch(() => {})).toEqual({ walk: ["1", "2"] });

  const exported = async (kind) => (
    await click(frame, "Export"),
    (await saved(page, () => click(frame, kind))).data
  );
  expect([...decode(await exported("PNG")).data]).toEqual([0, 255, 0, 255]);
  expect([...decode(await exported("Sheet")).data]).toEqual([0, 0, 255, 255, 0, 255, 0, 255]);
  const gif = new omggif.GifReader(await exported("GIF"));
  const pixels = [];
  gif.decodeAndBlitFrameRGBA(1, pixels);
  expect([gif.numFrames(), gif.frameInfo(0).delay, pixels]).toEqual([2, 20, [0, 255, 0, 255]]);

  await drop(frame.locator("md-sprite-editor"), {
    "again.jres": await exported("All as .jres"),
    "bad.png": "GIF89a",
  });
  await expect(frame.getByText("bad.png: It is not a PNG file.")).toBeVisible();
  await expect.poll(async () => Object.keys(await storedFrames(page))).toContain("walk2");
});

test("the gallery filters by tags", async ({ embed }) => {
  const frame = await embed(pageOf("sprite-editor"), {
    files: { "ext.json": FIXTURE, "main.ts": "let apple = bmp`2`" },
  });
  await click(frame, "Sprites: Étoile");
  await expect(frame.locator("md-gallery button")).toHaveText(["Étoile", "dot", "apple"]);
  await frame.getByLabel("Filter").fill("SKY !tile");
  await expect(frame.locator("md-gallery button")).toHaveText(["Étoile"]);
});

test("damaged sprites are reported, and not overwritten", async ({ embed, page }) => {
  const json = FIXTURE.replace(/"frames":\["..../, '"frames":["');
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": json } });
  await expect(frame.getByRole("alert")).toContainText("Saved sprite 1 is damaged");
  await drop(frame.locator("md-sprite-editor"), {
    "a.jres": JSON.stringify({ a: { mimeType: "image/x-mkcd-f4", data: "hwQBAAEAAAACAAAA" } }),
  });
  await page.evaluate(() => window.frame.hide());
  await page.evaluate(() => window.frame.show());
  await expect(frame.getByRole("alert")).toBeVisible();
  expect((await projectFiles(page))["ext.json"]).toBe(json);
});

test("a thumbnail has light paper in the dark theme, so that black art shows", async ({ embed, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const frame = await embed(pageOf("sprite-editor"));
  await click(frame, "New sprite");
  const thumbnail = frame.locator(".chooser md-thumbnail");
  const { data, channels, width, height } = decode(await thumbnail.screenshot());
  const middle = channels * (Math.floor(height / 2) * width + Math.floor(width / 2));
  expect(Math.min(...data.slice(middle, middle + 3))).toBeGreaterThan(180);
});

test("onion skin, tiles, the grid, zoom and pan change the view, and the preview plays", async ({
  embed,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  const stage = frame.getByRole("application");
  const pictureOf = (canvas) => canvas.evaluate((element) => element.toDataURL());
  const preview = frame.locator(".preview canvas");
  const shown = new Set();
  await expect
    .poll(async () => shown.add(await pictureOf(preview)).size, { intervals: [50] })
    .toBeGreaterThan(1);

  await click(frame, "Frame 2");
  await frame.evaluate(() => new Promise(requestAnimationFrame));
  const plain = await pictureOf(stage);
  for (const [on, off = on] of [["Onion skin"], ["Tiled preview"], ["Grid"], ["Zoom in", "Fit"]]) {
    await click(frame, on);
    await expect.poll(async () => (await pictureOf(stage)) === plain, on).toBe(false);
    await click(frame, off);
    await expect.poll(async () => (await pictureOf(stage)) === plain, off).toBe(true);
  }
  await click(frame, "Pan (H)");
  await stage.dragTo(stage, { targetPosition: { x: 100, y: 100 } });
  await click(frame, "Frame 2");
  await expect.poll(async () => (await pictureOf(stage)) === plain).toBe(false);
  expect((await projectFiles(page))["ext.json"]).toBe(FIXTURE);
});

test("other pointers", async ({ embed, page, context }) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });

  await test.step("a pen draws", async () => {
    await click(frame, "Colour 7, #78dc52");
    const { x, y, width, height } = await frame.getByRole("application").boundingBox();
    const devtools = await context.newCDPSession(page);
    const pen = {
      x: x + width / 2 - 50,
      y: y + height / 2 - 50,
      pointerType: "pen",
      button: "left",
      clickCount: 1,
    };
    for (const type of ["mousePressed", "mouseReleased"])
      await devtools.send("Input.dispatchMouseEvent", { type, ...pen });
    await expectFirstFrame(page, "72/34");
  });

  await test.step("a frame is dragged to another place", async () => {
    const { etoile } = await storedFrames(page);
    await frame
      .getByRole("button", { name: "Frame 1" })
      .dragTo(frame.getByRole("button", { name: "Frame 2" }));
    await expect.poll(async () => (await storedFrames(page)).etoile).toEqual(etoile.toReversed());
  });
});

test("pasted and typed literals are kept whole, and a slip in the text keeps the text", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  await frame.getByRole("application").evaluate((canvas) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "img`. . 7`");
    canvas.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, composed: true }));
  });
  await expect(frame.getByText("The sprite has grown to 3 × 2")).toBeVisible();
  await expectFirstFrame(page, "127/34.");
  await drawWithKeys(frame, "Escape");
  await click(frame, "As text");
  await frame.getByLabel("Literal").fill("[img`5`, img`z`]");
  await click(frame, "Use this text");
  await expect(frame.getByRole("alert")).toContainText('has "z"');
  await expect(frame.getByLabel("Literal")).toHaveValue("[img`5`, img`z`]");
  await frame.getByLabel("Literal").fill("[img`5`, img`6`]");
  await click(frame, "Use this text");
  await expect.poll(async () => (await storedFrames(page)).etoile).toEqual(["5../...", "6../...", ".../ef."]);
});

test("an import keeps an empty frame", async ({ embed, page }) => {
  const frame = await embed(pageOf("sprite-editor"));
  const whiteDots = (row) =>
    encode({
      width: row.length,
      height: 1,
      data: Uint8Array.from([...row].flatMap((dot) => Array(4).fill(dot === "#" ? 255 : 0))),
    });
  await drop(frame.locator("md-sprite-editor"), { "blink.png": whiteDots("#.#") });
  await click(frame, "As frames");
  await expect.poll(() => storedFrames(page).catch(() => {})).toEqual({ blink: ["1", ".", "1"] });
});

test("an import never crops", async ({ embed }) => {
  const frame = await embed(pageOf("sprite-editor"));
  await drop(frame.locator("md-sprite-editor"), {
    "wide.png": encode({ width: 601, height: 2, data: Buffer.alloc(601 * 8, 255) }),
  });
  await expect(frame.getByText("1 picture of 160 × 1")).toBeVisible();
  await frame.getByRole("combobox", { name: "Size", exact: true }).selectOption("As it is: 601 × 2");
  await click(frame, "Import");
  await expect(frame.getByRole("alert")).toContainText("this is 601 × 2");
});

test("a bad field keeps the others, a smaller size says what it cuts, and Enter accepts", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  await click(frame, "Name, size and tags");
  await frame.getByLabel("Name", { exact: true }).fill("Moon");
  await frame.getByLabel("Width").fill("600");
  await frame.getByLabel("Width").press("Enter");
  await expect(frame.getByRole("alert")).toHaveText("The width must be a whole number from 1 to 512.");
  await frame.getByLabel("Width").fill("1");
  await expect(frame.getByText("This size cuts off 3 drawn pixels.")).toBeVisible();
  await frame.getByLabel("Width").press("Enter");
  await expect.poll(async () => (await storedFrames(page)).moon).toEqual(["1/3", "./e"]);
});

test("habits: Alt-click picks, arrows nudge, any layout has the shortcuts, and the strip follows", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"), { files: { "ext.json": FIXTURE } });
  const stage = frame.getByRole("application");
  const { width, height } = await stage.boundingBox();
  await drawWithKeys(frame, "e");
  await stage.click({ modifiers: ["Alt"], position: { x: width / 2 + 50, y: height / 2 + 50 } });
  await expect(frame.getByRole("button", { pressed: true, name: /^(Pen|Colour 4)/ })).toHaveCount(2);
  await drawWithKeys(frame, "Control+a ArrowRight");
  await expectFirstFrame(page, ".1/.3");
  await stage.dispatchEvent("keydown", { key: "я", code: "KeyZ", ctrlKey: true });
  await expectFirstFrame(page, "12/34");

  await click(frame, "As text");
  await frame.getByLabel("Literal").fill("img`1`".repeat(60));
  await frame.getByLabel("Literal").press("Control+Enter");
  await drawWithKeys(frame, Array(30).fill(".").join(" "));
  await expect(frame.getByRole("button", { name: "Frame 31" })).toBeInViewport({ ratio: 1 });
});

test("a sprite in use shows where, keeps its old name, and is deleted only after a question", async ({
  embed,
  page,
}) => {
  const files = { "ext.json": FIXTURE, "main.ts": "\nshow(art.etoile_frames)" };
  const frame = await embed(pageOf("sprite-editor"), { files });
  await expect(frame.getByText("Used in main.ts line 2")).toBeVisible();
  await click(frame, "art.etoile");
  await click(frame, "Name, size and tags");
  await frame.getByLabel("Tags", { exact: true }).press("Control+a");
  await frame.getByLabel("Tags", { exact: true }).press("Control+v");
  await expect(frame.getByLabel("Tags", { exact: true })).toHaveValue("art.etoile");
  await frame.getByLabel("Name", { exact: true }).fill("Sun");
  await click(frame, "OK");
  await expect
    .poll(async () => (await projectFiles(page))["ext.ts"])
    .toContain("export const etoile_frames = sun_frames;");

  for (const answer of ["Keep it", "Delete"]) {
    await click(frame, "Name, size and tags");
    await click(frame, "Delete");
    await expect(frame.getByRole("dialog", { name: "Delete Sun?" })).toContainText("main.ts line 2");
    await click(frame, answer);
  }
  await expect.poll(async () => Object.keys(await storedFrames(page))).toEqual(["dot"]);
});

test("Undo and Redo read the program first, keep a name that it uses, and ask before its sprite goes @slow", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"));
  const code = async () => (await projectFiles(page))["ext.ts"];
  await click(frame, "New LED picture");
  await click(frame, "Name, size and tags");
  await frame.getByLabel("Name", { exact: true }).fill("sun");
  await click(frame, "OK");
  // The frame keeps the focus, so nothing has made it look at the program again.
  await page.evaluate(() => window.project.update(() => ({ "main.ts": "art.sun.showImage(0)" })));
  await click(frame, "Undo");
  await expect.poll(code).toContain("export const sun = picture;");
  for (const answer of ["Keep it", "Undo"]) {
    await click(frame, "Undo");
    const question = frame.getByRole("dialog", { name: "Undo, and remove picture?" });
    await expect(question).toContainText("main.ts line 1");
    await click(question, answer);
  }
  await expect(frame.getByText("Nothing drawn yet")).toBeVisible();
});

test("in a MicroPython project the pictures are Python, and the page speaks of that @slow", async ({
  embed,
  page,
}) => {
  const files = { "main.py": "print(1)", "ext.json": FIXTURE };
  const frame = await embed(pageOf("sprite-editor"), { files });
  await expect(frame.getByText("Colour sprites do not work in MicroPython")).toBeVisible();
  await expect.poll(async () => (await projectFiles(page))["ext.py"]).toContain("_display.show(dot)");
  await click(frame, "Sprites: Étoile");
  await frame.getByRole("button", { name: "dot" }).click();
  await expect(frame.getByRole("button", { name: "import ext as art" })).toBeVisible();

  await page.evaluate(() => window.project.update(() => ({ "main.py": "import ext\nprint(ext.dot)" })));
  await click(frame, "Name, size and tags");
  await expect(frame.getByRole("dialog")).toContainText(/ext\.dot.*Used in main.py line 2/s);
  await click(frame, "Cancel");
  await expect(frame.getByText("at the top of main.py")).toBeHidden();
  await click(frame, "As text");
  await expect(frame.getByLabel("Literal")).toHaveValue(/^Image\("[09:]+"\)$/);
});

test("the package bitmap goes with the last sprite, and one of unknown origin for a V1 or on request", async ({
  embed,
  page,
}) => {
  const packages = async () => Object.keys(JSON.parse((await projectFiles(page))["pxt.json"]).dependencies);
  const deleteSprite = async (frame) => {
    await click(frame, "Name, size and tags");
    await click(frame, "Delete");
  };
  let frame = await embed(pageOf("sprite-editor"));
  await click(frame, "New sprite");
  await expect.poll(packages).toContain("bitmap");
  await deleteSprite(frame);
  await expect.poll(packages).not.toContain("bitmap");
  await click(frame, "Undo");
  await expect.poll(packages).toContain("bitmap");

  const config = JSON.stringify({ dependencies: { bitmap: "*" }, files: [] });
  const builder = "{ build: async (files) => { window.built = files; throw new Error('Built.'); } }";
  frame = await embed(pageOf("sprite-editor"), {
    files: { "pxt.json": config, "ext.json": FIXTURE },
    setup: `${withBoard("V1", { clock: "virtual" })}.then(() => { window.options.builder = ${builder}; })`,
  });
  await deleteSprite(frame);
  await expect(frame.getByText('No sprite needs the package "bitmap"')).toBeVisible();
  await click(frame, "Flash");
  await expect(frame.getByText("Built.")).toBeVisible();
  expect(JSON.parse(await page.evaluate(() => window.built["pxt.json"])).dependencies).toEqual({});

  frame = await embed(pageOf("sprite-editor"), {
    files: { "pxt.json": config, "ext.json": (await projectFiles(page))["ext.json"] },
    setup: "window.options = { askPermission: () => true }",
  });
  await click(frame, "Remove it");
  await expect.poll(packages).toEqual([]);
});
