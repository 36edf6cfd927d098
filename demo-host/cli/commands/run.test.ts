import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { afterAll, beforeAll, expect, test } from "vitest";
import { hexFor, toHex } from "../../../e2e/support/boards.js";
import { makedock, scratchFolder } from "../../../e2e/support/command.js";
import { compile } from "../../../e2e/support/compiler/compile.js";

const PROGRAM = `
serial.writeString("on a V" + control.hardwareVersion()[0])
serial.writeBuffer(hex\`20c3a90d0a\`)
led.plot(4, 0)
basic.pause(2000)
control.panic(42)`;

/** A V1's hex that loads `address` into r0, and then runs these instructions. */
function machineCode(address, ...instructions) {
  const flash = new Uint8Array(0x400).fill(0xff);
  // The stack, the start, and a HardFault handler that loops.
  new Uint32Array(flash.buffer).set([0x20002000, 0x21, 0, 0x1d, address, 0, 0, 0xe7fe]);
  const [MOVS_R1_16, LDR_R0_R1] = [0x2110, 0x6808];
  new Uint16Array(flash.buffer, 0x20).set([MOVS_R1_16, LDR_R0_R1, ...instructions, 0xe7fe]);
  return toHex({ flash, uicr: new Uint8Array(0x400).fill(0xff) });
}

let folder;
const run = (...args) => makedock(["run", ...args], folder.path);
beforeAll(async () => {
  const hex = await compile({ "main.ts": PROGRAM }, { native: true });
  const [LDR_R2_R0, STR_R1_R0] = [0x6802, 0x6001];
  folder = scratchFolder({
    "both.hex": hex,
    "V1.HEX": Buffer.from(`\uFEFF${hexFor("V1", hex).replaceAll("\n", "\r\n")}`, "utf16le"),
    "wild.hex": machineCode(0x30000000, LDR_R2_R0),
    "decoder.hex": machineCode(0x40012000, STR_R1_R0),
    "notes.hex": "Not a hex",
  });
});
afterAll(() => folder.remove());

test("it prints a V2's output for as long as it is asked to, and saves the LEDs", () => {
  const result = run("both.hex", "--ms", "1000", "--screenshot", "leds.png");
  expect(result).toMatchObject({ status: 0, stdout: "on a V2 é\r\n", stderr: "" });
  const { width, data } = decode(readFileSync(join(folder.path, "leds.png")));
  const redOf = (column) => data[4 * (width * (width / 10) + ((column + 0.5) * width) / 5)];
  expect([redOf(3), redOf(4)]).toEqual([40, 255]);
});

test("a V1's hex runs on a V1, however it was saved, and a panic is named", () => {
  expect(run("V1.HEX")).toMatchObject({
    status: 1,
    stdout: "on a V1 é\r\n",
    stderr: expect.stringMatching(/V1\.HEX: Panic 042: [^\n]*\n$/),
  });
});

test.each([
  [["wild.hex", "--board", "V1"], 1, /crashed at 0x0*24\. Nothing is at 0x30000000/],
  [["decoder.hex", "--board", "v1", "--ms", "100"], 1, /uses QDEC at 0x40012000/],
  [["V1.HEX", "--board", "V2"], 1, /V1\.HEX: .*V2/],
  [["notes.hex"], 1, /notes\.hex: /],
  [["both.hex", "--ms", "1.5"], 2, /--ms is a whole number/],
  [["both.hex", "--board", "V1", "--shield"], 2, /needs a V2/],
])("%j fails with its cause", (args, status, message) => {
  expect(run(...args)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
});
