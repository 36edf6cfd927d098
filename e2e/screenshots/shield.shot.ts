import { pressFlash, test } from "../support/browser/demo.js";
import { expect } from "../support/browser/test.js";

test("the shield", async ({ demo, page }) => {
  await demo.example("Star catcher");
  const shield = demo.extension("Shield");
  await pressFlash(page);
  const board = shield.getByRole("button", { name: "Virtual board" });
  await expect(board).toHaveAttribute("aria-pressed", "true", { timeout: 90_000 });
  await board.click();
  await expect(shield.getByText(/^[1-9]\d frames a second/)).toBeVisible();
  await shield.locator("md-shield").screenshot({ path: "docs/images/shield.png" });
});
