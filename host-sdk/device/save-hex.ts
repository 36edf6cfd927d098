import type { FlashResult } from "../../protocol/data.js";

/** The last resort: the user copies the file to the MICROBIT drive, whose reader is stricter than ours. */
export function saveHex(hex: string): FlashResult {
  const tidy = `${hex.trim().replace(/\s+/g, "\n").toUpperCase()}\n`;
  const href = URL.createObjectURL(new Blob([tidy], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: "microbit.hex" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 30_000);
  return { method: "download", pagesWritten: 0 };
}
