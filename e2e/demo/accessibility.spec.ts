import { readFileSync } from "node:fs";
import { encode } from "fast-png";
import { violationsIn } from "../support/browser/axe.js";
import { test } from "../support/browser/demo.js";
import {
  chartIsListening,
  pageOf,
  pushShieldPackets,
  shieldIsListening,
  shieldPacket,
} from "../support/browser/extensions.js";
import { motionIn, tabThrough } from "../support/browser/keyboard.js";
import { drop, expect } from "../support/browser/test.js";

const LOOKS = [
  { width: 1280, colorScheme: "light", forcedColors: "none" },
  { width: 360, colorScheme: "dark", forcedColors: "none" },
  { width: 700, colorScheme: "light", forcedColors: "active" },
];

/** Checks the page in each look, and then by keyboard. `SCREENSHOTS=folder` also saves pictures of them. */
async function check(page, name, { within = page, looks = LOOKS } = {}) {
  for (const { width, ...media } of looks) {
    await page.setViewportSize({ width, height: 760 });
    await page.emulateMedia({ ...media, reducedMotion: "reduce" });
    // axe reads the colours that a page asks for, which forced colours replace.
    const skipped = media.forcedColors === "active" ? ["color-contrast"] : [];
    await expect(async () => {
      expect(await violationsIn(within, { skipped }), `${name}, ${width} px`).toEqual([]);
      expect(
        await within.evaluate(() => document.documentElement.scrollWidth - innerWidth),
        `${name} is too wide at ${width} px`,
      ).toBeLessThanOrEqual(0);
    }).toPass({ timeout: 60_000 });
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${width}.png`, fullPage: true });
  }
  expect(await motionIn(within), `${name} moves`).toEqual([]);
  await expect.poll(() => tabThrough(page, within), `${name}, by keyboard`).toEqual([]);
}

const stored = (path) => ({ files: { "ext.json": readFileSync(`extensions/${path}`, "utf8") } });
const click = (frame, name) => frame.getByRole("button", { name }).first().click();
const checkFrame = (page, frame, name, looks) => check(page, name, { within: frame, looks });
const NARROW = [LOOKS[1]];

test("the chart", async ({ embed, page }) => {
  const frame = await embed(pageOf("chart"));
  await chartIsListening(frame);
  await checkFrame(page, frame, "chart-empty", NARROW);
  await page.evaluate(() => {
    for (let step = 0; step < 100; step++)
      window.host.pushSerial({
        source: "board",
        sim: false,
        time: 100 * step,
        data: `acc.x:${Math.sin(step / 9)},acc.y:${(step % 7) / 9},t:21C\n`,
      });
  });
  await click(frame, "Select a range");
  await click(frame, "Mark a moment");
  await click(frame, "Save");
  await frame.getByRole("img").first().waitFor();
  await checkFrame(page, frame, "chart");
  await drop(frame.locator("md-chart"), { "tea.csv": "Time (s),t,u\n0,1,2\n1,2,3\n0,2,5\n1,4,4" });
  await frame.getByText("Showing tea.csv").waitFor();
  const views = { Scatter: "img", Table: "region", Runs: "img", Console: "log", Export: "dialog" };
  for (const [view, role] of Object.entries(views)) {
    await click(frame, view);
    await frame.getByRole(role).waitFor();
    await checkFrame(page, frame, `chart-${view}`, NARROW);
  }
});

test("the filesystem manager", async ({ embed, page }) => {
  const frame = await embed(pageOf("filesystem"), stored("filesystem/model/fixtures/files-v1.json"));
  await click(frame, /^main.py/);
  await frame.getByRole("textbox", { name: "Contents" }).fill('# Waves\nimport servo\nprint("é", 1)');
  await checkFrame(page, frame, "filesystem");
  await click(frame, "Firmware");
  await checkFrame(page, frame, "filesystem-firmware", NARROW);
});

test("the shield", async ({ embed, page }) => {
  const frame = await embed(pageOf("shield"));
  await shieldIsListening(page);
  await checkFrame(page, frame, "shield-empty", NARROW);
  await pushShieldPackets(page, [
    shieldPacket(
      "show-image",
      Array.from({ length: 19_200 }, (_, index) => (index % 160) / 10),
    ),
  ]);
  await click(frame, "Pause");
  await checkFrame(page, frame, "shield");
});

test("the sprite editor @slow", async ({ embed, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const frame = await embed(pageOf("sprite-editor"), {
    files: { "ext.json": readFileSync("demo-host/examples/shield-game/spriteeditor.json", "utf8") },
  });
  await expect(frame.getByRole("button", { name: "Play the preview" })).toBeVisible();
  await checkFrame(page, frame, "sprites");
  await click(frame, "Name, size");
  await checkFrame(page, frame, "sprites-properties", NARROW);
  await click(frame, "Cancel");
  await click(frame, "Sprites:");
  await checkFrame(page, frame, "sprites-gallery", NARROW);
  await click(frame, "New LED picture");
  await checkFrame(page, frame, "sprites-leds", NARROW);
  await drop(frame.locator("md-sprite-editor"), {
    "sheet.png": encode({ width: 32, height: 16, data: Buffer.alloc(2048, 200) }),
  });
  await frame.getByText("In your palette").waitFor();
  await checkFrame(page, frame, "sprites-import", NARROW);
  await click(frame, "Cancel");
  for (const dialog of ["As text", "Export", "Edit the palette"]) {
    await click(frame, "More");
    await click(frame, dialog);
    await frame.getByRole("dialog").waitFor();
    await checkFrame(page, frame, `sprites-${dialog}`, NARROW);
    await frame.getByRole("dialog").press("Escape");
  }
  await click(frame, "More");
  await checkFrame(page, frame, "sprites-menu", NARROW);
});

test("the example, and a page outside any editor", async ({ embed, page, site }) => {
  const frame = await embed(pageOf("example"));
  await frame.getByRole("textbox").waitFor();
  await checkFrame(page, frame, "example");
  await page.goto(site.page + pageOf("shield"));
  await page.getByText("runs inside an editor").waitFor();
  await check(page, "outside", { looks: NARROW });
});

test("the demo @slow", async ({ demo, page }) => {
  await expect(page.getByText("Running")).toBeVisible();
  await demo.button("Stop the simulator").click();
  await check(page, "demo");
  await page.setViewportSize({ width: 1280, height: 760 });
  await demo.write("oops(");
  for (const name of ["Show Inspector", "Show both", "Show two extensions"]) await demo.button(name).click();
  await page.getByText("Permissions").click();
  await page.getByRole("list", { name: "Problems" }).waitFor();
  await check(page, "demo-inspector", { looks: [{ ...LOOKS[0], colorScheme: "dark" }] });
  for (const dialog of ["Packages", "Projects", "Embed the host"]) {
    await click(page, dialog);
    await check(page, `demo-${dialog}`, { looks: NARROW });
    await page.keyboard.press("Escape");
  }
});
