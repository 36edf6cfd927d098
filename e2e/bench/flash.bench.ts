import { expect, test } from "@playwright/test";
import { Microbit } from "../../dist/device.js";
import { VirtualMicrobit } from "../../dist/virtual-device.js";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import {
  hexFor,
  memoryOf,
  micropythonHex,
  PAGE_SIZE,
  peerConnection,
  preload,
  random,
} from "../support/boards.js";
import { compile } from "../support/compiler/compile.js";
import { realFirmware } from "../support/firmware.js";
import { report } from "./report.js";

const STALE_PAGES = { "no change": 0, "1 page": 1, "10 pages": 10, "blank chip": undefined };
const MAKECODE = [
  "basic.forever(() => {",
  'basic.showString("Hello")',
  'serial.writeValue("t", input.temperature())',
  "})",
];
const PYTHON = [
  "from microbit import *",
  "while True:",
  '    display.scroll("Hello")',
  "    print(temperature())",
];
/** Where the program or the files end, and what a runtime stores for itself begins. */
const STORAGE = { V1: 0x3b400, V2: 0x73000 };

/** Gives the board `stale` pages after 64 KiB that are wholly different from the program's. It has never booted. */
const withStalePages = (memory, stale) => (virtual) => {
  if (stale === undefined) return;
  const next = random(1);
  preload(virtual, memory);
  virtual.flash.set(
    Uint8Array.from({ length: stale * PAGE_SIZE[virtual.version] }, () => next() * 256),
    0x10000,
  );
};

const running = (hex) => (virtual) => {
  preload(virtual, memoryOf(virtual.version, hex));
  virtual.reset();
  virtual.advance(1500);
  expect(virtual.problem).toBeUndefined();
};

async function measure({ virtual, prepare }, memory, flash) {
  prepare(virtual);
  const { time, busyTime } = virtual;
  await flash();
  // Blank bytes are not compared: the peer leaves stale pages, and firmware that is starting fills some.
  const end = memory.flash.subarray(0, STORAGE[virtual.version]).findLastIndex((byte) => byte !== 0xff);
  const wrong = memory.flash
    .subarray(0x1000, end)
    .filter((byte, at) => byte !== 0xff && byte !== virtual.flash[0x1000 + at]);
  expect(wrong).toHaveLength(0);
  return { time: virtual.time - time, busyTime };
}

async function ours(setup, memory, hex) {
  const board = await Microbit.open(setup.virtual.usb);
  // Once the board is reset, its bootloader keeps the flash busy too.
  let busyUntilChecked;
  const onProgress = () => (busyUntilChecked = setup.virtual.busyTime);
  const { time, busyTime } = await measure(setup, memory, () => board.flash(hex, { onProgress }));
  await board.close();
  return { time, busy: busyUntilChecked - busyTime };
}

/** The peer polls with short sleeps, which pass on the board's clock. */
async function peers(setup, memory, hex) {
  const peer = await peerConnection(setup.virtual.usb);
  const realTimeout = setTimeout;
  globalThis.setTimeout = (callback, delay = 0) =>
    delay > 1000
      ? realTimeout(callback, delay)
      : realTimeout(() => (setup.virtual.advance(delay), callback()));
  try {
    return await measure(setup, memory, () => peer.flash(async () => hex, { partial: true }));
  } finally {
    globalThis.setTimeout = realTimeout;
    await peer.disconnect();
    delete globalThis.navigator;
  }
}

/** Reports one case, and gives its ratio. */
async function compare(version, name, prepare, hex) {
  const memory = memoryOf(version, hex);
  const setup = (options) => ({
    virtual: new VirtualMicrobit({ version, clock: "virtual", ...options }),
    prepare,
  });
  const own = await ours(setup(), memory, hex);
  const inFlight = await ours(setup({ duplex: true }), memory, hex);
  const peer = await peers(setup(), memory, hex);
  const details = [
    `${Math.round(own.time)} ms against ${Math.round(peer.time)} ms`,
    `${Math.round(inFlight.time)} ms with requests in flight`,
    ...(own.busy ? [`${(own.time / own.busy).toFixed(1)} × the chip's own time`] : []),
  ];
  report(`${version}, ${name}`, own.time / peer.time, `× microbit-connection; ${details.join("; ")}`, {
    atMost: 0.55,
  });
  return own.time / peer.time;
}

const reportMean = (ratios, atMost) =>
  report(`geometric mean of ${ratios.length}`, ratios.reduce((a, b) => a * b) ** (1 / ratios.length), "×", {
    atMost,
  });

test("flashing a board that has never booted, in modelled time", async () => {
  const universal = await compile({ "main.ts": 'basic.showString("Hello")' }, { native: true });
  const ratios = [];
  for (const version of ["V1", "V2"]) {
    const hex = hexFor(version, universal);
    for (const [name, stale] of Object.entries(STALE_PAGES))
      ratios.push(await compare(version, name, withStalePages(memoryOf(version, hex), stale), hex));
  }
  reportMean(ratios, 0.25);
});

test("flashing a board that has run its program, in modelled time", async () => {
  const makecode = (lines) => compile({ "main.ts": lines.join("\n") }, { native: true });
  const [program, edited] = [
    await makecode(MAKECODE),
    await makecode(MAKECODE.toSpliced(2, 0, "basic.showIcon(IconNames.Heart)")),
  ];
  const firmwares = { V1: micropythonHex(), V2: await realFirmware("micropython-v2") };
  const ratios = [];
  for (const [version, firmware] of Object.entries(firmwares)) {
    const add = async (name, before, after) =>
      ratios.push(await compare(version, name, running(before), after));
    const hex = hexFor(version, program);
    await add("no change", hex, hex);
    await add("a line of MakeCode", hex, hexFor(version, edited));
    if (!firmware) continue;
    const template = new HexTemplate(readMicroPythonHex(firmware).firmwares);
    const python = (lines) => template.build([{ name: "main.py", data: Buffer.from(lines.join("\n")) }]);
    await add("a line of main.py", python(PYTHON), python([...PYTHON, "    display.show(Image.HEART)"]));
    await add("from MicroPython to MakeCode", python(PYTHON), hex);
  }
  reportMean(ratios, 0.2);
});
