import type { BoardVersion } from "../../../protocol/data.js";
import { Batch } from "../link/batch.js";
import type { DebugPort } from "../link/debug-port.js";
import { UICR_BASE } from "./chips.js";
import type { Image } from "./image.js";

/** MicroPython marks itself in a V1's UICR, and on a V2 with the last word of its layout table, which ends a page. */
const MARKS: Record<BoardVersion, { word: number; addresses: number[] }> = {
  V1: { word: 0x17eeb07c, addresses: [UICR_BASE + 0xc0] },
  V2: { word: 0xc1b1d79d, addresses: pageEnds(0x50000, 0x77000) },
};

function pageEnds(from: number, to: number): number[] {
  return Array.from({ length: (to - from) / 0x1000 }, (_, page) => from + 0x1000 * page + 0xffc);
}

/** The address of MicroPython's mark in this image, if it has one. */
export function microPythonMark(version: BoardVersion, { flash, uicr }: Image): number | undefined {
  const { word, addresses } = MARKS[version];
  return addresses.find(
    (address) => (address < UICR_BASE ? flash[address / 4] : uicr[(address - UICR_BASE) / 4]) === word,
  );
}

/** Whether flashing this image would put something else in MicroPython's place. The program is not disturbed. */
export async function replacesMicroPython(
  port: DebugPort,
  version: BoardVersion,
  image: Image,
): Promise<boolean> {
  if (microPythonMark(version, image) !== undefined) return false;
  const { word, addresses } = MARKS[version];
  const reads = addresses.reduce((batch, address) => batch.read(address, 1), new Batch());
  return (await port.run(reads)).includes(word);
}
