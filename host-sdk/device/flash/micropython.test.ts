import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { holds, memoryOf, micropythonHex, preload, toHex } from "../../../e2e/support/boards.js";
import { openBoard, someMemory } from "../../../e2e/support/virtual-board.js";

const keepMicroPython = true;

async function expectMicroPythonIsKept(version, python) {
  const { virtual, board } = await openBoard({ version });
  const other = toHex(someMemory(version, 1, [1]));
  await board.flash(other, { keepMicroPython });
  preload(virtual, python);
  await expect(board.flash(other, { keepMicroPython })).rejects.toMatchObject({ code: "conflict" });
  expect(holds(virtual, python)).toBe(true);
  expect((await board.flash(toHex(python), { keepMicroPython })).pagesWritten).toBe(0);
  expect((await board.flash(other)).pagesWritten).toBeGreaterThan(0);
}

test("MicroPython on a V1 is replaced only by MicroPython, unless the caller insists", () =>
  expectMicroPythonIsKept("V1", memoryOf("V1", micropythonHex())));

test("so is a vendor's build, which lacks the mark", () => {
  const memory = memoryOf("V1", micropythonHex());
  memory.uicr.fill(0xff, 0xc0, 0xe0);
  return expectMicroPythonIsKept("V1", memory);
});

test("so is a V2's, known by its layout table", () => {
  const memory = someMemory("V2", 2, [0x66]);
  new DataView(memory.flash.buffer).setUint32(0x66ffc, 0xc1b1d79d, true);
  return expectMicroPythonIsKept("V2", memory);
});

const folder = process.env.MAKEDOCK_FIRMWARE;
test.skipIf(!folder)("and the real 2.1.2, where MAKEDOCK_FIRMWARE names its folder", async () => {
  const { virtual, board } = await openBoard({ version: "V2" });
  preload(virtual, memoryOf("V2", readFileSync(join(folder, "microbit-micropython-v2.hex"), "utf8")));
  const other = toHex(someMemory("V2", 1, [1]));
  await expect(board.flash(other, { keepMicroPython })).rejects.toMatchObject({ code: "conflict" });
});
