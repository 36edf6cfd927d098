import { MakeDockError } from "../../../protocol/errors.js";
import { boardOfSection, HEX_END, hexRecords, type HexSection } from "../../../protocol/formats/hex.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { BLANK, UICR_BASE, uicrWords, type Chip } from "./chips.js";
import { pageHash } from "./page-hash.js";

/** What the whole chip is to hold. */
export interface Image {
  flash: Uint32Array;
  uicr: Uint32Array;
}

/** @throws a `MakeDockError` if the hex is for the other board, or does not fit. */
export function imageFor(chip: Chip, sections: HexSection[]): Image {
  const section = sections.find((candidate) => (boardOfSection(candidate) ?? chip.version) === chip.version);
  if (!section?.records.length) {
    const other = chip.version === "V1" ? "V2" : "V1";
    throw new MakeDockError(
      "wrong-board",
      english(str`This hex is for a micro:bit ${other}, and the board is a ${chip.version}.`),
    );
  }
  const flash = new Uint32Array((chip.pageSize * chip.pageCount) / 4).fill(BLANK);
  const uicr = new Uint32Array(uicrWords(chip)).fill(BLANK);
  const flashBytes = new Uint8Array(flash.buffer);
  for (const { address, data, line } of section.records) {
    const [memory, offset] =
      address < UICR_BASE ? [flashBytes, address] : [new Uint8Array(uicr.buffer), address - UICR_BASE];
    if (offset + data.length > memory.length) {
      throw new MakeDockError(
        "bad-hex",
        english(
          str`The hex is too large for a micro:bit ${chip.version}: line ${line} writes to 0x${address.toString(16)}, beyond its ${flash.byteLength / 1024} KiB of flash.`,
        ),
      );
    }
    memory.set(data, offset);
  }
  return { flash, uicr };
}

/** An image as Intel Hex, which is what DAPLink takes. */
export function toIntelHex({ flash, uicr }: Image): string {
  return (
    hexRecords(0, new Uint8Array(flash.buffer)) + hexRecords(UICR_BASE, new Uint8Array(uicr.buffer)) + HEX_END
  );
}

/** The words of one page of an image, without copying them. */
export function pageOf(chip: Chip, { flash }: Image, page: number): Uint32Array {
  return flash.subarray((page * chip.pageSize) / 4, ((page + 1) * chip.pageSize) / 4);
}

/** The hash of each page of an image, as the board would work it out. */
export function hashesOf(chip: Chip, image: Image): BigUint64Array {
  return BigUint64Array.from({ length: chip.pageCount }, (_, page) => pageHash(pageOf(chip, image, page)));
}
