import { addIntelHexAppendedScript } from "@microbit/microbit-fs";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { v2Firmware } from "../support/v2-firmware.js";
import { findFirmware } from "../../scripts/system-packages.mjs";
import { micropythonHex } from "../support/boards.js";
import { test } from "../support/browser/demo.js";
import { pageOf, withBoard } from "../support/browser/extensions.js";
import { drop, expect, projectFiles, saved } from "../support/browser/test.js";

const moduleAt = (version) =>
  `# microbit-module: greet@${version}\ndef hello(name):\n    print("Hello,", name)\n`;
const names = (frame) => frame.getByRole("list", { name: "Files" }).locator(".name");
const click = (frame, name) => frame.getByRole("button", { name, exact: true }).click();

async function storedTexts(page) {
  const { data } = JSON.parse((await projectFiles(page))["ext.json"] ?? "{}");
  return Object.fromEntries(data?.files.map(({ name, text }) => [name, text]) ?? []);
}

test("a module and a script run on real MicroPython, and what they write is fetched and kept", async ({
  openDemo,
  page,
}) => {
  test.skip(!findFirmware(), "It needs Debian's firmware-microbit-micropython.");
  const demo = await openDemo({ example: "micropython" });
  const files = demo.extension("Python");
  const script = (name) =>
    `import greet\nwith open("data.txt", "w") as f:\n    f.write("written")\ngreet.hello("${name}")\n1 / 0\n`;
  await drop(files.locator("md-filesystem"), {
    "lib.py": moduleAt("1.2.3"),
    "script.py": Buffer.from(`\uFEFF${script("Zoë")}`, "utf16le"),
  });
  await click(files, "Use as main.py");
  await expect(files.getByRole("list", { name: "Files" })).toContainText(/main.py.*greet.py\s*1.2.3/s);

  await click(files, "Flash");
  await demo.button("Allow").click();
  await demo.button("Always allow").click();
  await expect(files.getByRole("log")).toContainText("Hello, Zoë", { timeout: 90_000 });
  await files.getByRole("button", { name: /File "__main__", line 5/ }).click();
  await expect(files.locator(".cm-activeLine")).toHaveText("1 / 0");
  await page.keyboard.insertText('greet.hello("again")');

  await click(files, "Flash");
  await expect(files.getByRole("dialog")).toContainText("on the board, and not in this project: data.txt");
  await click(files, "Wipe them");
  await expect(files.getByText(/Flashed: [123] pages? written/)).toBeVisible();
  await expect(files.getByRole("log")).toContainText(/Hello, again[^]*>>>/);
  await files.getByLabel("Type at the prompt").fill("6 * 7");
  await page.keyboard.press("Enter");
  await expect(files.getByRole("log")).toContainText("42");

  await click(files, "Fetch files from the board");
  await click(files, "Fetch");
  await expect.poll(demo.files).toMatchObject({ "data.txt": "written" });
  await page.reload();
  await expect(names(files)).toHaveText(["main.py", "greet.py", "data.txt"]);
});

test("a file that only the board has can be kept through a flash", async ({ embed, page }) => {
  const frame = await embed(pageOf("filesystem"), { setup: withBoard("V1") });
  const main = { name: "main.py", data: Buffer.from("print(open('log.txt').read())") };
  const template = new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares);
  await drop(frame.locator("md-filesystem"), { "mine.hex": template.build([main]) });
  await expect(names(frame)).toHaveText(["main.py"]);
  const onBoard = template.build([{ name: "log.txt", data: Buffer.from("kept") }]);
  await page.evaluate((hex) => window.board.flash(hex), onBoard);
  await expect(frame.getByRole("log")).toContainText(">>>");

  await click(frame, "Flash");
  await click(frame, "Fetch them first");
  await expect(names(frame)).toHaveText(["main.py", "log.txt"]);
  await expect(frame.getByRole("log")).toContainText("kept");
});

test("files that the board changed are asked about, even at the same size, and fetching keeps the editor's too", async ({
  embed,
  page,
}) => {
  const mine = { "main.py": "print('mine')", "best.txt": "10" };
  const theirs = { "main.py": "print('not mine')", "best.txt": "97" };
  const frame = await embed(pageOf("filesystem"), { setup: withBoard("V1") });
  const add = (files) => drop(frame.locator("md-filesystem"), files);
  await add({ "firmware.hex": micropythonHex() });
  await expect(frame.getByText("It holds MicroPython, but no files")).toBeVisible();
  await add(mine);
  await click(frame, "Flash");
  await expect(frame.getByRole("log")).toContainText(/mine[^]*>>>/);
  for (const [name, text] of Object.entries(theirs)) {
    const line = `f = open("${name}", "w"); f.write("${text}"); f.close(); print("${name}".upper())\r`;
    await page.evaluate((line) => window.board.write(line), line);
    await expect(frame.getByRole("log")).toContainText(name.toUpperCase());
  }

  await click(frame, "Flash");
  for (const name of Object.keys(theirs)) await expect(frame.getByRole("dialog")).toContainText(name);
  await click(frame, "Fetch them first");
  await expect
    .poll(() => storedTexts(page))
    .toEqual({ ...mine, "main_board.py": theirs["main.py"], "best_board.txt": theirs["best.txt"] });
});

test("whatever is deleted or replaced can be had back, and undoing keeps later edits", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("filesystem"));
  const add = (files) => drop(frame.locator("md-filesystem"), files);
  const open = (name) => frame.getByRole("button", { name: new RegExp(`^${name}`) }).click();
  const contents = frame.getByRole("textbox", { name: "Contents" });
  await add({ "main.py": "first = 1", "a.txt": "a", "b.txt": "b" });
  await expect(names(frame)).toHaveCount(3);
  await add({ "main.py": "second = 2" });
  await expect(frame.getByText("This replaced your main.py.")).toBeVisible();
  await open("main.py");
  await contents.fill("edited = 3");
  await click(frame, "Undo");
  await expect(frame.getByText("Brought back main.py as main_old.py.")).toBeVisible();

  await contents.fill("");
  for (const name of ["a.txt", "b.txt"]) {
    await open(name);
    await click(frame, "Delete");
  }
  await open("main.py");
  await contents.press("ControlOrMeta+z");
  await click(frame, "Bring back a deleted or replaced file");
  await frame.getByRole("checkbox", { name: "a.txt" }).check();
  await click(frame, "Bring back");
  await expect
    .poll(() => storedTexts(page))
    .toEqual({ "main.py": "edited = 3", "main_old.py": "first = 1", "a.txt": "a" });
});

test("a file dropped while the page is starting is added", async ({ embed, page }) => {
  const setup = () =>
    (window.options = {
      permissions: { ownFiles: "ask" },
      askPermission: () => new Promise((resolve) => (window.allow = resolve)),
    });
  const frame = await embed(pageOf("filesystem"), { setup });
  await page.waitForFunction(() => window.allow);
  await drop(frame.locator("md-filesystem"), { "MAIN.PY": "" });
  await page.evaluate(() => window.allow(true));
  await expect(names(frame)).toHaveText(["main.py"]);
});

test("versions, near misses, renaming, undo, project files and the meter", async ({ embed, page }) => {
  const frame = await embed(pageOf("filesystem"), {
    files: { "main.py": "basic.show_leds('#')", "main.ts": "basic.showLeds('#')" },
  });
  const add = (files) => drop(frame.locator("md-filesystem"), files);
  await add({ "a.py": moduleAt("1.10.0") });
  await add({ "b.py": moduleAt("1.9.0") });
  await click(frame, "Keep 1.10.0");
  await add({ "c.py": moduleAt("1.0") });
  await expect(frame.getByRole("dialog")).toContainText("Semantic Versioning");
  await click(frame, "Skip it");
  await click(frame, "Add Python files from the project");
  await click(frame, "Add");
  await expect(frame.getByRole("list", { name: "Problems" })).toContainText(
    "basic.show_leds is MakeCode's Python",
  );

  await add({ "big.bin": Buffer.alloc(20_000) });
  await expect(frame.getByRole("list", { name: "Problems" })).toContainText(
    "big.bin does not fit on a V2: the files are 128 bytes too large",
  );
  await frame.getByRole("button", { name: /^big.bin/ }).click();
  await click(frame, "Rename");
  await frame.getByLabel("Name", { exact: true }).fill("__proto__");
  await page.keyboard.press("Enter");
  expect((await saved(page, () => click(frame, "Save this file"))).data).toEqual(Buffer.alloc(20_000));
  await click(frame, "Delete");
  await expect(names(frame)).toHaveText(["greet.py", "main.py"]);
  await click(frame, "Undo");
  await expect.poll(async () => (await projectFiles(page))["ext.json"]).toMatch(/1\.10\.0.*"__proto__"/);
});

test("a hex is opened or named for what it is, and its firmware makes new hexes", async ({ embed, page }) => {
  // A private window gives a cross-site frame no storage, and so no cache.
  const frame = await embed(pageOf("filesystem"), { sameOrigin: true });
  const add = (files) => drop(frame.locator("md-filesystem"), files);
  await add({ "OLD.HEX": addIntelHexAppendedScript(micropythonHex(), "print(1)") });
  await expect(names(frame)).toHaveText(["main.py"]);
  await add({ "cut.hex": micropythonHex().slice(0, 1000), "lib.mpy": "M" });
  await expect(
    frame.getByText(/cut.hex: .*cut short[^]*lib.mpy: This is compiled MicroPython/),
  ).toBeVisible();
  await expect(names(frame)).toHaveText(["main.py"]);

  await click(frame, "Save hex");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(frame, "Use a hex")]);
  const { data } = await saved(page, () =>
    chooser.setFiles({ name: "v2.hex", mimeType: "text/plain", buffer: Buffer.from(v2Firmware()) }),
  );
  expect(readMicroPythonHex(String(data))).toMatchObject({
    files: [{ name: "main.py" }],
    firmwares: [{ board: "V1" }, { board: "V2" }],
  });

  await page.evaluate(() => window.frame.reload());
  await expect(page.frameLocator("iframe").getByText("V1: 128 of 15,360 bytes")).toBeVisible();
});
