import { readFileSync } from "node:fs";
import { pageOf, withBoard } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";

const example = (name) => readFileSync(`demo-host/examples/shield-game/${name}`, "utf8");

test("the sprite editor", async ({ embed, page }) => {
  await page.setViewportSize({ width: 960, height: 600 });
  await page.emulateMedia({ reducedMotion: "reduce" });
  const frame = await embed(pageOf("sprite-editor"), {
    files: { "ext.json": example("spriteeditor.json"), "main.ts": "\n\nlet ship = art.rocket_frames" },
    setup: `${withBoard("V2", { clock: "virtual" })}.then(() => { window.options.builder = {}; })`,
  });
  await expect(frame.getByText("Used in main.ts")).toBeVisible();
  await page.screenshot({ path: "docs/images/sprite-editor.png" });
});
