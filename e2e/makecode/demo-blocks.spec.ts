import { DEFAULT_PALETTE } from "../../extensions/sdk/common/palette.js";
import { zipSync } from "fflate";
import { library } from "../support/compiler/makecode-service.js";
import { violationsIn } from "../support/browser/axe.js";
import { blocksOn, FIRST_RUN, INSIDE } from "../support/browser/blocks.js";
import { demoOn, test } from "../support/browser/demo.js";
import { drawWithKeys, legendOf, shieldColours } from "../support/browser/extensions.js";
import { drop, expect, saved } from "../support/browser/test.js";

test.use({ viewport: { width: 1366, height: 768 } });
test.setTimeout(600_000);

const PICTURE = "LEDs: #.... .#... ..... ..... ....#";

test("a Blocks program is charted, shows a drawing, is flashed, and is all there after a reload @slow", async ({
  demo,
  page,
}) => {
  const blocks = blocksOn(page);
  const chart = demo.extension("Chart");
  const sprites = demo.extension("Sprites");
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));

  await test.step("the editor loads when it is asked for, and turns text into blocks", async () => {
    await demo.write("basic.clearScreen()\nbasic.forever(() => {})");
    expect(requests.filter((url) => url.endsWith("/makecode/main.js"))).toEqual([]);
    await demo.button("Blocks").click();
    await blocks.opened();
    await expect(blocks.block("device_clear_display")).toBeVisible();
    await blocks.dismiss("main.ts.before.txt");
  });

  await test.step("beside an extension, the simulator has a place of its own and takes a press", async () => {
    const simulator = blocks.editor.locator(".simframe iframe").first();
    const place = await simulator.boundingBox();
    expect(place.width).toBeGreaterThan(180);
    expect(place.x + place.width).toBeLessThan((await blocks.category("Basic").boundingBox()).x);
    await simulator.contentFrame().getByRole("button", { name: /^A$/ }).click(FIRST_RUN);
    expect(await simulator.boundingBox()).toEqual(place);
  });

  await test.step("a block prints the temperature, and the chart shows it", async () => {
    await blocks.category("Advanced").click();
    await blocks.category("Serial").click();
    await blocks.drag("serial_writevalue", blocks.block("device_forever"), INSIDE, "Serial");
    await blocks.category("Input").click();
    const value = blocks.block("serial_writevalue").locator(".math_number");
    await blocks.drag("device_temperature", value, { x: 0, y: 0 }, "Input");
    expect((await demo.files())["main.ts"]).toContain('serial.writeValue("x", input.temperature())');
    await expect(legendOf(chart, "x").first()).toHaveText("21");
  });

  await test.step("a change of the chart's time window does not restart the simulator", async () => {
    const runs = await page.locator("md-demo").evaluateHandle(({ opened: { blocks } }) => {
      const seen = { starts: 0, lines: 0 };
      blocks.editor.on("run", () => seen.starts++);
      blocks.editor.on("serial", () => seen.lines++);
      return seen;
    });
    await chart.getByLabel("Time window").selectOption("All");
    await expect.poll(async () => Object.keys(await demo.files())).toContain("chart.json");
    const { lines } = await runs.jsonValue();
    // At most 50 lines come in a second, so this outlasts the editor's pause before a run.
    await expect.poll(async () => (await runs.jsonValue()).lines).toBeGreaterThan(lines + 200);
    expect((await runs.jsonValue()).starts).toBe(0);
  });

  await test.step("an LED picture is drawn, and becomes a block", async () => {
    await blocks.pressButton("Art", "Sprites");
    await sprites.getByRole("button", { name: "New LED picture" }).click();
    await drawWithKeys(sprites, "Space ArrowDown ArrowRight Space Shift+ArrowDown Shift+ArrowRight Space");
    await blocks.category("Art").click();
    await blocks.drag("art_show", blocks.block("device_forever"), INSIDE, "Art");
    expect((await demo.files())["main.ts"]).toContain("art.show_picture(art.picture)");
  });

  await test.step("the chart flashes the virtual V2", async () => {
    await blocks.pressButton("Chart", "Chart");
    await chart.getByRole("button", { name: "Flash" }).click();
    await demo.button("Allow").click();
    await expect(demo.leds).toHaveAccessibleName(PICTURE, { timeout: 90_000 });
  });

  await test.step("the board takes the simulator's place, and the toolbox keeps its names", async () => {
    const simulator = blocks.editor.locator(".simframe iframe").first();
    await expect(simulator).toBeHidden();
    await expect(blocks.editor.locator(".blocklyTreeLabel", { hasText: "Basic" }).first()).toBeVisible();
    await demo.button("Simulator").click();
    await expect(simulator).toBeVisible();
    await expect(demo.button("Show micro:bit")).toBeVisible();
  });

  await test.step("after a reload, everything is there", async () => {
    // On opening, MakeCode moves the blocks to the corner together.
    const stored = async () => JSON.stringify(await demo.files()).replace(/ [xy]=\\"-?\d+\\"/g, "");
    const before = await stored();
    await page.reload();
    await blocks.opened();
    for (const type of ["device_clear_display", "art_show", "device_temperature"])
      await expect(blocks.block(type)).toBeVisible();
    await expect(legendOf(chart, "x").first()).toHaveText("21", FIRST_RUN);
    expect(await stored()).toBe(before);
    await expect(
      (await demo.open("Sprites")).getByRole("button", { name: "Sprites: picture" }),
    ).toBeVisible();
  });
  expect(requests.filter((url) => /^https?:\/\/(?!localhost|127\.0\.0\.1)/.test(url))).toEqual([]);
});

test.describe(() => {
  test.use({ expectedErrors: /Failed to load resource.*main\.js/ });

  test("the examples open as Blocks, from a hex too, and no edit is left behind @long", async ({
    openDemo,
    page,
  }) => {
    const demo = await openDemo();
    const blocks = blocksOn(page);
    const shield = demo.extension("Shield");
    const expectPixel = (x, y, colour) =>
      expect.poll(() => shieldColours(shield, [[x, y]]), FIRST_RUN).toEqual([DEFAULT_PALETTE[colour]]);
    /** A copy of `main.ts` is made when the blocks say something else. */
    async function openedAsWritten() {
      await blocks.opened();
      expect(Object.keys(await demo.files())).not.toContain("main.ts.before.txt");
    }

    await test.step("an editor that does not load says why, and offers the text editor", async () => {
      await page.route("**/makecode/main.js", (route) => route.fulfill({ status: 404 }));
      await demo.example("Dice and tilt");
      await expect(page.getByRole("alert").filter({ hasText: /could not load .*main\.js/ })).toBeVisible();
      expect(await violationsIn(page, { shadowPath: ["md-demo", "md-blocks-editor"] })).toEqual([]);
      await demo.button("Use the text editor").click();
      await expect(demo.code()).toContainText("randint(1, 6)");
      await page.unroute("**/makecode/main.js");
    });

    await test.step("its hex opens as Blocks", async () => {
      const { name, data } = await saved(page, () => demo.button("Save hex").click());
      await drop(demo.code(), { [name]: data });
      await openedAsWritten();
      await expect(blocks.block("device_random")).toBeVisible();
    });

    await test.step("a half-typed field is kept when another project is opened", async () => {
      const project = await page.locator("md-demo").evaluateHandle((app) => app.opened.project);
      await blocks.block("device_random").getByText("6", { exact: true }).click();
      await page.keyboard.type("20");
      await demo.example("Faces");
      expect((await project.evaluate((left) => left.files()))["main.ts"]).toContain("randint(1, 20)");
      await openedAsWritten();
    });

    await test.step("the shield shows the simulator's screen, and its buttons reach the program", async () => {
      await demo.example("Rocket");
      await openedAsWritten();
      await expectPixel(79, 100, 2);
      await shield.getByRole("button", { name: /^left$/i }).click({ delay: 100 });
      await expectPixel(79, 100, 8);
    });

    await test.step("a colour picker opens at its block", async () => {
      await blocks.scrollTo("colorindexpicker");
      await blocks.block("colorindexpicker").click();
      const picker = blocks.editor.locator(".blocklyDropDownDiv");
      await expect(picker.locator(".blocklyColourSwatch")).toHaveCount(16);
      const [block, box] = [await blocks.block("colorindexpicker").boundingBox(), await picker.boundingBox()];
      expect(Math.hypot(block.x - box.x, block.y - box.y)).toBeLessThan(200);
      await page.keyboard.press("Escape");
    });

    await test.step("a sprite is redrawn, and picked in a block", async () => {
      const thumbnail = blocks.editor.locator('.art_sprite:has([aria-label$="rocket"]) image').first();
      const before = await thumbnail.getAttribute("xlink:href");
      await drawWithKeys(await demo.open("Sprites"), "7 Space");
      await expect.poll(async () => (await demo.files())["pxt.json"]).toContain("bitmap");
      await demo.open("Shield");
      await expectPixel(72, 100, 7);
      // The blocks are made anew for it, which would swallow a click.
      await expect(thumbnail).not.toHaveAttribute("xlink:href", before);
      await blocks.scrollTo("art_sprite");
      await blocks.block("art_sprite").locator("image").first().click();
      await blocks.editor.locator(".blocklyDropDownDiv").getByTitle("rocket").click();
      await expectPixel(30, 20, 7);
    });

    await test.step("Download flashes the demo's board", async () => {
      await blocks.download();
      await expect(page.getByText(/^Flashed: \d+ pages/)).toBeVisible({ timeout: 90_000 });
    });

    await test.step("the data logger is flashed offline, and its log ends in the chart", async () => {
      await demo.example("Data logger");
      await openedAsWritten();
      await expect(blocks.block("dataloggerlog")).toBeVisible();
      await expect(legendOf(demo.extension("Chart"), "temperature").first()).toHaveText("21", FIRST_RUN);
      await blocks.download();
      await demo.chooseBoard("V2");
      const rowsLogged = () =>
        page
          .locator("md-board")
          .evaluate(async (board) =>
            board.hasUnsavedLog
              ? new TextDecoder().decode((await board.device.readDataLog()).subarray(0x2000, 0x2100))
              : "",
          );
      await expect.poll(rowsLogged, FIRST_RUN).toMatch(/^Time \(seconds\),temperature,light\n.+\n.+\n/);
      await demo.button("Data log").click();
      await demo.button("Open in the chart").click();
      await expect(demo.extension("Chart").getByText("MY_DATA.HTM").first()).toBeVisible();
      await expect(legendOf(demo.extension("Chart"), "temperature").first()).toHaveText("21");
    });
  });
});

test("on a static server, blocks from a library that is only named open once it is downloaded @slow", async ({
  page,
  site,
}) => {
  const code = 'namespace lamp {\n//% blockId=lamp_glow block="glow"\nexport function glow() {}\n}';
  site.add("/service/gh/some/lamp/v1.0.0/text", JSON.stringify(library("lamp", code)));
  await page.goto(`${site.page}/dist/demo/?service=/service/`);
  const demo = demoOn(page);
  const dependencies = { core: "*", radio: "*", microphone: "*", lamp: "github:some/lamp#v1.0.0" };
  await drop(demo.code(), {
    "pxt.json": JSON.stringify({ name: "Lamp", dependencies, files: ["main.blocks", "main.ts"] }),
    "main.ts": "lamp.glow()\r\n",
    "main.blocks":
      '\uFEFF<xml xmlns="https://developers.google.com/blockly/xml">\r\n<block type="pxt-on-start"><statement name="HANDLER"><block type="lamp_glow"/></statement></block></xml>',
  });
  await expect(page.getByRole("alert").filter({ hasText: "needs lamp from the web" })).toBeVisible();
  await demo.button("Download its libraries…").click();
  await demo.button("Go online").click();
  await blocksOn(page).opened();
  await expect(blocksOn(page).block("lamp_glow")).toBeVisible();
});

test("a dropped library serves Blocks and text, survives a reload, and can be removed @long", async ({
  demo,
  page,
}) => {
  const code =
    'namespace lamp {\n//% blockId=lamp_glow block="glow"\nexport function glow() { serial.writeLine("lit") }\n}';
  const zipped = Object.entries(library("lamp", code, { version: "1.1.0" })).map(([name, text]) => [
    `pxt-lamp-master/${name}`,
    Buffer.from(text),
  ]);
  const dependencies = { core: "*", radio: "*", microphone: "*", lamp: "github:some/pxt-lamp#v1.0.0" };
  await drop(demo.code(), {
    "pxt.json": JSON.stringify({ name: "Lamp", dependencies, files: ["main.blocks", "main.ts"] }),
    "main.ts": "lamp.glow()\n",
    "main.blocks":
      '<xml xmlns="https://developers.google.com/blockly/xml"><block type="pxt-on-start"><statement name="HANDLER"><block type="lamp_glow"/></statement></block></xml>',
  });
  await expect(
    page.getByRole("alert").filter({ hasText: "github.com/some/pxt-lamp (v1.0.0)" }),
  ).toBeVisible();
  await drop(page.locator("md-demo"), { "pxt-lamp-master.zip": zipSync(Object.fromEntries(zipped)) });
  await expect(page.getByRole("dialog")).toContainText("lamp 1.1.0 now serves every project");
  await demo.button("Done").click();
  await blocksOn(page).opened();
  await expect(blocksOn(page).block("lamp_glow")).toBeVisible();

  await demo.button("Text").click();
  await expect(demo.code()).toContainText("lamp.glow()");
  await page.reload();
  await expect(demo.console).toContainText("lit");
  await demo.button("Packages").click();
  await demo.button("Remove lamp 1.1.0").click();
  await demo.button("Done").click();
  await expect(page.locator("md-code-editor")).toContainText(
    "github.com/some/pxt-lamp (v1.0.0). Drop its zip",
  );
});

test("a new Blocks project has the room on any screen, and text with errors can be given up for it @long", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo();
  const blocks = blocksOn(page);
  const workspace = blocks.editor.locator("#blocksEditor");

  await test.step("Discard goes to the blocks though they have not been on show, and keeps the text", async () => {
    await demo.write("basic.showNumber(nothing)");
    await demo.button("Blocks").click();
    await blocks.opened();
    await blocks.editor.getByRole("button", { name: "Discard and go to Blocks" }).click();
    await blocks.dismiss("main.ts.before.txt");
    await expect(blocks.block("pxt-on-start")).toBeVisible();
    const files = await demo.files();
    expect(files["main.ts"]).not.toContain("nothing");
    expect(files["main.ts.before.txt"]).toBe("basic.showNumber(nothing)");
  });

  await test.step("no empty panel stands beside the blocks", async () => {
    expect((await page.locator("md-blocks-editor").boundingBox()).width).toBeGreaterThan(1200);
  });

  await test.step("a phone that is held sideways gives them most of its height", async () => {
    await page.setViewportSize({ width: 740, height: 340 });
    await demo.button("Code").click();
    await expect.poll(async () => (await workspace.boundingBox()).height).toBeGreaterThan(220);
    await expect(workspace).toBeInViewport({ ratio: 0.99 });
    await blocks.editor.getByRole("button", { name: "Undo" }).hover();
  });

  await test.step("on a tablet, Flash brings up the board, and a new project opens on its code", async () => {
    await page.setViewportSize({ width: 800, height: 1100 });
    await demo.button("Flash").click();
    await expect(demo.button("micro:bit")).toHaveAttribute("aria-current", "true", FIRST_RUN);
    await page.getByRole("button", { name: /^Projects/ }).click();
    await demo.button("New").click();
    await demo.button("Create").click();
    await expect(demo.button("Code")).toHaveAttribute("aria-current", "true");
  });
});
