import { decode } from "fast-png";
import omggif from "omggif";
import { DEFAULT_PALETTE } from "../../extensions/sdk/common/palette.js";
import { hexFor, memoryOf, micropythonHex } from "../support/boards.js";
import { compile } from "../support/compiler/compile.js";
import { withConfig } from "../support/compiler/node-compiler.js";
import { test as inOwnPage } from "../support/browser/demo.js";
import {
  pageOf,
  pushShieldPackets,
  SHIELD_CHANNEL,
  shieldColours,
  shieldIsListening,
  shieldPacket,
  withBoard,
} from "../support/browser/extensions.js";
import { underPxtDriver } from "../support/browser/pxt-driver.js";
import { printed } from "../support/browser/simx.js";
import { pushBoardPicture } from "../support/browser/shield.js";
import { test } from "../support/browser/shared-editor.js";
import { CONFIG, drop, expect, saved } from "../support/browser/test.js";

const button = (frame, name) => frame.getByRole("button", { name, exact: true });
const filled = (colour) => shieldPacket("show-image", Buffer.alloc(19_200, colour));

/** `expected` lists `[x, y, colour index]`. */
const expectPixels = (frame, expected) =>
  expect
    .poll(() => shieldColours(frame, expected))
    .toEqual(expected.map(([, , colour]) => DEFAULT_PALETTE[colour]));

async function openShield(embed, page, options) {
  const frame = await embed(pageOf("shield"), options);
  await shieldIsListening(page);
  return frame;
}

const buttonPackets = (page) =>
  page.evaluate(() =>
    window.packets
      .map(({ data }) => JSON.parse(new TextDecoder().decode(data)))
      .flatMap(({ type, buttonId }) => (buttonId ? `${buttonId} ${type.slice(7)}` : [])),
  );

inOwnPage("a simulated program uses the shield", async ({ openDemo, page }) => {
  const demo = await openDemo({ example: "shield-graph" });

  await test.step("lines, pixels, shapes, bitmaps, transparency and text are drawn, also for a shield opened later", async () => {
    await demo.write(`screen().fill(8); screen().drawLine(-5, -5, 3, 3, 2); screen().drawLine(159, 119, 150, 119, 5)
screen().setPixel(79.6, 59.6, 1); screen().setPixel(81, 59, screen().getPixel(79, 59) + 2)
screen().drawRect(10, 10, 5, 5, 4); screen().fillRect(20, 10, 5, 5, 6); screen().fillCircle(40, 20, 6, 7); screen().drawCircle(60, 20, 6, 9)
const dots = bmp\`a .\`.doubled(); screen().drawBitmap(dots, 10, 40); screen().drawTransparentBitmap(dots, 20, 40)
const made = bitmaps.create(4, 4); made.drawLine(0, 0, 3, 0, 14); made.scroll(0, 1); screen().drawTransparentBitmap(made, 30, 40)
screen().print("T", 0, 100, 5); screen().printCenter("L", 100); serial.writeLine("drawn")`);
    const expected = [
      [0, 0, 2],
      [3, 3, 2],
      [4, 4, 8],
      [159, 119, 5],
      [79, 59, 1],
      [81, 59, 3],
      [10, 14, 4],
      [12, 12, 8],
      [22, 12, 6],
      [40, 20, 7],
      [66, 20, 9],
      [60, 20, 8],
      [11, 41, 10],
      [12, 40, 0],
      [22, 40, 8],
      [30, 41, 14],
      [30, 40, 8],
      [4, 100, 5],
      [0, 101, 8],
      [77, 106, 1],
    ];
    await expectPixels(demo.extension("Shield"), expected);
    await expect(demo.extension("Shield").getByText("0 frames a second", { exact: true })).toBeVisible();

    await demo.button("Shield").click();
    await page.reload();
    await expect(demo.console).toContainText("drawn");
    await expectPixels(await demo.open("Shield"), expected);
  });

  await test.step("each button reaches its handlers, Repeated included", async () => {
    await demo.write(`const names = ["A", "B", "left", "up", "right", "down", "menu"];
[controller.A, controller.B, controller.left, controller.up, controller.right, controller.down, controller.menu].forEach((button, index) => {
button.onEvent(ControllerButtonEvent.Pressed, () => serial.writeLine(names[index] + " pressed"))
button.onEvent(ControllerButtonEvent.Released, () => serial.writeLine(names[index] + " released")) })
controller.B.onEvent(ControllerButtonEvent.Repeated, () => screen().fill(controller.B.isPressed() ? 7 : 8))
controller.onShieldEvent(ControllerShieldEvent.Present, () => screen().fill(3))
controller.menu.pauseUntil(ControllerButtonEvent.Released); shieldhelpers.setScreenBrightness(shieldhelpers.shieldPresent() ? 50 : 0)`);
    const shield = demo.extension("Shield");
    await expectPixels(shield, [[0, 0, 3]]);
    await button(shield, "B").click({ modifiers: ["Shift"] });
    await expectPixels(shield, [[0, 0, 7]]);
    await button(shield, "B").click();
    await expect(demo.console).toContainText("B released");
    for (const [key, name] of Object.entries({
      Enter: "A",
      ArrowLeft: "left",
      ArrowUp: "up",
      ArrowRight: "right",
      ArrowDown: "down",
      "`": "menu",
    })) {
      await page.keyboard.press(key);
      await expect(demo.console).toContainText(new RegExp(`${name} pressed\\s+${name} released`));
    }
    await expect.poll(async () => (await shieldColours(shield, [[0, 0]]))[0]).toMatch(/#3c6e29|#002057/);
  });
});

test("a hex dropped on the shield leaves the right bytes in a virtual V2", async ({ embed, page }) => {
  const hex = await compile({ "main.ts": "basic.showNumber(2)" }, { native: true });
  const frame = await openShield(embed, page, { setup: withBoard("V2", { clock: "virtual" }) });
  await drop(frame.locator("md-shield"), { "one.hex": hex, "two.hex": hex });
  await expect(frame.getByText("Drop one hex file at a time")).toBeVisible();
  await drop(frame.locator("md-shield"), { "v1.hex": micropythonHex() });
  await expect(frame.getByText("This hex is for a micro:bit V1")).toBeVisible();
  // The flash is held up, while a second file is dropped.
  await page.evaluate(() => {
    const { board } = window;
    const allowed = new Promise((resolve) => (window.allow = resolve));
    const flash = board.flash.bind(board);
    board.flash = (...args) => ((window.isWaiting = true), allowed.then(() => flash(...args)));
  });
  await drop(frame.locator("md-shield"), {
    "GAME.HEX": Buffer.from(`\uFEFF${hex.replaceAll("\n", "\r\n")}`, "utf16le"),
  });
  await page.waitForFunction(() => window.isWaiting);
  await drop(frame.locator("md-shield"), { "late.hex": hex });
  await expect(frame.getByText("late.hex was not flashed. Another flash is under way.")).toBeVisible();
  await page.evaluate(() => window.allow());
  await expect(frame.getByText("Flashed:")).toBeVisible({ timeout: 90_000 });
  const found = await page.evaluate(() => window.virtual.flash);
  const { flash } = memoryOf("V2", hexFor("V2", hex));
  const differing = [...flash.keys()].filter((at) => flash[at] !== found[at]);
  // The program has started, and keeps its settings in the first page and the last.
  expect(differing.filter((at) => at >= 0x1000 && at < 0x7f000)).toEqual([]);
});

test("bad packets are counted and skipped; frames can be stepped through, inspected and saved", async ({
  embed,
  page,
}) => {
  const frame = await openShield(embed, page);
  await pushShieldPackets(page, [
    filled(2),
    "{ not JSON",
    shieldPacket("show-image", [1, 2]),
    '{"type":"other"}',
    filled(0x15),
  ]);
  await expectPixels(frame, [[0, 0, 5]]);
  await expect(frame.getByText("3 skipped")).toBeVisible();
  await button(frame, "Record a GIF").click();
  await expect(button(frame, "Record a GIF")).toHaveAttribute("aria-pressed", "true");
  await button(frame, "Pause the screen").click();
  await pushShieldPackets(page, [filled(7)]);
  await button(frame, "Previous frame").click();
  await frame.getByRole("group", { name: "Screen" }).press("ArrowLeft");
  await expect(frame.getByText("x 79, y 60: colour 2")).toBeVisible();
  expect([
    ...decode((await saved(page, () => button(frame, "Save a screenshot").click())).data).data.subarray(0, 3),
  ]).toEqual([0xff, 0x21, 0x21]);

  const gif = new omggif.GifReader((await saved(page, () => button(frame, "Record a GIF").click())).data);
  const pixels = [];
  gif.decodeAndBlitFrameRGBA(gif.numFrames() - 1, pixels);
  expect([gif.width, ...pixels.slice(0, 3)]).toEqual([160, 0x78, 0xdc, 0x52]);
});

test("it shows the project's palette, and asks for a click while the keys go elsewhere", async ({
  embed,
  page,
}) => {
  const config = JSON.stringify({ ...JSON.parse(CONFIG), palette: ["#000000", "#ffffff", "#00ff00"] });
  const frame = await openShield(embed, page, { files: { "pxt.json": config } });
  await pushShieldPackets(page, [filled(2)]);
  await expect.poll(() => shieldColours(frame, [[0, 0]])).toEqual(["#00ff00"]);

  const invitation = frame.getByText("Click to play");
  await invitation.click();
  await expect(invitation).toBeHidden();
  await page.keyboard.press("a");
  await page.evaluate(() => {
    document.body.appendChild(document.createElement("input")).focus({ preventScroll: true });
  });
  await expect(invitation).toBeVisible();

  await page.evaluate(() => window.frame.hide());
  await page.evaluate(() => window.frame.show());
  await page.waitForFunction(() => document.activeElement === window.frame.element);
  await expect(invitation).toBeHidden();
  await page.keyboard.press("b");
  await expect.poll(() => buttonPackets(page)).toEqual(["a down", "a up", "b down", "b up"]);
});

test("a recording counts as unsaved work, and one that could not be saved is kept", async ({
  embed,
  page,
}) => {
  const frame = await openShield(embed, page, { options: { permissions: { saveFile: "deny" } } });
  const isUnsaved = () => page.evaluate(() => window.frame.unsaved);
  await pushShieldPackets(page, [filled(2)]);
  await button(frame, "Record a GIF").click();
  await expect.poll(isUnsaved).toBe(true);
  await button(frame, "Record a GIF").click();
  await button(frame, "Done").click();

  await button(frame, "Record a GIF").click();
  await button(frame, "Keep it").click();
  await button(frame, "Save it").click();
  await expect(frame.getByRole("img", { name: "shield.gif" })).toHaveJSProperty("naturalWidth", 160);
  await button(frame, "Done").click();
  expect(await isUnsaved()).toBe(true);
  await button(frame, "Discard").click();
  await button(frame, "Discard it").click();
  await expect.poll(isUnsaved).toBe(false);
});

test("at 340 by 320, nothing scrolls and the screen is larger than its pixels", async ({ embed, page }) => {
  await page.setViewportSize({ width: 340, height: 320 });
  const frame = await openShield(embed, page);
  await pushBoardPicture(page, Buffer.alloc(4 * 160 * 128, 0xff));
  await expect(button(frame, "Virtual board")).toHaveAttribute("aria-pressed", "true");
  for (const part of [...(await frame.getByRole("button").all()), frame.locator("canvas")])
    await expect(part).toBeInViewport({ ratio: 0.99 });
  expect((await frame.locator("canvas").boundingBox()).width).toBeGreaterThan(220);
});

test("the frame rate rises while frames come, and falls when they stop", async ({ embed, page }) => {
  const frame = await openShield(embed, page);
  const rate = async () => parseInt(await frame.getByText("frames a second").textContent());
  await expect
    .poll(async () => {
      await pushShieldPackets(page, [filled(1), filled(2)]);
      return rate();
    })
    .toBeGreaterThan(0);
  await expect.poll(rate).toBe(0);
});

inOwnPage.describe("no button sticks", () => {
  inOwnPage.use({ hasTouch: true });

  inOwnPage(
    "when the pointer leaves, the focus goes, a finger lifts or a gamepad is unplugged",
    async ({ embed, page, context }) => {
      const frame = await openShield(embed, page);
      const expectPackets = async (...expected) => {
        await expect.poll(() => buttonPackets(page)).toEqual(expected);
        await page.evaluate(() => (window.packets.length = 0));
      };
      await button(frame, "A").hover();
      await page.mouse.down();
      await page.mouse.move(5, 200);
      await expectPackets("a down", "a up");
      await page.mouse.up();

      await page.keyboard.down("b");
      await page.evaluate(() =>
        document.body.appendChild(document.createElement("input")).focus({ preventScroll: true }),
      );
      await expectPackets("b down", "b up");

      const boxes = await Promise.all(["left", "A"].map((name) => button(frame, name).boundingBox()));
      const touch = await context.newCDPSession(page);
      await touch.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: boxes.map(({ x, y }, id) => ({ x: x + 20, y: y + 20, id })),
      });
      await expectPackets("left down", "a down");
      await touch.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
      await expectPackets("left up", "a up");

      await frame.evaluate(() => {
        navigator.getGamepads = () => [{ buttons: [{ pressed: true }], axes: [0, -1] }];
        dispatchEvent(new Event("gamepadconnected"));
      });
      await expectPackets("a down", "up down");
      await frame.evaluate(() => void (navigator.getGamepads = () => [null]));
      await expectPackets("a up", "up up");
    },
  );
});

test("where packets cannot be sent, it shows the screen and says why the buttons are off", async ({
  embed,
  page,
}) => {
  const frame = await openShield(embed, page, { options: { permissions: { sendPacket: "deny" } } });
  await pushShieldPackets(page, [filled(4)]);
  await expectPixels(frame, [[9, 9, 4]]);
  await expect(frame.getByText("The buttons are off")).toBeVisible();
  await expect(button(frame, "A")).toBeDisabled();
});

inOwnPage("it is a simulator extension under pxt's own driver", async ({ page, site }) => {
  // With the radio, pxt starts a second board, whose screen is not this one.
  const main = `screen().fill(6)
controller.A.onEvent(ControllerButtonEvent.Pressed, () => { screen().fill(7); radio.sendNumber(1) })
radio.onReceivedNumber(() => { screen().fill(2); basic.pause(100); serial.writeLine("second board") })`;
  const files = withConfig({ "main.ts": main }, { "display-shield": "*" });
  const frame = await underPxtDriver(page, site, {
    channel: SHIELD_CHANNEL,
    folder: "dist/extensions/shield",
    files,
  });
  await expectPixels(frame, [[0, 0, 6]]);
  await button(frame, "A").click();
  await expectPixels(frame, [[0, 0, 7]]);
  await expect(page.locator("iframe")).toHaveCount(3);
  await expect(async () => {
    await button(frame, "A").click();
    expect(await printed(page)()).toContain("second board");
  }).toPass();
  await page.evaluate(() => window.driver.stop());
  await expect(frame.getByText("Stopped")).toBeVisible();
});
