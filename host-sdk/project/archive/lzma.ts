import { MakeDockError } from "../../../protocol/errors.js";
import { describeBytes } from "../../../protocol/limits.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { compressString, decompress } from "./lzma1.js";

/** A project's source, with its libraries, as text. */
const LARGEST_SOURCE = 32 * 2 ** 20;

const HEADER_BYTES = 13;
const DICTIONARY_SIZE_AT = 1;
const TEXT_SIZE_AT = 5;
const UNKNOWN_SIZE = 2n ** 64n - 1n;

/** Throws the error for source that is over the limit. */
function sourceTooLarge(): never {
  throw new MakeDockError(
    "limit",
    english(str`A project's source may hold at most ${describeBytes(LARGEST_SOURCE)}.`),
  );
}

/** MakeCode's LZMA takes each UTF-16 unit by itself, so an emoji is six bytes. It does not read true UTF-8. */
export function compressText(text: string): Uint8Array {
  if (text.length > LARGEST_SOURCE / 3 && new Blob([text]).size > LARGEST_SOURCE) sourceTooLarge();
  // The first mode sets up fastest, but looks back only 64 KiB.
  return compressString(text, text.length < 2 ** 16 ? 1 : 5);
}

/** Unpacks LZMA text, without letting it grow past the limit. */
export function decompressText(compressed: Uint8Array): string {
  if (compressed.length <= HEADER_BYTES) throw new Error("It is too short for LZMA.");
  // The decoder believes the header, so a copy gets one that bounds its memory and its output.
  const bounded = Uint8Array.from(compressed);
  const header = new DataView(bounded.buffer);
  const stated = header.getBigUint64(TEXT_SIZE_AT, true);
  if (stated !== UNKNOWN_SIZE && stated > LARGEST_SOURCE) sourceTooLarge();
  const size = stated === UNKNOWN_SIZE ? LARGEST_SOURCE + 1 : Number(stated);
  header.setBigUint64(TEXT_SIZE_AT, BigInt(size), true);
  header.setUint32(DICTIONARY_SIZE_AT, Math.min(header.getUint32(DICTIONARY_SIZE_AT, true), size + 1), true);
  const bytes = decompress(bounded);
  if (bytes.length > LARGEST_SOURCE) sourceTooLarge();
  return decodeEitherUtf8(bytes);
}

/** Reads true UTF-8 and MakeCode's kind alike. */
export function decodeEitherUtf8(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  let from = 0;
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, at + 1)) {
    const [second = 0, third = 0] = bytes.subarray(at + 1, at + 3);
    if (second < 0xa0) continue;
    const surrogate = 0xd000 | ((second & 0x3f) << 6) | (third & 0x3f);
    text += decoder.decode(bytes.subarray(from, at)) + String.fromCharCode(surrogate);
    from = at + 3;
  }
  return text + decoder.decode(bytes.subarray(from));
}
