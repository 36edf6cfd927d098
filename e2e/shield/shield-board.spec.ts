import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { DEFAULT_PALETTE } from "../../extensions/sdk/common/palette.js";
import { makedock, scratchFolder } from "../support/command.js";
import { realFirmware } from "../support/firmware.js";
import { pressFlash, test } from "../support/browser/demo.js";
import { drawWithKeys, shieldColours } from "../support/browser/extensions.js";
import { drop, expect } from "../support/browser/test.js";

const SLOWLY = { timeout: 90_000 };
const button = (frame, name) => frame.getByRole("button", { name, exact: true });
const expectShown = (shield, source) =>
  expect(button(shield, source)).toHaveAttribute("aria-pressed", "true", SLOWLY);
const expectColour = (shield, point, colour) =>
  expect.poll(async () => (await shieldColours(shield, [point]))[0], SLOWLY).toBe(colour);

test("a redrawn sprite is flashed offline and played on the virtual V2, and the commands show the same @long", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo({ example: "shield-game" });
  const [GREEN, SKY] = [DEFAULT_PALETTE[7], DEFAULT_PALETTE[8]];
  const ROCKET_CORNER = [72, 102];
  const shield = demo.extension("Shield");
  await expectColour(shield, ROCKET_CORNER, SKY);
  await drawWithKeys(await demo.open("Sprites"), "7 Space . Space");
  await demo.open("Shield");
  await expectColour(shield, ROCKET_CORNER, GREEN);
  await expectShown(shield, "Simulator");

  await test.step("Flash, and play the board alone", async () => {
    await pressFlash(page);
    await expectShown(shield, "Virtual board");
    await expectColour(shield, ROCKET_CORNER, GREEN);
    await shield.getByText("Click to play").click();
    await page.keyboard.down("ArrowLeft");
    await expectColour(shield, [0, 102], GREEN);
    await page.keyboard.up("ArrowLeft");
    await button(shield, "Simulator").click();
    await expectColour(shield, ROCKET_CORNER, GREEN);
  });

  await test.step("makedock build, then makedock run", async () => {
    const folder = scratchFolder(await demo.files());
    expect(makedock(["build", ".", "-o", "game.hex"], folder.path)).toMatchObject({ status: 0 });
    const run = ["run", "game.hex", "--ms", "1000", "--screenshot", "game.png"];
    expect(makedock(run, folder.path)).toMatchObject({ status: 0, stderr: "" });
    const { width, channels, data } = decode(readFileSync(join(folder.path, "game.png")));
    folder.remove();
    const at = channels * (width / 160) * (width * ROCKET_CORNER[1] + ROCKET_CORNER[0]);
    // Green, in the six bits of the panel.
    expect([...data.subarray(at, at + 3)].map((part) => part & 0xfc)).toEqual([0x78, 0xdc, 0x50]);
  });

  await test.step("a V1 is told that it will not do", async () => {
    await button(shield, "Virtual board").click();
    await demo.chooseBoard("V1");
    await expect(button(shield, "Virtual board")).toBeHidden();
    await button(shield, "Flash").click();
    await demo.button("Allow").click();
    await expect(shield.getByText("needs a micro:bit V2, and the connected board is a V1")).toBeVisible();
  });
});

test("MicroCode's hex, dropped on the shield, is played in it @long", async ({ openDemo, page }) => {
  const hex = await realFirmware("microcode");
  test.skip(!hex, "It needs MicroCode.");
  const demo = await openDemo({ example: "shield-graph" });
  const [HOME_PURPLE, EDITOR_TEAL] = [DEFAULT_PALETTE[12], DEFAULT_PALETTE[6]];
  const shield = demo.extension("Shield");
  await expectShown(shield, "Simulator");
  await drop(shield.locator("md-shield"), { "microcode.hex": hex });
  await demo.button("Allow").click();
  await expectShown(shield, "Virtual board");
  await expectColour(shield, [2, 60], HOME_PURPLE);
  await shield.getByRole("group", { name: /^Screen/ }).click();
  // The board reads its buttons in its own time, so the key is held until it has.
  await page.keyboard.down("a");
  await expectColour(shield, [2, 60], EDITOR_TEAL);
});
