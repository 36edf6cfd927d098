import type { BoardVersion } from "../../../protocol/data.js";

/** What the driver needs to know about a board's chip. */
export interface Chip {
  version: BoardVersion;
  pageSize: number;
  pageCount: number;
  /** The bytes of RAM in which pages wait to be written. A power of two that fits beside the routines. */
  ringSize: number;
  pageEraseMs: number;
  chipEraseMs: number;
  /** UICR words that the firmware sets for itself at boot: the reset pin, debug access, NFC pins and voltage. */
  ownUicrWords: number[];
  serialPin: number;
}

/** The chip of each version of the board. */
export const CHIPS: Record<BoardVersion, Chip> = {
  V1: {
    version: "V1",
    pageSize: 1024,
    pageCount: 256,
    ringSize: 0x2000,
    pageEraseMs: 22.3,
    chipEraseMs: 22.3,
    ownUicrWords: [],
    serialPin: 24,
  },
  V2: {
    version: "V2",
    pageSize: 4096,
    pageCount: 128,
    ringSize: 0x10000,
    pageEraseMs: 87.5,
    chipEraseMs: 173,
    ownUicrWords: [0x80, 0x81, 0x82, 0x83, 0xc1],
    serialPin: 6,
  },
};

/** The address of the UICR, the chip's configuration words. */
export const UICR_BASE = 0x10001000;
/** A word of erased flash. */
export const BLANK = 0xffffffff;

/** How many words of the UICR the driver deals with. */
export const uicrWords = ({ version }: Chip): number => (version === "V1" ? 0x40 : 0xc2);
