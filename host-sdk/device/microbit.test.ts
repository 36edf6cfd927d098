import { afterEach, describe, expect, test, vi } from "vitest";
import { assembleRoutines } from "../../e2e/support/build-inputs.js";
import { holds, PAGE_SIZE, preload, toHex } from "../../e2e/support/boards.js";
import { VirtualMicrobit } from "../virtual-device/index.js";
import * as routines from "./flash/routines.js";
import { Microbit } from "./index.js";
import { openBoard, range, someMemory } from "../../e2e/support/virtual-board.js";

const coded = (code, part = "") => expect.objectContaining({ code, message: expect.stringContaining(part) });

afterEach(() => vi.unstubAllGlobals());

test("the routines' words are those of their source", () =>
  expect({ ...routines }).toEqual(assembleRoutines()));

describe.each([
  ["V1", "bulk"],
  ["V1", "control"],
  ["V2", "bulk"],
  ["V2", "control"],
])("a %s over %s transfers", (version, usb) => {
  test("is flashed whole, then only where it differs", async () => {
    const { virtual, board } = await openBoard({ version, usb });
    const first = someMemory(version, 1, range(1, 60));
    const stages = new Set();
    await board.flash(toHex(first), { onProgress: ({ stage }) => stages.add(stage) });
    expect(holds(virtual, first)).toBe(true);
    expect([...stages]).toEqual(["comparing", "writing", "verifying"]);
    expect(await board.flash(toHex(first))).toEqual({ method: "partial", pagesWritten: 0 });

    const second = someMemory(version, 1, range(1, 59));
    second.flash[5000] ^= 0xff;
    expect(await board.flash(toHex(second))).toEqual({ method: "partial", pagesWritten: 2 });
    expect(holds(virtual, second)).toBe(true);
  });

  test("has its UICR erased when a bit must be set", async () => {
    const { virtual, board } = await openBoard({ version, usb });
    preload(virtual, someMemory(version, 1, range(1, 20), 0));
    const wanted = someMemory(version, 1, range(1, 20));
    expect((await board.flash(toHex(wanted))).method).toBe(version === "V1" ? "full" : "partial");
    expect(holds(virtual, wanted)).toBe(true);
  });

  test.each([1, 5, 8])("opens with %i replies left from before a reload", async (stale) => {
    const virtual = new VirtualMicrobit({ version, usb, clock: "virtual" });
    await virtual.usb.open();
    await virtual.usb.claimInterface(4);
    const report = { request: 9, value: 0x200, index: 4 };
    for (let count = 0; count < stale; count++)
      await virtual.usb.controlTransferOut(report, Uint8Array.of(0x80));
    await virtual.usb.close();
    const board = await Microbit.open(virtual.usb);
    const memory = someMemory(version, 1, [1]);
    await board.flash(toHex(memory));
    await board.close();
    expect(holds(virtual, memory)).toBe(true);
  });
});

test.each(["V1", "V2"])("a %s is sent what repeats only once", async (version) => {
  const { virtual, board } = await openBoard({ version, listens: false });
  const memory = someMemory(version, 1, [1]);
  const [start, length] = [PAGE_SIZE[version], 20_000];
  for (let at = start + 1002; at < start + length; at++) memory.flash[at] = memory.flash[at - 1002];
  await board.flash(toHex(memory));
  expect(holds(virtual, memory)).toBe(true);
  // A round trip is two transfers, and carries 56 bytes.
  expect(28 * virtual.transfers).toBeLessThan(start + length / 2);
});

test("a V2 keeps the UICR words that its firmware set", async () => {
  const { virtual, board } = await openBoard({ version: "V2" });
  virtual.uicr.fill(0, 0x80, 0x84).fill(18, 0x200, 0x201);
  await board.flash(toHex(someMemory("V2", 1, [1])));
  expect([virtual.uicr[0x80], virtual.uicr[0x200]]).toEqual([0x78, 18]);
});

test("a page that does not hold what was written is noticed, and mended by the stream", async () => {
  const { virtual, board } = await openBoard();
  const memory = someMemory("V1", 1, range(1, 4));
  const onProgress = ({ stage }) => stage === "writing" && virtual.flash.fill(0, 3072, 3080);
  const result = await board.flash(toHex(memory), { onProgress });
  expect(result.method).toBe("stream");
});

describe("a hex", () => {
  const memory = someMemory("V1", 1, [1, 2]);
  const hex = toHex(memory);
  const withStack = (stack) => ({
    ...memory,
    flash: Uint8Array.from([...stack, ...memory.flash.subarray(4)]),
  });

  test.each([
    ["cut short", hex.slice(0, hex.lastIndexOf(":")), coded("bad-hex", "without an end record")],
    ["cut within a line", hex.slice(0, 100), coded("bad-hex", "Line 4 of the hex is cut short")],
    [
      "with a bad checksum",
      hex.replace(/(?<=^.*\n.{9})00/, "01"),
      coded("bad-hex", "Line 2 of the hex has a bad checksum"),
    ],
    ["for a V2", toHex(withStack([0, 0, 2, 0x20])), coded("wrong-board", "V2")],
    ["too large", toHex(someMemory("V2", 1, [70])), coded("bad-hex", "too large")],
    ["that is prose", "Dear board", coded("bad-hex", "not a hex file")],
    ["over the limit", " ".repeat(2 ** 23 + 1), coded("limit", "8 MiB")],
  ])("%s is refused before anything is erased", async (_name, text, error) => {
    const { virtual, board } = await openBoard();
    preload(virtual, memory);
    await expect(board.flash(text)).rejects.toEqual(error);
    expect(holds(virtual, memory)).toBe(true);
  });

  test("may have a byte-order mark, lower case, CRLF and blank lines", async () => {
    const { virtual, board } = await openBoard();
    await board.flash(`\uFEFF${hex.toLowerCase().replaceAll("\n", "\r\n\r\n")}`);
    expect(holds(virtual, memory)).toBe(true);
  });
});

describe("connecting", () => {
  test("says what to do about another tab, and works once that is closed", async () => {
    const virtual = new VirtualMicrobit({ clock: "virtual" });
    vi.stubGlobal("navigator", {
      usb: Object.assign(new EventTarget(), { requestDevice: async () => virtual.usb }),
    });
    virtual.setHeldElsewhere(true);
    const board = new Microbit();
    await expect(board.connect()).rejects.toEqual(coded("busy", "Another tab"));
    virtual.setHeldElsewhere(false);
    await board.connect();
    expect(board.status).toEqual({ state: "connected", version: "V1" });
    await board.close();
  });

  test("request() offers only micro:bits, and says when none was chosen", async () => {
    const { usb } = new VirtualMicrobit({ version: "V2", clock: "virtual" });
    const requestDevice = vi
      .fn()
      .mockRejectedValueOnce(new DOMException("", "NotFoundError"))
      .mockResolvedValue(usb);
    vi.stubGlobal("navigator", { usb: Object.assign(new EventTarget(), { requestDevice }) });
    await expect(Microbit.request()).rejects.toEqual(coded("cancelled", "No micro:bit was chosen"));
    const board = await Microbit.request();
    expect(requestDevice).toHaveBeenLastCalledWith({
      filters: [{ vendorId: usb.vendorId, productId: usb.productId }],
    });
    expect(board.status).toEqual({ state: "connected", version: "V2" });
    await board.close();
  });

  test("says that old firmware needs an update", async () => {
    await expect(Microbit.open(new VirtualMicrobit({ clock: "virtual", usb: "none" }).usb)).rejects.toEqual(
      coded("device", "too old"),
    );
  });

  test("names MAINTENANCE mode", async () => {
    const { usb } = new VirtualMicrobit({ clock: "virtual", usb: "maintenance" });
    await expect(Microbit.open(usb)).rejects.toEqual(coded("device", "MAINTENANCE"));
  });

  test.each([
    [
      { usb: "control", daplink: 253 },
      { version: "V1", id: "9900", interfaceFirmware: "0253", usb: "control" },
    ],
    [{ version: "V2" }, { version: "V2", id: "9904", interfaceFirmware: "0257", usb: "bulk" }],
  ])("tells the details of %j", async (options, details) =>
    expect((await openBoard(options)).board.details).toEqual(details),
  );

  test("happens again by itself when the board is plugged back in", async () => {
    const { virtual, board } = await openBoard();
    const usb = Object.assign(new EventTarget(), { getDevices: async () => [virtual.usb] });
    vi.stubGlobal("navigator", { usb });
    await board.close();
    await board.connect();
    const state = () =>
      new Promise((resolve) => board.on("status", ({ state }) => state !== "connecting" && resolve(state)));
    virtual.unplug();
    expect(await state()).toBe("disconnected");
    virtual.plugIn();
    usb.dispatchEvent(Object.assign(new Event("connect"), { device: virtual.usb }));
    expect(await state()).toBe("connected");
  });
});

test("a second flash is refused while the first owns the board", async () => {
  const { board } = await openBoard();
  const hex = toHex(someMemory("V1", 1, [1]));
  const first = board.flash(hex);
  await expect(board.flash(hex)).rejects.toEqual(coded("busy"));
  expect((await first).pagesWritten).toBe(2);
});

test("flashing needs no timer, so a hidden tab does not slow it", async () => {
  const { virtual, board } = await openBoard();
  const memory = someMemory("V1", 1, range(1, 30));
  vi.stubGlobal("setTimeout", () => 0);
  await board.flash(toHex(memory));
  vi.unstubAllGlobals();
  expect(holds(virtual, memory)).toBe(true);
});

test.each(["V1", "V2"])("filling a %s's serial port takes 256 bytes", async (version) => {
  const { virtual, board } = await openBoard({ version });
  let count = 0;
  virtual.onSerial(() => count++);
  await board.flash(toHex(someMemory(version, 1, [1])));
  expect(count).toBe(256);
});
