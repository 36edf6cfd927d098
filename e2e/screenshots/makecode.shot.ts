import { blocksOn } from "../support/browser/blocks.js";
import { test } from "../support/browser/demo.js";
import { legendOf } from "../support/browser/extensions.js";
import { expect } from "../support/browser/test.js";

test.use({ viewport: { width: 1366, height: 768 } });

test("the MakeCode editor", async ({ demo, page }) => {
  await demo.example("Dice and tilt");
  await blocksOn(page).opened();
  await expect(legendOf(demo.extension("Chart"), "die").nth(2)).toHaveText("6");
  // The chart is ten seconds wide.
  await page.waitForTimeout(10_000);
  await page.screenshot({ path: "docs/images/makecode.png" });
});
