import { createUniversalHex } from "@microbit/microbit-universal-hex";
import { MakeDockError } from "../../protocol/errors.js";
import { hexRecords } from "../../protocol/formats/hex.js";
import { english } from "../../protocol/support/localize/english.js";
import { writeChunks } from "./chunks.js";
import { checkName, MAIN, type BoardFile } from "./files.js";
import type { Firmware } from "./micropython-hex.js";
import { usageOf } from "./storage.js";

const BOARD_IDS = { V1: 0x9900, V2: 0x9903 };
/** A Universal Hex hides its V2 part from old V1 boards behind this record type. */
const CUSTOM_DATA = 0x0d;
const PLACEHOLDER = 0x5a;

/** The records of a whole storage region. Their length does not depend on its contents. */
const storageRecords = ({ storage }: Firmware, bytes: Uint8Array, type = 0): string =>
  hexRecords(storage.start, bytes, { type, keepBlank: true });

/** A hex with gaps for the files, so that the firmware is encoded only once. Two firmwares make a Universal Hex. */
export class HexTemplate {
  readonly #gaps: { firmware: Firmware; type: number; textBefore: string }[] = [];
  readonly #rest: string;

  constructor(firmwares: readonly Firmware[]) {
    const sorted = [...firmwares].sort((a, b) => a.board.localeCompare(b.board));
    const placeholder = ({ storage }: Firmware): Uint8Array => new Uint8Array(storage.size).fill(PLACEHOLDER);
    const parts = sorted.map((firmware) => ({
      boardId: BOARD_IDS[firmware.board],
      hex: firmware.before + storageRecords(firmware, placeholder(firmware)) + firmware.after,
    }));
    let rest = parts.length > 1 ? createUniversalHex(parts) : parts[0]!.hex;
    for (const firmware of sorted) {
      const type = parts.length > 1 && firmware.board === "V2" ? CUSTOM_DATA : 0;
      const gap = storageRecords(firmware, placeholder(firmware), type);
      const start = rest.indexOf(gap);
      if (start < 0)
        throw new MakeDockError("failed", english("The Universal Hex has no place for the files."));
      this.#gaps.push({ firmware, type, textBefore: rest.slice(0, start) });
      rest = rest.slice(start + gap.length);
    }
    this.#rest = rest;
  }

  /** @throws a `MakeDockError` that says what does not fit, and by how much. */
  build(files: readonly BoardFile[]): string {
    for (const { name } of files) checkName(name);
    // The file that is edited most goes last, where its growth moves no other.
    const ordered = [...files].sort((a, b) => Number(a.name === MAIN) - Number(b.name === MAIN));
    const filled = this.#gaps.map(({ firmware, type, textBefore }) => {
      const { fits, warning = "" } = usageOf(files, firmware.board, firmware.capacity);
      if (!fits) throw new MakeDockError("limit", warning);
      return (
        textBefore +
        storageRecords(firmware, writeChunks(ordered, firmware.storage.size, firmware.storage.pageSize), type)
      );
    });
    return filled.join("") + this.#rest;
  }
}
