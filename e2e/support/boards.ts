import { readFileSync } from "node:fs";
import { separateUniversalHex } from "@microbit/microbit-universal-hex";
import * as intelHex from "nrf-intel-hex";
import { findFirmware } from "../../scripts/system-packages.mjs";
import { skipTest } from "./skipping.js";

export const MemoryMap = intelHex.default ?? intelHex;
export const PAGE_SIZE = { V1: 1024, V2: 4096 };
const UICR = 0x10001000;

/** Debian's MicroPython for the V1. Where it is not at hand, the test that asks is skipped. */
export function micropythonHex() {
  if (!findFirmware())
    skipTest("It needs firmware.hex of Debian's firmware-microbit-micropython in .cache/firmware/.");
  return readFileSync(findFirmware(), "utf8");
}

/** MakeCode puts a project's source after the last record, where the peers' readers refuse it. */
const toEndOfFile = (hex) => hex.slice(0, hex.indexOf(":00000001FF") + 11);

/** The peers are slow, and a file's tests give them the same few hexes. */
function rememberingReader(read) {
  const results = new Map();
  return (hex) => results.get(hex) ?? results.set(hex, read(toEndOfFile(hex))).get(hex);
}

const partsOf = rememberingReader(separateUniversalHex);
const mapOf = rememberingReader(MemoryMap.fromHex);

/** One board's Intel Hex, by the micro:bit Foundation's own splitter. */
export function hexFor(version, universal) {
  return partsOf(universal).find(({ boardId }) => boardId < 0x9903 === (version === "V1")).hex;
}

/** What a chip must hold after this Intel Hex, by Nordic's own reader. */
export function memoryOf(version, hex) {
  const map = mapOf(hex);
  return { flash: map.slicePad(0, version === "V1" ? 0x40000 : 0x80000), uicr: map.slicePad(UICR, 0x400) };
}

export function toHex({ flash, uicr }) {
  const map = MemoryMap.fromPaddedUint8Array(flash);
  for (const [offset, block] of MemoryMap.fromPaddedUint8Array(uicr, 0xff, 4)) map.set(UICR + offset, block);
  return map.asHexString();
}

/** Makes a virtual board hold this memory, without flashing. */
export function preload(virtual, { flash, uicr }) {
  virtual.flash.set(flash);
  virtual.uicr.set(uicr);
}

export function holds(virtual, { flash, uicr }) {
  return Buffer.from(virtual.flash).equals(flash) && Buffer.from(virtual.uicr).equals(uicr);
}

/** Seeded numbers from 0 up to 1. */
export function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Gives microbit-connection this board, as a browser would. */
export async function peerConnection(usb) {
  const ignore = () => {};
  const webUsb = {
    requestDevice: async () => usb,
    getDevices: async () => [usb],
    addEventListener: ignore,
    removeEventListener: ignore,
  };
  Object.defineProperty(globalThis, "navigator", { value: { usb: webUsb }, configurable: true });
  const { createUSBConnection } = await import("@microbit/microbit-connection/usb");
  const connection = createUSBConnection({ logging: { log: ignore, event: ignore, error: ignore } });
  await connection.initialize();
  await connection.connect();
  return connection;
}
