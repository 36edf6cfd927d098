import { CORTEX_M0, CORTEX_M4F } from "../cpu/architecture.js";

/** Which version of the board. */
export type Version = "V1" | "V2";

/** Times are in milliseconds. */
export interface ChipModel {
  version: Version;
  core: typeof CORTEX_M0;
  cyclesPerMs: number;
  pageSize: number;
  pageCount: number;
  ramSize: number;
  pageErase: number;
  chipErase: number;
  wordWrite: number;
}

/** The chip of each version of the board. */
export const MODELS: Record<Version, ChipModel> = {
  V1: {
    version: "V1",
    core: CORTEX_M0,
    cyclesPerMs: 16_000,
    pageSize: 1024,
    pageCount: 256,
    ramSize: 0x4000,
    pageErase: 22.3,
    chipErase: 22.3,
    wordWrite: 0.046,
  },
  V2: {
    version: "V2",
    core: CORTEX_M4F,
    cyclesPerMs: 64_000,
    pageSize: 4096,
    pageCount: 128,
    ramSize: 0x20000,
    pageErase: 87.5,
    chipErase: 173,
    wordWrite: 0.0425,
  },
};

/** The address of the UICR, the chip's configuration words. */
export const UICR_BASE = 0x10001000;
/** How many bytes of the UICR are modelled. */
export const UICR_SIZE = 0x400;
