import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { afterAll, beforeAll, expect, test } from "vitest";
import { COMMAND, makedock, scratchFolder } from "../../../e2e/support/command.js";
import { localFirmwarePath } from "../firmware.js";

const DIAGRAM = {
  version: 1,
  parts: [
    { type: "board-microbit", id: "microbit" },
    { type: "wokwi-led", id: "led" },
    { type: "wokwi-led-strip", id: "strip", attrs: { pixels: "2" } },
    { type: "wokwi-ili9341", id: "screen" },
  ],
  connections: [
    ["led:A", "microbit:P0"],
    ["led:C", "microbit:GND"],
    ["strip:DIN", "microbit:P1"],
    ["strip:VDD", "microbit:3V"],
    ["strip:VSS", "microbit:GND"],
  ],
};
const PYTHON = `from microbit import *
import neopixel, random, sys
strip = neopixel.NeoPixel(pin1, 2)
print("lucky", random.getrandbits(30))
while True:
    word = input("ready")
    try:
        strip[1] = (0, int(word), 0)
    except ValueError as error:
        sys.print_exception(error)
        sleep(60000)
    strip.show()
    pin0.write_digital(button_a.is_pressed())
    print("got", 100 // int(word))
`;
const scenario = (...steps) =>
  `name: Test\nversion: 1\nsteps:\n${steps.map((step) => `  - ${step}\n`).join("")}`;
const typing = (text) => ["wait-serial: ready", `write-serial: "${text}\\r"`];

let folder;
const run = (...args) => makedock(["run", ...args], folder.path);
const withPython = test.skipIf(!localFirmwarePath());
beforeAll(() => {
  folder = scratchFolder({
    "lamp/main.py": PYTHON,
    "lamp/diagram.json": DIAGRAM,
    "lamp/wrong.json": { ...DIAGRAM, connections: [["led:X", "microbit:P0"]] },
    "lamp/press.yaml": scenario(
      "set-control: { part-id: microbit, control: A, value: 1 }",
      ...typing("50"),
      "wait-serial: got 2",
      "expect-pin: { part-id: led, pin: A, value: 1 }",
      "delay: 50ms",
      "take-screenshot: { part-id: strip, save-to: shots/green.png, compare-with: shots/green.png }",
      'write-serial: "20\\r"',
      "delay: 50ms",
      "{ name: Still green, take-screenshot: { part-id: strip, compare-with: shots/green.png } }",
    ),
    "lamp/late.yaml": scenario("delay: 500ms", "wait-serial: lucky"),
    "lamp/caught.yaml": scenario(...typing("x"), "wait-serial: ValueError", "delay: 100ms"),
    "lamp/zero.yaml": scenario(...typing("0"), "delay: 100ms"),
  });
});
afterAll(() => folder.remove());

withPython("a scenario drives a Python folder's parts, and its failed step is named", () => {
  const { status, stdout, stderr } = run("lamp", "--scenario", "press.yaml");
  expect(stderr).toMatch(/^warning: lamp.diagram\.json: .*wokwi-ili9341/);
  expect(stderr).toMatch(
    /press\.yaml: line 13, step 10 \("Still green", take-screenshot\) failed at \d+ ms\. The picture differs from \S+green\.png in 64 of its pixels, first at x 8, y 0\.\nThe board's last output:\n[^]* {2}\| got 5\n/,
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining("got 2\r\n")]);
  const { width, data } = decode(readFileSync(join(folder.path, "lamp/shots/green.png")));
  expect([width, ...data.subarray(4 * 8, 4 * 9)]).toEqual([16, 0, 50, 0, 255]);

  const again = run("lamp", "--expect-text", "lucky");
  expect([again.status, again.stdout.split("\n")[0]]).toEqual([0, stdout.split("\n")[0]]);
});

withPython.each([
  [
    ["--scenario", "lamp/late.yaml", "--timeout", "900"],
    42,
    /step 2 .* at 900 ms\. .*only before this step began/,
  ],
  [["--scenario", "zero.yaml"], 1, /lamp: The program raised .* in main\.py, line 14: ZeroDivisionError/],
  [["--scenario", "caught.yaml"], 0, /^warning[^\n]*\n$/],
  [["--expect-text", "lucky", "--fail-text", "luck"], 1, /printed the fail text "luck" at \d+ ms/],
  [["--diagram-file", "wrong.json"], 1, /^makedock: lamp.wrong\.json: .*led.*X/],
  [["--scenario", "absent.yaml"], 1, /^makedock: lamp.absent\.yaml: no such file/],
  [["--ms", "1", "--timeout", "1"], 2, /not both/],
])("%j exits with %i", (args, status, message) => {
  expect(run("lamp", ...args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

withPython("standard input reaches the program of a hex, which brings its own diagram", () => {
  expect(makedock(["build", "lamp", "-o", "lamp.hex"], folder.path).status).toBe(0);
  const args = [COMMAND, "run", "lamp.hex", "--interactive", "--expect-text", "got 25"];
  const result = spawnSync(process.execPath, args, { cwd: folder.path, input: "50\n4\n", encoding: "utf8" });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("wokwi-ili9341") });
});
