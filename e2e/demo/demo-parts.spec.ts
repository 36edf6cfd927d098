import { violationsIn } from "../support/browser/axe.js";
import { blocksOn } from "../support/browser/blocks.js";
import { pressFlash, test } from "../support/browser/demo.js";
import { drop, expect, saved } from "../support/browser/test.js";

const SLOWLY = { timeout: 120_000 };
const partOn = (page, id) => page.getByRole("group", { name: new RegExp(`: ${id}$`) });
const update = (page, changes) =>
  page.locator("md-demo").evaluate((app, changes) => app.opened.project.update(() => changes), changes);

test("a Python project is offered its strip, and parts are added, changed and removed @slow", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo({ example: "micropython" });
  const dialog = page.getByRole("dialog");
  await update(page, {
    "main.py": "from microbit import *\nimport neopixel\nnp = neopixel.NeoPixel(pin0, 8)\n",
  });
  await demo.button("Add it").click();
  await expect(partOn(page, "strip1").getByRole("img")).toHaveAccessibleName("Pixels 0 to 7: off.");
  await expect(demo.button("Add it")).toBeHidden();

  await demo.button("Add a part").click();
  await dialog.getByRole("radio", { name: "Sonar" }).check();
  await expect(dialog.getByRole("option", { name: "P0, used by strip1" })).toHaveCount(2);
  expect(await violationsIn(page, { shadowPath: ["body > div:last-of-type", "dialog"] })).toEqual([]);
  await dialog.getByRole("button", { name: "Add" }).click();
  await expect(partOn(page, "sonar1")).toContainText("P1 P2");
  await demo.button("Change or remove sonar1").click();
  await dialog.getByLabel("Echo pin").selectOption("P8");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(partOn(page, "sonar1")).toContainText("P1 P8");

  const files = await demo.files();
  expect(JSON.parse(files["pxt.json"]).files).toContain("diagram.json");
  await demo.button("Change or remove sonar1").click();
  await dialog.getByRole("button", { name: "Remove" }).click();
  await expect(partOn(page, "sonar1")).toBeHidden();
  await expect(demo.button("Add a part")).toBeFocused();
  await demo.button("Undo").click();
  await expect(partOn(page, "sonar1")).toContainText("P1 P8");
  expect(await demo.files()).toEqual(files);

  await update(page, { "diagram.json": files["diagram.json"].replace("sonar1:ECHO", "sonar1:ECO") });
  await expect(page.getByText('sonar1 has no pin "ECO"')).toBeVisible();
  await expect(partOn(page, "sonar1")).toContainText("P1 P8");
  await expect(demo.button("Add a part")).toBeDisabled();
});

test("parts in a Blocks project last through edits, a reload, other projects, an export and a hex @long", async ({
  openDemo,
  page,
}) => {
  test.setTimeout(400_000);
  const demo = await openDemo({ example: "blocks-chart" });
  const blocks = blocksOn(page);
  const showsServo = async () => {
    await blocks.opened();
    await pressFlash(page);
    await expect(partOn(page, "servo1")).toContainText("P0", SLOWLY);
    if (await demo.button("Show Console").isVisible()) await demo.button("Show Console").click();
    await expect(demo.console).toContainText("die:", SLOWLY);
  };
  await blocks.opened();
  await pressFlash(page);
  await demo.button("Add a part").click(SLOWLY);
  await page.getByRole("radio", { name: "Servo" }).check();
  await demo.button("Add").click();
  await expect(partOn(page, "servo1")).toBeVisible();
  const diagram = (await demo.files())["diagram.json"];

  await blocks.block("device_pause").click({ position: { x: 15, y: 20 } });
  await page.keyboard.press("Delete");
  await expect.poll(async () => (await demo.files())["main.ts"], SLOWLY).not.toContain("pause");
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(async () => (await demo.files())["main.ts"], SLOWLY).toContain("pause");
  await page.reload();
  await showsServo();

  const hex = await saved(page, () => demo.button("Save hex").click());
  await page.getByRole("button", { name: /^Projects/ }).click();
  const exported = await saved(page, () => page.getByRole("button", { name: /^Export Dice/ }).click());
  await page.keyboard.press("Escape");
  for (const { name, data } of [hex, exported]) {
    await demo.example("Parking sensor");
    await expect(partOn(page, "sonar")).toBeVisible();
    await expect(partOn(page, "servo1")).toBeHidden();
    await drop(page.locator("md-demo"), { [name]: data });
    await expect(page.getByRole("button", { name: /^Projects: Dice/ })).toBeVisible(SLOWLY);
    await showsServo();
    expect((await demo.files())["diagram.json"]).toBe(diagram);
  }
});
