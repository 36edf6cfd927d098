import {
  chartIsListening,
  legendOf,
  SHIELD_CHANNEL,
  shieldColours,
  shieldPacket,
} from "../support/browser/extensions.js";
import { drop, expect, test } from "../support/browser/test.js";

test("ten lines on a static server embed the four extensions from its own origin", async ({ page, site }) => {
  await page.goto(`${site.page}/ten-lines.html`);
  const dock = page.locator("md-dock");
  const open = async (label) => (
    await page.getByRole("button", { name: label }).click(),
    page.frameLocator(`iframe[title="${label}"]`)
  );

  const chart = await open("Chart");
  await chartIsListening(chart);
  await dock.evaluate(({ host }) => host.pushSerial({ source: "board", sim: false, data: "speed:4\n" }));
  await expect(legendOf(chart, "speed").first()).toHaveText("4");

  const shield = await open("Shield");
  await expect(async () => {
    await dock.evaluate(
      ({ host }, [channel, text]) => host.pushPacket({ channel, data: new TextEncoder().encode(text) }),
      [SHIELD_CHANNEL, shieldPacket("show-image", Buffer.alloc(19_200, 1))],
    );
    expect(await shieldColours(shield, [[0, 0]])).toEqual(["#ffffff"]);
  }).toPass();

  await dock.evaluate(
    ({ host }) =>
      void host.observe(
        ({ frame, message }) =>
          /^extwrite/.test(message.action) && message.success && (window[frame.name] = "saved"),
      ),
  );
  const files = await open("Python");
  await expect(files.getByText("No files yet")).toBeVisible();
  await drop(files.locator("md-filesystem"), { "main.py": "" });
  await (await open("Sprites")).getByRole("button", { name: "New LED picture" }).click();
  await page.waitForFunction(() => window.filesystem === "saved" && window["sprite-editor"] === "saved");
});

test("an extension that the target's config does not approve is not loaded, and the panel says why", async ({
  page,
  site,
}) => {
  await page.goto(`${site.page}/ten-lines.html`);
  await page.getByRole("button", { name: "Chart" }).waitFor();
  await page
    .locator("md-dock")
    .evaluate(
      (dock, url) => (dock.extensions = [{ name: "other", url, label: "Editor", color: "red" }]),
      `${site.frames}/raw.html`,
    );
  await page.getByRole("button", { name: "Editor" }).click();
  await expect(page.getByRole("alert")).toContainText("is not approved");
  await expect(page.locator("iframe")).toHaveCount(0);
});

test("two extensions are shown together, and neither loads again as they change places", async ({
  page,
  site,
}) => {
  await page.goto(`${site.page}/ten-lines.html`);
  const dock = page.locator("md-dock");
  const press = (name) => page.getByRole("button", { name }).click();
  const box = (title) => page.locator(`iframe[title="${title}"]`).boundingBox();
  const shown = () => dock.evaluate(({ opened, beside }) => [opened, beside]);
  await press("Sprites");
  await dock.evaluate((dock) => (dock.beside = "chart"));
  const chart = page.frameLocator('iframe[title="Chart"]');
  await chartIsListening(chart);
  await chart.locator("body").evaluate(() => (window.stayed = true));
  const [first, second] = [await box("Sprites"), await box("Chart")];
  expect(second.x).toBeGreaterThanOrEqual(first.x + first.width);
  await page.setViewportSize({ width: 600, height: 900 });
  expect((await box("Chart")).y).toBeGreaterThan(400);

  await press("Shield");
  expect([await shown(), await box("Chart")]).toEqual([["sprite-editor", "shield"], null]);
  await press("Chart");
  await press("Sprites");
  expect(await shown()).toEqual(["chart", undefined]);
  expect((await box("Chart")).height).toBeGreaterThan(700);
  expect(await chart.locator("body").evaluate(() => window.stayed)).toBe(true);
});
