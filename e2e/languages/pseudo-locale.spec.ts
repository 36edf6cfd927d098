// Every page is toured in the pseudo-locale. With `LANGUAGE_TO_SEE=ar SCREENSHOTS=folder`, the tour saves pictures instead.
import { readFileSync } from "node:fs";
import { encode } from "fast-png";
import { test } from "../support/browser/demo.js";
import {
  chartIsListening,
  pageOf,
  pushShieldPackets,
  shieldIsListening,
  shieldPacket,
} from "../support/browser/extensions.js";
import { drop, expect } from "../support/browser/test.js";
import { wordingFaults } from "../support/browser/wording.js";
import { wordsOf } from "../support/translate.js";

const { LANGUAGE_TO_SEE, SCREENSHOTS } = process.env;
const locale = LANGUAGE_TO_SEE ?? "en-XA";
const say = wordsOf(locale);
const WIDE = { width: 1366, height: 768 };
const NARROW = { width: 380, height: 720 };

test.use({ viewport: WIDE, colorScheme: locale === "fr" ? "dark" : "light" });

/** `own` matches the user's text. */
function tourOf(page, frame, own = undefined) {
  const button = (name) => frame.getByRole("button", { name: say(name), exact: true }).first();
  async function look(name, sizes = [NARROW, WIDE]) {
    for (const size of sizes) {
      await page.setViewportSize(size);
      // A frame from another site learns of its new size a little later.
      await frame.waitForFunction((width) => innerWidth === width, size.width);
      if (!LANGUAGE_TO_SEE)
        await expect
          .configure({ soft: true, timeout: 10_000 })
          .poll(() => wordingFaults(frame, own), `${name}, ${size.width} px`)
          .toEqual([]);
      if (SCREENSHOTS) {
        await page.waitForTimeout(500);
        await page.screenshot({ path: `${SCREENSHOTS}/${locale}-${name}-${size.width}.png` });
      }
    }
  }
  async function lookAtDialog(opener) {
    await (typeof opener === "string" ? button(opener) : opener).click();
    await frame.getByRole("dialog").waitFor();
    await look(typeof opener === "string" ? opener : "dialog");
    await frame.getByRole("dialog").press("Escape");
  }
  return { button, look, lookAtDialog };
}

test("the chart @slow", async ({ embed, page }) => {
  const frame = await embed(pageOf("chart"), { options: { locale } });
  const { button, look, lookAtDialog } = tourOf(page, frame, /light|Time \(s\)/g);
  await chartIsListening(frame);
  await look("chart-empty");
  await page.evaluate(() => {
    for (let step = 0; step < 50; step++)
      window.host.pushSerial({
        source: "board",
        sim: false,
        time: 100 * step,
        data: `light:${step % 9},t:${step}\n`,
      });
  });
  await button("Select a range").click();
  await frame.getByRole("img").first().waitFor();
  await look("chart");
  for (const dialog of ["Mark a moment", "Clear the recording"]) await lookAtDialog(dialog);
  await drop(frame.locator("md-chart"), { "tea.csv": "Time (s),t,u\n0,1,2\n1,2,3\nx,1,1\n0,2,5\n1,4,4" });
  await lookAtDialog("Change how time is read");
  for (const [view, role] of Object.entries({
    Scatter: "img",
    Table: "region",
    Runs: "img",
    Console: "log",
  })) {
    await button(view).click();
    await frame.getByRole(role).waitFor();
    await look(`chart-${view}`);
  }
  await drop(frame.locator("md-chart"), { "empty.csv": "a,b\n" });
  await frame.locator(".notice.error").waitFor();
  await look("chart-error");
});

test("the filesystem manager, and Python's marks @slow", async ({ embed, page }) => {
  const frame = await embed(pageOf("filesystem"), { options: { locale } });
  const { button, look, lookAtDialog } = tourOf(page, frame);
  await button("Start a program").waitFor();
  await look("python-empty");
  await button("Start a program").click();
  await button("OK").click();
  await frame
    .locator(".cm-content")
    .fill("from microbit import *\nimport servo\nif x = 1\n  dispaly.show(1)\n");
  await frame.getByRole("list", { name: say("Problems") }).waitFor();
  await look("python");
  for (const dialog of ["Firmware", "Rename"]) await lookAtDialog(dialog);
  await drop(frame.locator("md-filesystem"), { "bad.hex": ":10000000FF\n" });
  await frame.locator(".notice.error").waitFor();
  await look("python-error");
});

test("the shield, and a page outside any editor @slow", async ({ embed, page, site }) => {
  const frame = await embed(pageOf("shield"), { options: { locale } });
  const { button, look } = tourOf(page, frame);
  await shieldIsListening(page);
  await look("shield-empty");
  await pushShieldPackets(page, [
    shieldPacket(
      "show-image",
      Array.from({ length: 19_200 }, (_, index) => (index % 160) / 10),
    ),
  ]);
  await button("Pause the screen").click();
  await look("shield");
  await page.goto(`${site.page}${pageOf("shield")}?language=${locale}`);
  await page.getByRole("heading", { level: 2 }).waitFor();
  await tourOf(page, page).look("outside");
});

test("the sprite editor @slow", async ({ embed, page }) => {
  const frame = await embed(pageOf("sprite-editor"), { options: { locale } });
  const { button, look, lookAtDialog } = tourOf(page, frame, /sprite/g);
  await button("New sprite").waitFor();
  await look("sprites-empty");
  await button("New sprite").click();
  await button("Duplicate this frame").click();
  await look("sprites");
  for (const dialog of ["Name, size and tags", "As text", "Export", "Edit the palette"])
    await lookAtDialog(dialog);
  await drop(frame.locator("md-sprite-editor"), {
    "sheet.png": encode({ width: 32, height: 16, data: Buffer.alloc(2048, 200) }),
  });
  await frame.locator("md-sheet-preview").waitFor();
  await look("sprites-import");
});

test("the demo @slow", async ({ dev, openDemo, page }) => {
  const { bundled } = JSON.parse(readFileSync("dist/demo/catalogue.json", "utf8"));
  const makeCodes = Object.values(bundled).flatMap(
    (files) => JSON.parse(files["pxt.json"]).description || [],
  );
  const packages = /^[a-z-]+$/;
  const own = new RegExp(
    [
      ...makeCodes.map((text) => text.replace(/[.()]/g, "\\$&")),
      packages.source,
      "Sensors",
      // The pseudo-locale's dates are English ones.
      "^\\w+ \\d+, \\d{4}",
      "English|Español|Français",
    ].join("|"),
    "g",
  );
  await openDemo({ url: `${dev.url}?language=${locale}` });
  const { button, look, lookAtDialog } = tourOf(page, page, own);
  await page.getByRole("status").getByText(say("Running")).waitFor();
  await look("demo");
  await button("Stop the simulator").click();
  await button("Board").click();
  await page.locator("md-board").waitFor();
  await look("demo-board", [WIDE]);
  for (const dialog of ["Packages", "Language", "Add an extension", "Add a board"])
    await lookAtDialog(dialog);
  await lookAtDialog(page.locator("button.project"));
});
