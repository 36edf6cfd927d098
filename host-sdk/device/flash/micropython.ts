import type { BoardVersion } from "../../../protocol/data.js";
import { Batch } from "../link/batch.js";
import type { DebugPort } from "../link/debug-port.js";
import { BLANK, CHIPS, UICR_BASE } from "./chips.js";
import type { Image } from "./image.js";
import { MAKECODE_MARK } from "./makecode.js";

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

/** Part of the banner that every build prints at its prompt. */
const BANNER = 'Type "help()" for more';
/** Where the constant texts of a build lie: after its code, which is never small. */
const TEXTS: Record<BoardVersion, [from: number, to: number]> = {
  V1: [0x20000, 0x3e000],
  V2: [0x40000, 0x6d000],
};
/** The banner is within this many bytes of the last that are written, which on a V1 may be files. */
const LAST_TEXTS = 0x10000;
const STEP = 0x1000;

const hasBanner = (words: Uint32Array): boolean => new TextDecoder("latin1").decode(words).includes(BANNER);

/** Whether the board holds MicroPython. The program is not disturbed. */
export async function holdsMicroPython(port: DebugPort, version: BoardVersion): Promise<boolean> {
  const wordsAt = (addresses: number[]): Promise<Uint32Array> =>
    port.run(addresses.reduce((batch, address) => batch.read(address, 1), new Batch()));
  const { word, addresses } = MARKS[version];
  if ((await wordsAt(addresses)).includes(word)) return true;

  // A vendor's build may lack the mark. Reading the flash takes seconds, so the usual boards are ruled out first.
  const [from, to] = TEXTS[version];
  const { pageSize } = CHIPS[version];
  const starts = await wordsAt(
    Array.from({ length: (to - from) / pageSize }, (_, page) => from + page * pageSize),
  );
  if (starts.includes(MAKECODE_MARK[0]!)) return false;
  const end = from + pageSize * (starts.findLastIndex((start) => start !== BLANK) + 1);
  for (
    let address = Math.ceil(end / STEP) * STEP - STEP;
    address >= Math.max(from, end - LAST_TEXTS);
    address -= STEP
  ) {
    if (hasBanner(await port.run(new Batch().read(address, (STEP + 32) / 4)))) return true;
  }
  return false;
}

/** Whether the image is MicroPython, with or without its mark. */
export const isMicroPython = (version: BoardVersion, image: Image): boolean =>
  microPythonMark(version, image) !== undefined || hasBanner(image.flash);
