import { test } from "../support/browser/demo.js";
import { legendOf } from "../support/browser/extensions.js";
import { expect } from "../support/browser/test.js";

test.use({ viewport: { width: 1366, height: 768 } });

const samplesIn = async (chart) =>
  parseInt((await chart.getByText(/ samples$/).textContent()).replaceAll(",", ""));

test("the demo", async ({ demo, page }) => {
  const chart = demo.extension("Chart");
  await expect(legendOf(chart, "wave.sin").first()).toHaveText(/\d/);
  await expect.poll(() => samplesIn(chart)).toBeGreaterThan(450);
  await page.screenshot({ path: "docs/images/demo.png" });
});
