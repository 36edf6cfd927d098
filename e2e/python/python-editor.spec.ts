import { findFirmware } from "../../scripts/system-packages.mjs";
import { micropythonHex } from "../support/boards.js";
import { realFirmware } from "../support/firmware.js";
import { test } from "../support/browser/demo.js";
import { pageOf, withBoard } from "../support/browser/extensions.js";
import { drop, expect, projectFiles } from "../support/browser/test.js";

const click = (frame, name) => frame.getByRole("button", { name, exact: true }).click();

// The browser logs each violation as an error, which fails the test.
test.beforeEach(({ page }) =>
  page.route("**/extensions/filesystem/index.html*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      headers: { ...response.headers(), "content-security-policy": "default-src 'self'" },
    });
  }),
);

test("mistakes are marked and mended, names are completed and explained, in 80 columns", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("filesystem"), { setup: withBoard("V1") });
  await page
    .locator("iframe")
    .evaluate((element) => Object.assign(element.style, { width: "1000px", height: "680px" }));
  const wide = "#".repeat(80);
  await drop(frame.locator("md-filesystem"), {
    "main.py": `from microbit import *\nimport robot\n${`${wide}\n`.repeat(120)}`,
    "robot.py": 'def forward(speed):\n    """Goes straight on."""\n',
  });
  const contents = frame.getByRole("textbox", { name: "Contents of main.py" });
  const problems = frame.getByRole("list", { name: "Problems" });
  await contents.press("ControlOrMeta+End");
  const spareWidth = (element, wide) => {
    const range = new Range();
    range.selectNodeContents([...element.children].findLast(({ textContent }) => textContent === wide));
    const { right, height } = range.getBoundingClientRect();
    return height < 30 ? innerWidth - right : -1;
  };
  expect(await contents.evaluate(spareWidth, wide), "room for a scroll bar").toBeGreaterThanOrEqual(17);

  await page.keyboard.type("display.s");
  await expect(frame.getByRole("option")).toHaveText(["scroll", "set_pixel", "show"]);
  await expect(frame.getByText("Slides words or a number")).toBeVisible();
  await expect(problems).toBeHidden();
  await frame.getByRole("option", { name: "set_pixel" }).click();
  await page.keyboard.type("(1, ");
  await expect(frame.locator(".help b")).toHaveText("y");
  await page.keyboard.type("2, 9)");
  // As dictation would. Every line number below shows that no line break was lost.
  await page.keyboard.insertText(" \nrobot");
  await page.keyboard.type(".f");
  await expect(frame.getByText("Goes straight on.")).toBeVisible();
  await page.keyboard.type("roward(1)\nimport log\nif True\n");
  await expect(problems.getByRole("listitem")).toHaveText([
    /line 124: robot has no froward. Did you mean forward\?/,
    /line 125: log is only on a micro:bit V2/,
    /line 126: .* must end with a colon/,
  ]);
  await expect(frame.locator(".cm-lintRange")).toHaveText(["froward", "log", "True"]);
  await frame.locator(".cm-lintRange").first().hover();
  await frame.getByRole("button", { name: /Change to forward/ }).click();
  await click(frame, "Fix line 126 of main.py");
  await expect
    .poll(async () => (await projectFiles(page))["ext.json"])
    .toContain("robot.forward(1)\\nimport log\\nif True:");

  await page.keyboard.press("ControlOrMeta+f");
  await expect(frame.getByRole("textbox", { name: "Find" })).toBeVisible();
  await page.keyboard.press("Escape");

  // On a phone, the code gets the most room, and the rarer commands are one tap away.
  await page
    .locator("iframe")
    .evaluate(({ style }) => Object.assign(style, { width: "360px", height: "520px" }));
  await click(frame, "Dismiss");
  await expect(frame.getByRole("button", { name: "Rename" })).toBeHidden();
  expect((await frame.locator("md-python-editor").boundingBox()).height).toBeGreaterThan(220);
  await click(frame, "More commands");
  await expect(frame.getByRole("button", { name: "Rename" })).toBeInViewport({ ratio: 1 });
  await expect(frame.getByRole("button", { name: "Firmware" })).toBeInViewport({ ratio: 1 });
});

for (const [version, hex] of [
  ["V1", findFirmware() && micropythonHex()],
  ["V2", await realFirmware("micropython-v2")],
]) {
  test(`the demo's example on a ${version}: Run, the prompt as a terminal, and fetching @slow`, async ({
    openDemo,
    page,
  }) => {
    test.skip(!hex, `There is no MicroPython for a ${version} here.`);
    const demo = await openDemo({ example: "micropython" });
    const frame = demo.extension("Python");
    const log = frame.getByRole("log");
    const prompt = frame.getByLabel("Type at the prompt");
    const board = page.getByLabel("Board", { exact: true });
    // The demo serves Debian's firmware, which is for the V1.
    if (version === "V1") await expect(board).toHaveValue("V1");
    else await demo.chooseBoard("V2");

    // The board has no MicroPython, so Run leads on to a flash, and on a V2 that leads to the firmware.
    await click(frame, "Run");
    await demo.button("Allow").click();
    if (version === "V2") {
      await expect(frame.getByRole("dialog")).toContainText("A micro:bit V2 needs MicroPython");
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(frame, "Use a hex")]);
      await chooser.setFiles({ name: "firmware.hex", mimeType: "text/plain", buffer: Buffer.from(hex) });
    }
    await demo.button("Always allow").click();
    await expect(log).toContainText(/Hello from MicroPython!\stilt/, { timeout: 120_000 });

    // The board has our firmware now, so a flash is the quicker way.
    await frame.getByRole("textbox", { name: "Contents" }).press("ControlOrMeta+Home");
    await page.keyboard.insertText("print('Again')\n");
    await page.keyboard.press("ControlOrMeta+Enter");
    await expect(frame.getByText(/Flashed: \d pages?/)).toBeVisible();
    await expect(log).toContainText(/Again\sHello from MicroPython!\stilt/);

    await prompt.press("Control+c");
    await expect(log).toContainText(/KeyboardInterrupt[^]*>>> $/);
    await page.keyboard.type("display.is_o");
    await expect(log).toContainText(/is_o$/);
    await page.keyboard.press("Tab");
    await expect(log).toContainText(/display.is_on$/);
    await page.keyboard.type("() * 41\n");
    await expect(log).toContainText(/41\s41\s>>> $/);
    for (const key of ["ArrowUp", "ArrowLeft", "Backspace", "7", "Enter"]) await page.keyboard.press(key);
    await expect(log).toContainText(/\* 71\s71\s>>> $/);
    await prompt.evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData(
        "text/plain",
        "with open('note.txt', 'w') as f:\r\n    f.write('Zoë')\r\nprint('é' * 3)",
      );
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    });
    await expect(log).toContainText(/ééé\s>>> $/);
    await page.keyboard.press("Control+d");
    await expect(log).toContainText(/soft reboot\sAgain/);

    await frame.getByRole("textbox", { name: "Contents" }).press("ControlOrMeta+a");
    await page.keyboard.insertText("print(open('note.txt').read() * 2)\n1 / 0");
    await page.keyboard.press("ControlOrMeta+Enter");
    await expect(log).toContainText("ZoëZoë");
    await log.getByRole("button", { name: /line 2/ }).click();
    await expect(frame.locator(".cm-activeLine")).toHaveText("1 / 0");

    await click(frame, "Fetch files from the board");
    await expect(frame.getByRole("dialog").getByRole("checkbox")).toHaveCount(2);
    await click(frame, "Fetch");
    await expect.poll(demo.files).toMatchObject({ "note.txt": "Zoë" });

    await page.reload();
    await expect(frame.getByRole("button", { name: /^note.txt/ })).toBeVisible();
    await expect(board).toHaveValue(version);
  });
}
