import { MakeDockError } from "../errors.js";

/** Without a byte-order mark, UTF-16 shows as a zero in every other byte of mostly Latin text. */
function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const pairs = Math.min(bytes.length >> 1, 256);
  let zeroFirst = 0;
  let zeroSecond = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) zeroFirst++;
    if (bytes[2 * pair + 1] === 0) zeroSecond++;
  }
  if (zeroSecond > pairs / 2 && zeroFirst < pairs / 8) return "utf-16le";
  if (zeroFirst > pairs / 2 && zeroSecond < pairs / 8) return "utf-16be";
  return undefined;
}

/** Where Windows-1252 differs from Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/**
 * Reads a text file as people save them: UTF-8 or UTF-16, with or without a byte-order mark, or else
 * Windows-1252. Line endings are left as they are.
 * @throws a `MakeDockError` for a file that is plainly in another encoding.
 */
export function decodeText(bytes: Uint8Array): string {
  const { text, isGarbled } = guessText(bytes);
  if (!isGarbled) return text;
  throw new MakeDockError(
    "invalid",
    "The file is in a code page that cannot be told from its bytes. Save it as UTF-8.",
  );
}

/** For a reader that has a use for the text even where only its ASCII is right. */
export function guessText(bytes: Uint8Array): { text: string; isGarbled: boolean } {
  if ([0x0000feff, 0xfffe0000].includes(firstWord(bytes))) {
    throw new MakeDockError("invalid", "The file is saved as UTF-32. Save it as UTF-8.");
  }
  const utf16 = detectUtf16(bytes);
  try {
    const text = new TextDecoder(utf16 ?? "utf-8", { fatal: !utf16 }).decode(bytes);
    return { text: withoutByteOrderMark(text), isGarbled: false };
  } catch {
    return decodeLegacy(bytes);
  }
}

/** A well-formed UTF-8 sequence of more than one byte, with each byte as a character. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const HIGH_BYTE = /[\x80-\xff]/g;

/**
 * Western text has its accents one or two at a time, or a ruled line of one mark. Greek, Cyrillic or Chinese has
 * whole words of high bytes, or bytes that Windows-1252 leaves unused.
 */
const FOREIGN = /(?!(.)\1\1)[\x80-\x9f\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/;

function hasForeignWord(raw: string): boolean {
  for (const [run] of raw.matchAll(/[\x80-\xff]+/g))
    if (FOREIGN.test(run) && run.replace(UTF8_SEQUENCE, "")) return true;
  return false;
}

/** Windows-1252, unless the file is UTF-8 with a few stray bytes: those alone must not garble the rest. */
function decodeLegacy(bytes: Uint8Array): { text: string; isGarbled: boolean } {
  const raw = new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
  const strays = raw.replace(UTF8_SEQUENCE, "").match(HIGH_BYTE)?.length ?? 0;
  const sequences = raw.match(UTF8_SEQUENCE)?.length ?? 0;
  const isMostlyUtf8 = sequences >= strays || raw.startsWith("ï»¿");
  const text = raw.replace(
    isMostlyUtf8 ? new RegExp(`${UTF8_SEQUENCE.source}|${HIGH_BYTE.source}`, "g") : HIGH_BYTE,
    (match) =>
      match.length > 1
        ? new TextDecoder().decode(Uint8Array.from(match, (byte) => byte.charCodeAt(0)))
        : (WINDOWS_1252[match.charCodeAt(0) - 0x80] ?? match),
  );
  // Much of Chinese GBK is UTF-8 by chance. A binary file is better named by the reader that expected something else.
  const isGarbled = 5 * strays > sequences && !bytes.includes(0) && hasForeignWord(raw);
  return { text: withoutByteOrderMark(text), isGarbled };
}

function firstWord(bytes: Uint8Array): number {
  return bytes.length < 4 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
}

/** Text without any byte-order marks at its start. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}
