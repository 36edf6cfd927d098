import { micropythonHex } from "../support/boards.js";
import { pageOf, withBoard } from "../support/browser/extensions.js";
import { drop, expect, test } from "../support/browser/test.js";

const MAIN = `from microbit import *
import dice

print("Press A to throw")
while True:
    if button_a.was_pressed():
        throw = dice.throw(sides=6)
        print("You threw", throw)
`;
const DICE = `# microbit-module: dice@1.0.0
import random

def throw(sides=6):
    return random.randint(1, sides)
`;

test("the filesystem manager", async ({ embed, page }) => {
  await page.setViewportSize({ width: 860, height: 600 });
  const frame = await embed(pageOf("filesystem"), { setup: withBoard("V1") });
  const press = (name) => frame.getByRole("button", { name, exact: true }).click();
  await drop(frame.locator("md-filesystem"), {
    "v1.hex": micropythonHex(),
    "main.py": MAIN,
    "dice.py": DICE,
  });
  await press("Dismiss");
  await press("Run");
  await expect(frame.getByRole("log")).toContainText("Press A", { timeout: 120_000 });
  await press("Dismiss");
  await frame.getByLabel("Type at the prompt").press("Control+c");
  await expect(frame.getByRole("log")).toContainText(/>>> $/);
  await page.keyboard.type("dice.throw(20)\n");
  await expect(frame.getByRole("log")).toContainText(/\d\s>>> $/);

  await frame.getByRole("textbox", { name: "Contents" }).press("ControlOrMeta+End");
  await page.keyboard.insertText("        slep(200)\n        display");
  await page.keyboard.type(".s");
  await expect(frame.getByText("Slides words or a number")).toBeVisible();
  await page.screenshot({ path: "docs/images/filesystem.png" });
});
