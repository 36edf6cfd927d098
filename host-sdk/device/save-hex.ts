import type { FlashResult } from "../../protocol/data.js";
import { download } from "../host/download.js";

/** The last resort: the user copies the file to the MICROBIT drive, whose reader is stricter than ours. */
export function saveHex(hex: string): FlashResult {
  download({ name: "microbit.hex", data: `${hex.trim().replace(/\s+/g, "\n").toUpperCase()}\n` });
  return { method: "download", pagesWritten: 0 };
}
