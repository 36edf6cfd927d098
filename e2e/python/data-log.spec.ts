import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { readDataLog } from "../../protocol/formats/data-log.js";
import { test } from "../support/browser/demo.js";
import { pageOf, withBoard } from "../support/browser/extensions.js";
import { drop, expect } from "../support/browser/test.js";
import { realFirmware } from "../support/firmware.js";

const firmware = await realFirmware("micropython-v2");
const program = (word) => `import log\nlog.add(${word}=1)\nprint("logged ${word}")\n`;
const hexOf = (word) =>
  new HexTemplate(readMicroPythonHex(firmware).firmwares).build([
    { name: "main.py", data: Buffer.from(program(word)) },
  ]);
const click = (frame, name) => frame.getByRole("button", { name, exact: true }).click();

async function edit(page, frame, word) {
  await frame.getByRole("textbox", { name: "Contents" }).press("ControlOrMeta+a");
  await page.keyboard.insertText(program(word));
}

test.skip(!firmware, "It needs MicroPython 2.");

test("Run and Flash ask before they clear a V2's data log @long", async ({ embed, page }) => {
  const frame = await embed(pageOf("filesystem"), { setup: withBoard("V2") });
  const output = frame.getByRole("log");
  const rows = async () =>
    readDataLog(Uint8Array.from(await page.evaluate(() => [...window.virtual.dataLog]))).csv;
  await drop(frame.locator("md-filesystem"), { "mine.hex": hexOf("first") });
  await expect(frame.getByText("Added main.py")).toBeVisible();
  await click(frame, "Flash");
  await expect(output).toContainText("logged first", { timeout: 60_000 });

  await edit(page, frame, "second");
  for (const button of ["Run", "Flash"]) {
    await click(frame, button);
    await expect(frame.getByRole("dialog")).toContainText("This clears the board's data log");
    const before = (await output.textContent()).split("logged first").length;
    await click(frame.getByRole("dialog"), "Cancel");
    await expect.poll(async () => (await output.textContent()).split("logged first").length).toBe(before + 1);
  }
  expect(await rows()).toMatch(/first\n(.*,1\n){3}$/);

  await click(frame, "Run");
  await click(frame, "Clear it, and stop asking");
  await expect(output).toContainText("logged second");
  expect(await rows()).toMatch(/^Time \(seconds\),second\n/);
  await edit(page, frame, "third");
  await click(frame, "Run");
  await expect(output).toContainText("logged third");
});

test("the virtual board's panel keeps the log that a Run clears @long", async ({ openDemo, page }) => {
  const demo = await openDemo({ example: "micropython" });
  const frame = demo.extension("Python");
  await demo.chooseBoard("V2");
  await drop(frame.locator("md-filesystem"), { "mine.hex": hexOf("first") });
  await click(frame, "Replace my files");
  await expect(frame.getByText("Added main.py")).toBeVisible();
  await click(frame, "Flash");
  await demo.button("Allow").click();
  await demo.button("Always allow").click();
  await expect(frame.getByRole("log")).toContainText("logged first", { timeout: 60_000 });
  // What is written to flash in a program's first seconds is taken for its start.
  await frame.getByLabel("Type at the prompt").fill("import time; time.sleep(4); 6 * 7");
  await page.keyboard.press("Enter");
  await expect(frame.getByRole("log")).toContainText("42");

  await edit(page, frame, "second");
  await click(frame, "Run");
  await expect(frame.getByRole("log")).toContainText("logged second");
  await demo.button("Data log").click();
  await expect(page.getByRole("dialog").getByRole("option")).toHaveText([/second/, /first/]);
});
