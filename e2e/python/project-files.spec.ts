import { readFileSync } from "node:fs";
import { filesInHex, MicroPythonBuilder } from "../../dist/micropython.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { micropythonHex } from "../support/boards.js";
import { test } from "../support/browser/demo.js";
import { pageOf, withBoard } from "../support/browser/extensions.js";
import { drop, expect, projectFiles, saved } from "../support/browser/test.js";
import { v2Firmware } from "../support/v2-firmware.js";

const click = (frame, name) => frame.getByRole("button", { name, exact: true }).click();
const names = (frame) => frame.getByRole("list", { name: "Files" }).locator(".name");

test("a released project's files become its own, and a Python editor's hex opens, and is saved with its firmware @slow", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo();
  const python = demo.extension("Python");

  await test.step("a released project", async () => {
    const config = {
      name: "Old",
      dependencies: { core: "*", filesystem: "*" },
      files: ["filesystem.json", "main.ts"],
      demo: { open: "filesystem" },
    };
    const json = readFileSync("extensions/filesystem/model/fixtures/files-v1.json", "utf8");
    const files = { "pxt.json": JSON.stringify(config), "main.ts": "// Python", "filesystem.json": json };
    await drop(page.locator("md-demo"), {
      "old.makedock.json": JSON.stringify({ format: "makedock/project", version: 1, files }),
    });
    await expect(names(python)).toHaveText(["main.py", "empty.py", "logo.bin"]);
    await expect.poll(demo.files).toMatchObject({
      "main.py": 'print("é")\n',
      "logo.bin.base64": "AP8Q",
      "filesystem.json": expect.stringContaining('"files":[]'),
    });
  });

  await test.step("a hex whose files fit only its V2", async () => {
    const files = { "main.py": "print(1)", "words.txt": "w".repeat(17_000) };
    const hex = await new MicroPythonBuilder({ firmware: { V2: v2Firmware() } }).build(files);
    await drop(page.locator("md-demo"), { "lesson.hex": hex });
    await expect(demo.button("Projects: lesson")).toBeVisible();
    await expect(page.locator('md-dock iframe[title="Python"]')).toHaveCount(1);
    await python.getByRole("textbox", { name: "Contents of main.py" }).fill("print(2)");
    const hasV1 = await page.evaluate(
      async () => "V1" in (await (await fetch("../extensions/filesystem/firmware.json")).json()),
    );
    const { data } = await saved(page, async () => {
      await page.locator("header").getByRole("button", { name: "Save hex" }).click();
      await click(python, hasV1 ? "Save a hex for the V2" : "Go on without");
    });
    expect(Buffer.from((await filesInHex(String(data)))["main.py"]).toString()).toBe("print(2)");
    expect(readMicroPythonHex(String(data)).firmwares).toEqual(readMicroPythonHex(hex).firmwares);
  });
});

test("an editor's own main.py is managed, and nothing on the board goes unasked @long", async ({
  embed,
  page,
}) => {
  // As pupils do, it never closes the file.
  const WRITER = 'open("log.txt", "w").write("1")\nprint("started")\n';
  const frame = await embed(pageOf("filesystem"), {
    setup: withBoard("V1"),
    files: { "main.py": "print(0)" },
  });
  const contents = frame.getByRole("textbox", { name: "Contents" });
  const log = frame.getByRole("log");
  const startsAgain = async (action) => {
    await click(frame, "Clear the output");
    await action();
    await expect(log).toContainText("started");
  };

  await test.step("edits go both ways", async () => {
    await page.evaluate((text) => window.project.update(() => ({ "main.py": text })), WRITER);
    await expect(contents).toContainText("started");
    await drop(frame.locator("md-filesystem"), {
      "firmware.hex": micropythonHex(),
      "notes.txt": "old notes",
    });
    await expect.poll(() => projectFiles(page)).toMatchObject({ "notes.txt": "old notes" });
    await expect(frame.getByText("It holds MicroPython, but no files")).toBeVisible();
  });

  await test.step("a new file has none of a deleted one's history", async () => {
    await frame.getByRole("button", { name: /^notes.txt/ }).click();
    await contents.fill("edited");
    await click(frame, "Delete");
    await click(frame, "New file");
    await frame.getByLabel("Name", { exact: true }).fill("notes.txt");
    await page.keyboard.press("Enter");
    await expect(contents).toBeFocused();
    await page.keyboard.press("ControlOrMeta+z");
    await page.keyboard.type("new");
    await expect(contents).toHaveText("new");
  });

  await test.step("after Fetch and Undo, a flash asks; the program goes on after both", async () => {
    await startsAgain(() => click(frame, "Flash"));
    await startsAgain(async () => {
      await click(frame, "Fetch files from the board");
      await click(frame, "Fetch");
    });
    await click(frame, "Undo");
    await expect(names(frame)).toHaveText(["main.py", "notes.txt"]);
    await startsAgain(async () => {
      await click(frame, "Flash");
      await expect(frame.getByRole("dialog")).toContainText("log.txt");
      await frame.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
    });
  });

  await test.step("the prompt says why it waits, and what it leaves out", async () => {
    await frame.getByRole("button", { name: /^main.py/ }).click();
    await contents.fill("a_long_name_that_scrolls_for_a_while");
    await click(frame, "Run");
    await expect(log).toContainText("showing this error on its LEDs");
    await frame.getByLabel("Type at the prompt").fill("6 * 7 # é");
    await expect(log).toContainText("has left out é");
    await page.keyboard.press("Enter");
    await expect(log).toContainText("42");
  });

  await test.step("a board that is silent is not taken for one without MicroPython", async () => {
    await contents.fill(
      'from microbit import *\nprint("leaving")\nsleep(20)\nuart.init(9600, tx=pin0, rx=pin1)\ndisplay.set_pixel(0, 0, 9)\nwhile True: sleep(100)',
    );
    await click(frame, "Run");
    await expect(log).toContainText("leaving");
    await page.waitForFunction(() => window.virtual.leds.flat()[0] > 0);
    await click(frame, "Run");
    await expect(frame.getByRole("dialog")).toContainText("It holds MicroPython, but does not answer");
  });
});
