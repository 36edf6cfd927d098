import { MemoryMap, random } from "./boards.js";

/** Stands in for MicroPython on a V2: noise, then the table of flash regions that says where its files go. */
export function v2Firmware(pages = 4) {
  const next = random(2);
  const image = Uint8Array.from({ length: pages * 4096 }, () => next() * 255);
  const view = new DataView(image.buffer);
  view.setUint32(0, 0x20020000, true);
  image.set(Buffer.from("micro:bit v2.1.2+abc on 2023-10-30\0"), 0x100);
  const table = [
    [2 | (2 << 8), image.length - 64, 0x100, 0],
    [3 | (0x6d << 16), 0x6000, 0, 0],
    [0x597f30fe, 1 | (32 << 16), 2 | (12 << 16), 0xc1b1d79d],
  ].flat();
  table.forEach((word, index) => view.setUint32(image.length - 48 + 4 * index, word, true));
  return `${new MemoryMap([
    [0, image],
    [0x77000, Uint8Array.of(1, 2, 3, 4)],
  ]).asHexString()}\n`;
}
