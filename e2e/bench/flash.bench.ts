import { expect, test } from "@playwright/test";
import { Microbit } from "../../dist/device.js";
import { VirtualMicrobit } from "../../dist/virtual-device.js";
import {
  hexFor,
  memoryOf,
  PAGE_SIZE,
  peerConnection,
  preload,
  random,
} from "../../scripts/testing/boards.js";
import { compile } from "../../scripts/testing/compile.js";
import { report } from "./report.js";

const CASES = { "no change": 0, "1 page": 1, "10 pages": 10, "blank chip": undefined };

/** A board whose first `stale` pages after 64 KiB are wholly different from the program's. */
function boardBefore(version, memory, stale, options = {}) {
  const virtual = new VirtualMicrobit({ version, clock: "virtual", ...options });
  const next = random(1);
  const prepare = () => {
    if (stale === undefined) return;
    preload(virtual, memory);
    virtual.flash.set(
      Uint8Array.from({ length: stale * PAGE_SIZE[version] }, () => next() * 256),
      0x10000,
    );
  };
  return { virtual, prepare };
}

async function measure({ virtual, prepare }, memory, flash) {
  prepare();
  const { time, busyTime } = virtual;
  await flash();
  expect(Buffer.from(virtual.flash.subarray(0, 0x20000)).equals(memory.flash.subarray(0, 0x20000))).toBe(
    true,
  );
  return { time: virtual.time - time, busy: virtual.busyTime - busyTime };
}

async function ours(setup, memory, hex) {
  const board = await Microbit.open(setup.virtual.usb);
  const result = await measure(setup, memory, () => board.flash(hex));
  await board.close();
  return result;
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

test("flashing, in modelled time", async () => {
  const universal = await compile({ "main.ts": 'basic.showString("Hello")' }, { native: true });
  const ratios = [];
  for (const version of ["V1", "V2"]) {
    const hex = hexFor(version, universal);
    const memory = memoryOf(version, hex);
    for (const [name, stale] of Object.entries(CASES)) {
      const own = await ours(boardBefore(version, memory, stale), memory, hex);
      const inFlight = await ours(boardBefore(version, memory, stale, { duplex: true }), memory, hex);
      const peer = await peers(boardBefore(version, memory, stale), memory, hex);
      ratios.push(own.time / peer.time);
      const details = [
        `${Math.round(own.time)} ms against ${Math.round(peer.time)} ms`,
        `${Math.round(inFlight.time)} ms with requests in flight`,
        ...(own.busy ? [`${(own.time / own.busy).toFixed(1)} × the chip's own time`] : []),
      ];
      report(`${version}, ${name}`, ratios.at(-1), `× microbit-connection; ${details.join("; ")}`, {
        atMost: 0.6,
      });
    }
  }
  report("geometric mean", ratios.reduce((a, b) => a * b) ** (1 / ratios.length), "×", { atMost: 0.4 });
});
