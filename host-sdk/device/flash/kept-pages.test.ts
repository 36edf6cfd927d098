import { beforeAll, describe, expect, test } from "vitest";
import { hexFor, memoryOf, micropythonHex, PAGE_SIZE, preload, toHex } from "../../../e2e/support/boards.js";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { realFirmware } from "../../../e2e/support/firmware.js";
import { openBoard } from "../../../e2e/support/virtual-board.js";

const STORE = { V1: 0x3bc00, V2: 0x74000 };
const BONDS = { V1: 0x3b800, V2: 0x75000 };
const MARK = Buffer.from("kept by the user");

const hexes = {};
beforeAll(async () => {
  const program = (text) => ({
    "main.ts": `basic.pause(300)\nserial.onDataReceived("\\n", () => serial.writeLine("got " + serial.readLine()))\n${text}`,
  });
  hexes.first = await compile(program('serial.writeLine("first")'), { native: true });
  hexes.edited = await compile(program('serial.writeLine("edited")'), { native: true });
  const config = {
    name: "other",
    dependencies: { core: "*", bluetooth: "*", microphone: "*" },
    files: ["main.ts"],
  };
  hexes.bluetooth = await compile({ ...program(""), "pxt.json": JSON.stringify(config) }, { native: true });
});

/** A board that has run `hex`, with a mark near the end of each of these pages. */
async function usedBoard(version, hex, pages) {
  const opened = await openBoard({ version });
  const { virtual } = opened;
  preload(virtual, memoryOf(version, hex));
  virtual.reset();
  virtual.advance(600);
  const places = pages.map((page) => page + PAGE_SIZE[version] - 32);
  for (const place of places) virtual.flash.set(MARK, place);
  const marks = () => places.map((place) => MARK.equals(virtual.flash.subarray(place, place + MARK.length)));
  return { ...opened, marks };
}

describe.each(["V1", "V2"])("MakeCode on a %s", (version) => {
  const pages = [STORE[version], BONDS[version], 0x3a000 + (version === "V2" ? 0x20000 : 0)];
  const running = () => usedBoard(version, hexFor(version, hexes.first), pages);

  test("keeps calibration and bonds through an edit, and nothing else", async () => {
    const { board, marks, printed } = await running();
    await board.flash(hexes.edited);
    await printed("edited");
    expect(marks()).toEqual([true, true, false]);
  });

  test("keeps them when the edit is interrupted and flashed again", async () => {
    const { virtual, board, marks, printed } = await running();
    const onProgress = ({ fraction }) => fraction > 0.1 && virtual.unplug();
    await expect(board.flash(hexes.edited, { onProgress })).rejects.toMatchObject({ code: "disconnected" });
    virtual.plugIn();
    await board.flash(hexes.edited);
    await printed("edited");
    expect(marks()).toEqual([true, true, false]);
  });

  test("loses them to another runtime, before any of that is written", async () => {
    const { virtual, board, marks } = await running();
    const runtime = () => Buffer.from(virtual.flash.subarray(0x1000, 0x30000));
    const old = runtime();
    const controller = new AbortController();
    const onProgress = () => runtime().equals(old) || controller.abort();
    await expect(board.flash(hexes.bluetooth, { onProgress, signal: controller.signal })).rejects.toThrow();
    expect(marks()).toEqual([false, false, false]);
  });

  test("drops a store that would keep the board waiting for a flash over Bluetooth", async () => {
    const { virtual, board, marks, printed } = await running();
    virtual.flash.set(Buffer.from("flashIncomplete\0"), STORE[version] + 8 + 48);
    await board.flash(hexes.edited);
    await printed("edited");
    expect(marks()).toEqual([false, true, false]);
  });
});

describe("a V2 that has booted", () => {
  const running = (pages = []) => usedBoard("V2", hexFor("V2", hexes.first), pages);

  test("has only the page written that tells CODAL of a new flash", async () => {
    const { virtual, board, marks } = await running([0x72000]);
    const { flash } = memoryOf("V2", hexFor("V2", hexes.first));
    const application = (bytes) => Buffer.from(bytes.subarray(0x1000, 0x6b000));
    expect(application(virtual.flash).equals(application(flash))).toBe(false);
    expect(await board.flash(hexes.first)).toEqual({ method: "partial", pagesWritten: 1 });
    expect(application(virtual.flash).equals(application(flash))).toBe(true);
    expect(marks(), "what the settings library stored").toEqual([true]);
  });

  test.each([0xff8, 0x7e010, 0x7f010])(
    "has its page written if byte %i is not what the bootloader left",
    async (address) => {
      const { virtual, board } = await running();
      virtual.flash[address + 1] ^= 0x10;
      // The bootloader is at work again before the flash has returned.
      let written;
      const onProgress = ({ stage }) => stage === "verifying" && (written = virtual.flash[address + 1]);
      await board.flash(hexes.first, { onProgress });
      expect(written).toBe(memoryOf("V2", hexFor("V2", hexes.first)).flash[address + 1]);
    },
  );

  test("is given time to start before a write that follows its first flash", async () => {
    const { virtual, board, printed } = await openBoard({ version: "V2" });
    const memory = memoryOf("V2", hexFor("V2", hexes.first));
    preload(virtual, memory);
    await board.flash(toHex(memory));
    await board.write("ping\n");
    await expect(printed("got ping")).resolves.toBeUndefined();
  });
});

describe("MicroPython", () => {
  test("on a V1 keeps its calibration, and loses its files, which lie where MakeCode's settings would", async () => {
    const { board, marks } = await usedBoard("V1", micropythonHex(), [0x3fc00, STORE.V1, 0x3d000]);
    await board.flash(micropythonHex());
    expect(marks()).toEqual([true, false, false]);
  });

  test("on a V2 does too", async ({ skip }) => {
    const hex = (await realFirmware("micropython-v2")) ?? skip("It needs MicroPython 2.");
    const { board, marks, printed } = await usedBoard("V2", hex, [STORE.V2, BONDS.V2, 0x6e000, 0x71000]);
    await board.flash(hex);
    await printed(">>> ");
    expect(marks()).toEqual([true, true, false, false]);
  });
});
