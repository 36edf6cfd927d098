import type { FlashResult } from "../../protocol/data.js";
import { download } from "../../protocol/support/page/download.js";

/** The last resort: the user copies the file to the MICROBIT drive, whose reader is stricter than ours. */
export function saveHex(hex: string, reason: string): FlashResult {
  const tidy = `${hex.trim().replace(/\s+/g, "\n").toUpperCase()}\n`;
  download({ name: "microbit.hex", data: tidy });
  return { method: "download", pagesWritten: 0, reason };
}
