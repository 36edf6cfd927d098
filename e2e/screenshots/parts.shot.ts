import { pressFlash, test } from "../support/browser/demo.js";
import { expect } from "../support/browser/test.js";

test("parts", async ({ demo, page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await demo.button("Hide what to try").click();
  await demo.example("Parking sensor");
  await pressFlash(page);
  await expect(demo.console).toContainText("distance:120", { timeout: 90_000 });
  for (let step = 0; step < 26; step++) {
    const distance = 20 + (100 - 3.5 * step) * (0.65 + 0.35 * Math.cos(step / 2));
    await page.getByRole("slider", { name: "Distance" }).fill(String(Math.round(distance) - 5));
    await page.waitForTimeout(300);
  }
  await page.screenshot({ path: "docs/images/parts.png" });
});
