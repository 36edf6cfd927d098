import { projectInHex } from "../../dist/compiler.js";
import { findFirmware } from "../../scripts/system-packages.mjs";
import { test } from "../support/browser/demo.js";
import { legendOf } from "../support/browser/extensions.js";
import { CONFIG, drop, expect, saved } from "../support/browser/test.js";

const update = (page, changes) =>
  page.locator("md-demo").evaluate((app, changes) => app.opened.project.update(() => changes), changes);

test("every Flash button flashes a MicroPython project's files, and replacing MicroPython is asked about @slow", async ({
  openDemo,
  page,
}) => {
  test.skip(!findFirmware(), "It needs Debian's firmware-microbit-micropython.");
  const demo = await openDemo({ example: "micropython" });
  const python = await demo.open("Python");
  await expect(python.getByText("Hello from MicroPython")).toBeVisible();
  await drop(python.locator("md-filesystem"), { "main.py": "print('python:7')" });
  await expect.poll(async () => (await demo.files())["main.py"]).toContain("python:7");
  await demo.open("Chart");
  // The Python page is not even loaded after this.
  await page.reload();
  await demo.chooseBoard("V1");
  const chart = await demo.open("Chart");
  await chart.getByRole("button", { name: "Flash" }).click();
  await demo.button("Always allow").click();
  await expect(page.getByRole("heading", { name: /^Python wants to send text/ })).toBeVisible();
  await demo.button("Allow").click();
  await expect(legendOf(chart, "python").first()).toHaveText("7", { timeout: 90_000 });

  const config = { ...JSON.parse((await demo.files())["pxt.json"]), ...JSON.parse(CONFIG) };
  Object.assign(config.dependencies, { filesystem: "*", chart: "*" });
  await update(page, { "pxt.json": JSON.stringify(config), "main.ts": 'serial.writeValue("makecode", 1)' });
  const question = page.getByRole("heading", { name: /replace MicroPython and its files/ });
  await chart.getByRole("button", { name: "Flash" }).click();
  await expect(question).toBeVisible();
  await expect(demo.button("Always allow")).toHaveCount(0);
  await demo.button("Deny").click();
  await expect(chart.getByText("cancelled")).toBeVisible();
  await page.locator("header").getByRole("button", { name: "Flash" }).click();
  await expect(question).toBeVisible();
  await demo.button("Allow").click();
  await expect(page.getByText(/^Flashed: \d+ pages/)).toBeVisible({ timeout: 90_000 });
});

test("the text editor warns before work is lost", async ({ openDemo, page }) => {
  const demo = await openDemo();

  await test.step("editing main.ts of a Blocks project warns once, and marks it as text", async () => {
    await expect(demo.code()).toBeVisible();
    const config = JSON.parse((await demo.files())["pxt.json"]);
    const blocks =
      '<xml xmlns="https://developers.google.com/blockly/xml"><block type="pxt-on-start"/></xml>';
    await update(page, {
      "main.blocks": blocks,
      "pxt.json": JSON.stringify({
        ...config,
        files: ["main.blocks", "main.ts"],
        preferredEditor: "blocksprj",
      }),
    });
    await expect(demo.button("1 generated")).toBeVisible();
    await demo.write("basic.showNumber(1)");
    const warning = page.getByRole("alert").filter({ hasText: "This was a Blocks project" });
    await warning.getByRole("button", { name: "Dismiss" }).click();
    await demo.write("basic.showNumber(2)");
    await expect.poll(demo.files).toMatchObject({ "main.ts": "basic.showNumber(2)", "main.blocks": blocks });
    expect(JSON.parse((await demo.files())["pxt.json"]).preferredEditor).toBe("tsprj");
    await expect(warning).toHaveCount(0);
  });

  await test.step("a main.py that is not the program cannot be edited, until it is made the program", async () => {
    await update(page, { "main.py": "basic.show_number(3)" });
    await demo.button("2 generated").click();
    await demo.button("main.py").click();
    await demo.code("main.py").press("x");
    await demo.button("Make it the program").click();
    await demo.button("Use main.py").click();
    await expect(demo.button("Make it the program")).toHaveCount(0);
    await demo.code("main.py").press("ControlOrMeta+End");
    await page.keyboard.insertText(" # mine");
    await expect.poll(demo.files).toMatchObject({ "main.py": "basic.show_number(3) # mine" });
    await demo.button("main.ts").click();
    await demo.button("Make it the program").click();
    await demo.button("Use main.ts").click();
    await expect(demo.button("Make it the program")).toHaveCount(0);
  });

  await test.step("work that could not be stored is saved and exported, and changing project asks first", async () => {
    await expect(demo.code()).toBeVisible();
    await page.locator("md-demo").evaluate(({ opened }) => {
      opened.project.update = () => Promise.reject(new Error("The browser's storage is full."));
    });
    await demo.write("let precious = 1");
    const hex = await saved(page, () => demo.button("Save hex").click());
    expect((await projectInHex(hex.data))["main.ts"]).toBe("let precious = 1");
    await page.getByRole("button", { name: /^Projects/ }).click();
    const exported = await saved(page, () => page.getByRole("button", { name: "Export Sensors" }).click());
    expect(JSON.parse(exported.data).files["main.ts"]).toBe("let precious = 1");
    await demo.button("Close").click();
    await page.getByRole("button", { name: /^Projects/ }).click();
    await page
      .getByRole("list", { name: "Examples" })
      .getByRole("button", { name: /^Greeting/ })
      .click();
    await expect(page.getByText("What is not saved in main.ts would be lost.")).toBeVisible();
    await demo.button("Go back").click();
    await expect(demo.code()).toHaveText("let precious = 1");
  });
});
