import { readFileSync } from "node:fs";
import { withConfig } from "../support/compiler/node-compiler.js";
import { compile } from "../support/compiler/compile.js";
import { violationsIn } from "../support/browser/axe.js";
import { expect, test } from "../support/browser/test.js";

const LESSON = `led.plot(2, 2)
input.onButtonPressed(Button.A, () => led.plot(0, 0))
input.onButtonPressed(Button.B, () => led.plot(4, 0))
basic.forever(() => input.temperature() > 40 && led.plot(0, 4))`;
const SLOWLY = { timeout: 90_000 };
const squeeze = (text) => text.replace(/\s/g, "");

test.use({ hasTouch: true, viewport: { width: 256, height: 500 } });

test("the manual's lesson page runs a hex by touch and keyboard, in 240 px @slow", async ({ page, site }) => {
  const recipe = /```html\n(<md-board[^]*?)```/.exec(readFileSync("docs/embedding.md", "utf8"))[1];
  expect(squeeze(readFileSync("e2e/pages/lesson.html", "utf8"))).toContain(squeeze(recipe));
  site.add("/lesson.hex", await compile({ "main.ts": LESSON }, { board: "V2" }));
  await page.goto(`${site.page}/lesson.html`);
  const leds = page.getByRole("img", { name: "LEDs" });
  await expect(leds).toHaveAccessibleDescription("Row 3: 3.", SLOWLY);

  await page.getByRole("button", { name: "Button A" }).tap();
  await page.getByRole("button", { name: "Button A" }).press("b");
  await page.getByRole("slider", { name: "Temperature" }).press("End");
  await expect(leds).toHaveAccessibleDescription("Row 1: 1, 5. Row 3: 3. Row 5: 1.");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(256);
  expect(await violationsIn(page, { shadowPath: ["md-board", ".virtual"] })).toEqual([]);

  await test.step("it leaves the page's styles alone, and takes the page's colours", async () => {
    await expect(page.locator("body")).toHaveCSS("margin", "8px");
    await page.evaluate(() => document.body.style.setProperty("--md-accent", "rgb(0, 117, 143)"));
    await page.getByRole("button", { name: "Data log" }).click();
    await expect(page.getByRole("dialog")).toContainText("Nothing has been logged");
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Button A" }).click({ modifiers: ["Shift"] });
    await expect(page.getByRole("button", { name: "Button A" })).toHaveCSS(
      "background-color",
      "rgb(0, 117, 143)",
    );
  });

  await test.step("an element that comes later shows what the board shows", async () => {
    await page
      .locator("md-board")
      .evaluate((old) =>
        old.replaceWith(Object.assign(document.createElement("md-board"), { device: old.device })),
      );
    await expect(leds).toHaveAccessibleDescription("Row 1: 1, 5. Row 3: 3. Row 5: 1.");
  });
});

test("everything starts under the manual's policy, with Trusted Types @slow", async ({ page, site }) => {
  const policy = /```text\nContent-Security-Policy:([^]*?)```/.exec(
    readFileSync("docs/embedding.md", "utf8"),
  )[1];
  const header = policy.replace(/\s+/g, " ").replaceAll("https://extensions.example", site.frames);
  const url = `${site.frames}/from-the-document.html`;
  site.add(
    "/strict.html",
    `<!doctype html><meta http-equiv="Content-Security-Policy" content="${header}">
    <md-board></md-board><md-dock></md-dock><script type="module" src="/strict.js"></script>`,
  );
  site.add(
    "/strict.js",
    `import "/dist/board.js";
    import "/dist/dock.js";
    import { MakeCodeCompiler } from "/dist/compiler.js";
    import { ExtensionHost } from "/dist/host.js";
    import { MemoryProject } from "/dist/project.js";
    import { VirtualDevice } from "/dist/virtual-device.js";
    const device = (document.querySelector("md-board").device = new VirtualDevice());
    const project = new MemoryProject(${JSON.stringify(withConfig({ "main.ts": LESSON }))});
    const builder = await MakeCodeCompiler.start({ assets: "/dist/compiler/" });
    const host = new ExtensionHost({ target: { id: "microbit" }, project, device, builder, approvedUrls: ["${url}"] });
    const extensions = [{ name: "other", label: "Other", url: "${url}", color: "red" }];
    Object.assign(document.querySelector("md-dock"), { host, extensions, opened: "other" });
    await host.flash();`,
  );
  await page.goto(`${site.page}/strict.html`);
  await expect(page.getByRole("img", { name: "LEDs" })).toHaveAccessibleDescription("Row 3: 3.", SLOWLY);
  await expect(page.frameLocator("md-dock iframe").locator("#code")).toHaveText("let documented = 1");
});
