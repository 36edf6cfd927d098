// Whole jobs without a pointer. accessibility.spec.ts checks that Tab reaches every control of every page.
import { micropythonHex } from "../support/boards.js";
import { test } from "../support/browser/demo.js";
import { pageOf, shieldIsListening, withBoard } from "../support/browser/extensions.js";
import { tabTo } from "../support/browser/keyboard.js";
import { expect, projectFiles } from "../support/browser/test.js";

const button = (within, name) => within.getByRole("button", { name, exact: true });

test("an example is opened, drawn in and flashed, and the board's button is held @slow", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo();
  await tabTo(page, page.getByRole("button", { name: /^Projects/ }));
  await tabTo(
    page,
    page.getByRole("list", { name: "Examples" }).getByRole("button", { name: /^LED pictures/ }),
  );
  await demo.button("Projects: LED pictures").waitFor();
  await tabTo(page, demo.code(), "ControlOrMeta+a");
  await page.keyboard.insertText(
    "basic.forever(() => input.buttonIsPressed(Button.A) ? led.plot(3, 4) : led.unplot(3, 4))",
  );

  const sprites = demo.extension("Sprites");
  await tabTo(page, button(sprites, "New LED picture"));
  await expect(sprites.getByRole("application")).toBeFocused();
  for (const key of "Space ArrowDown ArrowRight Space Shift+ArrowDown Shift+ArrowRight Space".split(" "))
    await page.keyboard.press(key);
  await tabTo(page, button(sprites, "Flash"));
  await tabTo(page, demo.button("Allow"));
  await expect(demo.leds).toHaveAccessibleName("LEDs: #.... .#... ..... ..... ....#", { timeout: 90_000 });

  await tabTo(page, demo.button("Button A"), "Shift");
  await page.keyboard.down("Space");
  await expect(demo.leds).toHaveAccessibleName(/##$/);
  await page.keyboard.up("Space");
  await expect(demo.leds).toHaveAccessibleName(/\.#$/);
});

test("a Python file is made, edited, deleted and brought back", async ({ embed, page }) => {
  const frame = await embed(pageOf("filesystem"));
  await tabTo(page, button(frame, "New file"));
  await expect(frame.getByLabel("Name", { exact: true })).toBeFocused();
  await page.keyboard.type("lib.py\n");
  await expect(frame.getByRole("textbox", { name: "Contents" })).toBeFocused();
  for (const key of ["Tab", "x", "Escape"]) await page.keyboard.press(key);
  await tabTo(page, button(frame, "Delete"));
  await frame.getByText("No files yet").waitFor();
  await tabTo(page, button(frame, "Undo"));
  await expect
    .poll(async () => (await projectFiles(page))["ext.json"])
    .toContain('{"name":"lib.py","text":"    x"}');
});

test("a hex is picked for the shield", async ({ embed, page }) => {
  const frame = await embed(pageOf("shield"), { setup: withBoard("V2", { clock: "virtual" }) });
  await shieldIsListening(page);
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    tabTo(page, button(frame, "Flash a hex file")),
  ]);
  await chooser.setFiles({ name: "v1.hex", mimeType: "text/plain", buffer: Buffer.from(micropythonHex()) });
  await expect(frame.getByText("This hex is for a micro:bit V1")).toBeVisible();
});
