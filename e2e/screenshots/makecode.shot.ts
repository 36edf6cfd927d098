import { blocksOn } from "../support/blocks.js";
import { test } from "../support/demo.js";
import { legendOf } from "../support/extensions.js";
import { expect } from "../support/test.js";

test.use({ viewport: { width: 1366, height: 768 } });

test("the MakeCode editor", async ({ demo, page }) => {
  await demo.example("Dice and tilt");
  await blocksOn(page).opened();
  await expect(legendOf(demo.extension("Chart"), "die").nth(2)).toHaveText("6");
  const board = blocksOn(page).editor.locator(".simframe").first();
  const { x, y, width, height } = await board.boundingBox();
  // The pointer tilts the simulator, until the chart is full.
  for (let step = 0; step < 80; step++) {
    await page.mouse.move(x + width * (0.5 + 0.4 * Math.sin(step / 6)), y + height / 2);
    await page.waitForTimeout(100);
  }
  await page.screenshot({ path: "docs/images/makecode.png" });
});
