import { Microbit } from "../../dist/device.js";
import { VirtualMicrobit } from "../../dist/virtual-device.js";
import { BoardRecord } from "../../extensions/filesystem/model/board-record.js";
import { listFiles } from "../../extensions/filesystem/model/board-storage.js";
import { utf8 } from "../../host-sdk/micropython/files.js";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { promptOf } from "../../extensions/filesystem/model/testing/prompt.js";
import { findFirmware } from "../../scripts/system-packages.mjs";
import { memoryOf, micropythonHex, preload } from "../support/boards.js";
import { realFirmware } from "../support/firmware.js";
import { pageOf } from "../support/browser/extensions.js";
import { drop, expect, test } from "../support/browser/test.js";
import { median, percentile, report } from "./report.js";

const ROUNDS = 3;
/** The driver's. */
const POLL_MS = 8;
/** A board that has just started takes no keys for up to a second, and nobody edits as quickly. */
const BETWEEN_EDITS_MS = 1100;

/** Ten lines each, with names of their own. */
const functions = (count) =>
  Array.from(
    { length: count },
    (_, n) => `def step${n}(speed, turns=${n}):
    """One of many."""
    picture = Image.HEART.shift_left(speed % 5)
    for turn in range(turns):
        if button_a.was_pressed() and accelerometer.get_x() > ${n}:
            display.show(picture, delay=speed * ${n})
        else:
            sleep(speed + turn)
    return [picture, "step ${n}"]

`,
  ).join("");

/** Presses a key, and gives the milliseconds until the frame that shows `selector` has been drawn. */
async function timeUntilShown(page, editor, key, selector) {
  await editor.evaluate(({ shadowRoot }, selector) => {
    window.shown = new Promise((resolve) => {
      const look = (start) =>
        requestAnimationFrame(() =>
          shadowRoot.querySelector(selector)
            ? setTimeout(() => resolve(performance.now() - start))
            : look(start),
        );
      addEventListener("keydown", ({ timeStamp }) => look(timeStamp), { once: true, capture: true });
    });
  }, selector);
  await page.keyboard.press(key);
  return editor.evaluate(() => window.shown);
}

test("marks and completions in a file of 500 lines", async ({ embed, page }) => {
  const frame = await embed(pageOf("filesystem"));
  await drop(frame.locator("md-filesystem"), { "main.py": `from microbit import *\n${functions(50)}` });
  await frame.getByRole("textbox", { name: "Contents" }).press("ControlOrMeta+End");
  const editor = frame.locator("md-python-editor");
  const times = { mark: [], completion: [] };
  for (let round = 0; round < 20; round++) {
    await page.keyboard.insertText("x = display");
    await expect(editor.locator(".cm-lintRange, .cm-tooltip-autocomplete")).toHaveCount(0);
    times.completion.push(await timeUntilShown(page, editor, ".", ".cm-tooltip-autocomplete"));
    await page.keyboard.insertText("show");
    await expect(editor.locator(".cm-lintRange")).toHaveCount(0);
    times.mark.push(await timeUntilShown(page, editor, "z", ".cm-lintRange"));
    await page.keyboard.press("Backspace");
    await page.keyboard.insertText("(1)\n");
  }
  for (const [what, values] of Object.entries(times))
    report(`from a key to its ${what}, 95th percentile`, percentile(values, 95), "ms", { atMost: 100 });
});

for (const [version, hex] of [
  ["V1", findFirmware() && micropythonHex()],
  ["V2", await realFirmware("micropython-v2")],
]) {
  test(`Run beside Flash on a ${version}, in modelled time`, async () => {
    test.skip(!hex, `There is no MicroPython for a ${version} here.`);
    const template = new HexTemplate(readMicroPythonHex(hex).firmwares);
    const virtual = new VirtualMicrobit({ version, clock: "virtual" });
    preload(virtual, memoryOf(version, template.build([])));
    virtual.reset();
    virtual.advance(1000);
    const board = await Microbit.open(virtual.usb);
    const { converse, run, whileTimePasses } = promptOf({ board, virtual }, POLL_MS);
    const record = new BoardRecord();
    const ways = {
      run: (files) => run(files, record),
      async flash(files) {
        await converse(listFiles);
        await board.flash(template.build(files));
        record.noteOurs(files);
        record.noteSent(files);
      },
    };
    let count = 0;

    /** From the click until the new program has printed. */
    async function time(way, body) {
      const word = `start${++count}`;
      const text = `from microbit import *\nprint("${word}")\n${body}while True:\n    sleep(50)\n`;
      let output = "";
      const printed = new Promise((resolve) =>
        board.on("serial", (text) => (output += text).includes(`${word}\r`) && resolve(virtual.time)),
      );
      const start = virtual.time;
      await ways[way]([{ name: "main.py", data: utf8(text) }]);
      const end = await whileTimePasses(printed);
      await new Promise((resolve) => setTimeout(resolve, BETWEEN_EDITS_MS));
      return end - start;
    }

    await time("flash", functions(5));
    const cases = {
      "one line of 50 changed": () => functions(5),
      "50 new lines": () => functions(5).replaceAll("speed", `speed${count}`),
    };
    for (const [name, body] of Object.entries(cases)) {
      const times = { run: [], flash: [] };
      for (let round = 0; round < ROUNDS; round++)
        for (const way of Object.keys(ways)) times[way].push(await time(way, body()));
      const [own, flash] = [times.run, times.flash].map((values) => Math.round(median(values)));
      report(`Run on a ${version}, ${name}`, own / flash, `× Flash (${own} ms against ${flash} ms)`, {
        atMost: name.startsWith("one") ? 1 : 1.8,
      });
    }
    await board.close();
  });
}
