import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { hexFor, memoryOf, micropythonHex } from "../support/boards.js";
import { compile } from "../support/compiler/compile.js";
import { diagramOf } from "../support/diagrams.js";
import { realFirmware } from "../support/firmware.js";
import { test } from "../support/browser/test.js";
import { median, report } from "./report.js";

/** Gives the speed in each of eleven seconds of the board's time, after ten to start and to translate its hot paths. */
const WORKER = `import { VirtualMicrobit } from "/dist/virtual-device.js";
onmessage = ({ data: { version, flash, uicr, diagram } }) => {
  const shield = version === "V2";
  const board = new VirtualMicrobit({ version, shield, diagram, clock: "virtual" });
  const changes = {};
  board.on("part", ({ id }) => (changes[id] = (changes[id] ?? 0) + 1));
  if (shield) board.shield.onScreen(() => {});
  board.flash.set(flash);
  board.uicr.set(uicr);
  board.reset();
  board.advance(10_000);
  const speeds = Array.from({ length: 11 }, () => {
    const start = performance.now();
    for (let step = 0; step < 125; step++) board.advance(8);
    return 1000 / (performance.now() - start);
  });
  postMessage({ speeds, changes, problem: board.problem });
};`;
const BUSY_PYTHON = "n = 0\nwhile True: n = (n * 3 + 1) % 1000";
const BUSY_MAKECODE = "let n = 0\nwhile (true) n = (n * 3 + 1) % 1000";
const IDLE_MAKECODE = "basic.showIcon(IconNames.Heart)";
const PARTS = { strip: ["wokwi-led-strip", { DIN: "P1" }, { pixels: "60" }], oled: ["board-ssd1306"] };
/** Both redraw the whole strip and the whole OLED, with no pause. */
const PARTS_MAKECODE = `pins.i2cWriteBuffer(0x3c, hex\`00 8d14 2000 af\`.slice(0))
const pixels = pins.createBuffer(180), picture = pins.createBuffer(1025)
for (let n = 0; ; n++) {
  pixels.fill(n); light.sendWS2812Buffer(pixels, DigitalPin.P1)
  picture.fill(n); picture[0] = 0x40; pins.i2cWriteBuffer(0x3c, picture)
}`;
const PARTS_PYTHON = `from microbit import *
import neopixel
i2c.init(freq=400000); i2c.write(0x3c, bytearray([0, 0x8d, 0x14, 0x20, 0, 0xaf]))
strip = neopixel.NeoPixel(pin1, 60)
while True:
    for n in range(256):
        strip.fill((n, n, n)); strip.show(); i2c.write(0x3c, b"@" + bytes([n]) * 1024)`;

const makecode = (program) => compile({ "main.ts": program }, { board: "V2" });
const python = (firmware, script) =>
  new HexTemplate(readMicroPythonHex(firmware).firmwares).build([
    { name: "main.py", data: Buffer.from(script) },
  ]);

test.beforeEach(async ({ page, site }) => {
  site.add("/board-worker.js", WORKER);
  await page.goto(`${site.page}/editor.html`);
});

async function speedOf(page, version, hex, parts = {}) {
  const { flash, uicr } = memoryOf(version, /^:0400000A/m.test(hex) ? hexFor(version, hex) : hex);
  const { speeds, changes, problem } = await page.evaluate(
    (memory) =>
      new Promise((resolve) => {
        const worker = new Worker("/board-worker.js", { type: "module" });
        worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
        worker.postMessage(memory);
      }),
    { version, flash, uicr, diagram: diagramOf(parts) },
  );
  if (problem) throw new Error(problem.message);
  for (const id of Object.keys(parts))
    if (!(changes[id] > 100)) throw new Error(`The ${id} was not redrawn.`);
  return median(speeds);
}

test("the virtual V1, in a worker", async ({ page }) => {
  const speed = (script) => speedOf(page, "V1", python(micropythonHex(), script));
  report("a busy Python loop", await speed(BUSY_PYTHON), "× real time", { atLeast: 1 });
  report("idle at the prompt", 100 / (await speed("")), "% of a core");
});

test("MakeCode on the virtual V2, in a worker", async ({ page }) => {
  const speed = async (program) => speedOf(page, "V2", await makecode(program));
  report("a busy loop", await speed(BUSY_MAKECODE), "× real time", { atLeast: 2 });
  const withParts = await speedOf(page, "V2", await makecode(PARTS_MAKECODE), PARTS);
  report("redrawing 60 NeoPixels and an OLED", withParts, "× real time", { atLeast: 3 });
  report("idle, showing a picture", 100 / (await speed(IDLE_MAKECODE)), "% of a core", { atMost: 5 });
});

test("MicroPython on the virtual V2, in a worker", async ({ page }) => {
  const firmware = await realFirmware("micropython-v2");
  test.skip(!firmware, "It needs MicroPython 2.");
  const speed = (script) => speedOf(page, "V2", python(firmware, script));
  report("a busy loop", await speed(BUSY_PYTHON), "× real time", { atLeast: 2 });
  const withParts = await speedOf(page, "V2", python(firmware, PARTS_PYTHON), PARTS);
  report("redrawing 60 NeoPixels and an OLED", withParts, "× real time", { atLeast: 3 });
  report("idle at the prompt", 100 / (await speed("")), "% of a core", { atMost: 5 });
});

test("MicroCode on the virtual V2, in a worker", async ({ page }) => {
  const hex = await realFirmware("microcode");
  test.skip(!hex, "It needs MicroCode.");
  report("its home screen", await speedOf(page, "V2", hex), "× real time", { atLeast: 8 });
});

test("an idle VirtualDevice in real time, with its timers and its driver", async ({ page, browser }) => {
  await page.evaluate(
    async (hex) => {
      const { VirtualDevice } = await import("/dist/virtual-device.js");
      window.device = new VirtualDevice({ shield: true });
      window.stopWatching = window.device.on("leds", () => {});
      await window.device.flash(hex);
    },
    await makecode(IDLE_MAKECODE),
  );
  const devtools = await browser.newBrowserCDPSession();
  const sample = async (milliseconds) => {
    await page.waitForTimeout(milliseconds);
    const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
    const pages = processInfo.filter(({ type }) => type === "renderer");
    return { cpu: 1000 * pages.reduce((sum, { cpuTime }) => sum + cpuTime, 0), time: performance.now() };
  };
  const measure = async (name, settling, atMost, milliseconds = 10_000) => {
    const [before, after] = [await sample(settling), await sample(milliseconds)];
    report(name, (100 * (after.cpu - before.cpu)) / (after.time - before.time), "% of a core", { atMost });
  };
  // The browser still optimises now and then, which would swing the figure of a shorter time.
  await measure("the page's whole process, with a listener for the LEDs", 60_000, 4, 40_000);
  await page.evaluate(() => window.stopWatching());
  await measure("with no listener, once it stands still", 32_000, 0.1);
  await page.evaluate(() => window.device.unplug());
  await measure("unplugged", 3000, 0.5);
});
