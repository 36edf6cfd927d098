// MY_DATA.HTM is a micro:bit V2's log storage, byte for byte: a viewer, these fields, and then CSV.
import { MakeDockError } from "../errors.js";
import { english, str } from "../support/localize/english.js";
import { refuse } from "../support/refuse.js";
import { decodeText } from "./text-encoding.js";

const FIELDS_AT = 2048;
const SIGNATURE = /^UBIT_LOG_FS_V_(\d{3})\n/;
/** After the signature: where the log ends, and where its rows start. */
const OFFSETS = /^.{18}0x([\da-f]{8}).0x([\da-f]{8})/is;
/** The viewer's last words. Its script may hold the signature too, so that alone does not find the fields. */
const VIEWER_END = "<!--FS_START";
const ERASED = "\xff";
const COPY_AGAIN = english("Copy MY_DATA.HTM from the MICROBIT drive again, or use its Download button.");

/** What a program has logged. */
export interface DataLog {
  /** The headings and rows. Empty if there are none. */
  csv: string;
  isFull: boolean;
}

const characterForEachByte = (bytes: Uint8Array): string => new TextDecoder("latin1").decode(bytes);

/** `storage` starts at the fields, and the result counts from there. */
function findRows(storage: string): { from: number; to: number; isFull: boolean } {
  const version = SIGNATURE.exec(storage)?.[1];
  // Flashing a program zeroes the fields, and leaves the old rows behind them.
  if (!version) return { from: 0, to: 0, isFull: false };
  if (version !== "002")
    throw new MakeDockError(
      "unsupported",
      english(str`The data log is of version ${version}. Use its Download button.`),
    );

  const [, endDigits = "", startDigits = ""] = OFFSETS.exec(storage) ?? [];
  const [start, end] = [parseInt(startDigits, 16) - FIELDS_AT, parseInt(endDigits, 16) - FIELDS_AT];
  if (!(start >= 0 && start <= end && start <= storage.length))
    refuse(english(str`The data log is cut short or damaged. ${COPY_AGAIN}`));
  // In a page saved as text, a heading's accents have shifted the rows towards the erased bytes before them.
  const from = storage.lastIndexOf(ERASED, start - 1) + 1 || start;
  const erasedAt = storage.indexOf(ERASED, from);
  if (erasedAt < 0 && end > storage.length) refuse(english(str`The data log is cut short. ${COPY_AGAIN}`));
  const to = erasedAt < 0 ? end : Math.min(erasedAt, end);
  // Firmware from before August 2024, such as MicroPython 2.1.2, fails to write the flag.
  const isFlagged = /^\xff+FUL/.test(storage.slice(to));
  const lastRowLength = to - Math.max(from, storage.lastIndexOf("\n", to - 2) + 1);
  return { from, to, isFull: isFlagged || end - to < lastRowLength };
}

/**
 * Reads a board's `MY_DATA.HTM`. Undefined for any other file. Its HTML is never parsed.
 * @throws a `MakeDockError` if the log is damaged or of another version.
 */
export function readDataLog(file: Uint8Array): DataLog | undefined {
  const stored = file.subarray(FIELDS_AT);
  // As a board that has never logged has it.
  const isBlank = stored.length > 0 && file.every((byte) => byte === 0xff || byte === 0);
  const isLog = SIGNATURE.test(characterForEachByte(stored.subarray(0, 18))) && stored.includes(0xff);
  if (!isBlank && !isLog) return undefined;
  const { from, to, isFull } = findRows(characterForEachByte(stored));
  // The format names no encoding for the rows: MicroPython writes UTF-8, and MakeCode a byte for each character.
  return { csv: decodeText(stored.subarray(from, to)), isFull };
}

/**
 * The same for the text of the page, as a browser or an editor has saved it. Undefined if it is no web page.
 * @throws a `MakeDockError` too if the page holds no log.
 */
export function readDataLogInPage(page: string): DataLog | undefined {
  if (!/^\s*<(?:!doctype|!--|html|meta|head)/i.test(page)) return undefined;
  const viewerEnd = page.lastIndexOf(VIEWER_END);
  if (viewerEnd < 0) refuse(english(str`This is a web page without a data log. ${COPY_AGAIN}`));
  // Read as UTF-8, each erased byte became U+FFFD.
  const saved = page.slice(viewerEnd + VIEWER_END.length);
  const storage = saved.replaceAll("\r\n", "\n").replaceAll("\ufffd", ERASED);
  const { from, to, isFull } = findRows(storage);
  return { csv: storage.slice(from, to), isFull };
}
