import { pressFlash, test } from "../support/browser/demo.js";
import { expect } from "../support/browser/test.js";

test("the virtual board", async ({ demo, page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await demo.button("Hide what to try").click();
  await demo.example("Radio receiver");
  await pressFlash(page);
  await expect(demo.console).toContainText('"s":1003', { timeout: 90_000 });
  for (let step = 0; step < 16; step++) {
    for (const [board, tilt] of [
      [2, 60 * Math.cos(step / 3)],
      [3, 70 * Math.sin(step / 1.5)],
    ]) {
      await demo.button(`Show board ${board}`).click();
      await page.getByRole("slider", { name: "Tilt right" }).fill(String(Math.round(tilt)));
    }
    await page.waitForTimeout(400);
  }
  await page.screenshot({ path: "docs/images/virtual-board.png" });
});
