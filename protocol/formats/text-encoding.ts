// The detector is large, so a page imports this file only when it has a file to read.
import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { chardet } from "jschardet";
import { english } from "../support/localize/english.js";
import { refuse } from "../support/refuse.js";

/** With any further code page to choose from, short Western texts such as "Größe" are misread. */
const ENCODINGS = ["utf-8", "utf-32", "windows-1252"];
const WITH_UTF_16 = [...ENCODINGS, "utf-16-le", "utf-16-be"];

/**
 * Reads a text file as people save them: UTF-8 or UTF-16, with or without a byte-order mark, or else
 * Windows-1252. Line endings are left as they are.
 * @throws a `MakeDockError` for UTF-32.
 */
export function decodeText(bytes: Uint8Array): string {
  // The detector would take a short text with one zero in it, as a board sends at its start, for UTF-16.
  const includeEncodings = bytes.indexOf(0) === bytes.lastIndexOf(0) ? ENCODINGS : WITH_UTF_16;
  const { encoding } = chardet.detect(bytes, { includeEncodings, maxBytes: bytes.length || 1 });
  if (encoding === "UTF-32") refuse(english("The file is saved as UTF-32. Save it as UTF-8."));
  // Not TextDecoder, which in Node 20 reads Windows-1252 as Latin-1. It writes utf-16le where the detector has utf-16-le.
  return legacyHookDecode(bytes, encoding?.replace("16-", "16") ?? "utf-8");
}
