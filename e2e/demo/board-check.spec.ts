import { expectAccessible } from "../support/browser/axe.js";
import { test } from "../support/browser/demo.js";
import { expect, saved } from "../support/browser/test.js";

// Beside its source, the check is tested on both boards through the driver for real ones.
test("Check my board asks first, runs on the demo's virtual V2, and saves a report @slow", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo();
  test.slow();
  await demo.chooseBoard("V2");
  await demo.button("Check my board").click();
  await expect(page.getByRole("dialog")).toContainText("It overwrites the board's program");
  await expectAccessible(page, "board-check-question");
  await demo.button("Overwrite and check").click();
  await expect(demo.button("Save the report")).toBeVisible({ timeout: 200_000 });
  await expectAccessible(page, "board-check");

  const { name, data } = await saved(page, () => demo.button("Save the report").click());
  expect(name).toBe("makedock-board-check.txt");
  expect(String(data)).toContain("Result: 8 passed, 0 failed, 2 skipped.");
  expect(String(data)).toMatch(/Board: virtual micro:bit V2\n[^]*Browser: Mozilla.*Chrome/);
});
