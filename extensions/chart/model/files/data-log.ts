import { guessText, MakeDockError } from "../../../sdk/common/shared.js";

// MY_DATA.HTM is a micro:bit V2's log storage, byte for byte: a viewer, these fields, and then CSV.
const FIELDS_AT = 2048;
const FIELDS = /^UBIT_LOG_FS_V_(\d{3})\n0x([\da-f]{8}).0x([\da-f]{8})/is;
/** The viewer's last words. Its script holds the signature too, so that alone does not find the fields. */
const VIEWER_END = "<!--FS_START";
const ERASED = 0xff;

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

export interface DataLog {
  csv: string;
  isFull: boolean;
}

const failure = (message: string): MakeDockError => new MakeDockError("invalid", message);
const COPY_AGAIN = "Copy MY_DATA.HTM from the MICROBIT drive again, or use its Download button.";

/** A browser or an editor that saves the file turns each erased byte into U+FFFD or ÿ, and may add returns. */
function withErasedBytesBack(text: string): Uint8Array {
  const marked = text.replace(/\r\n/g, "\n").replace(/[\ufffdÿ]/g, "\x01");
  return new TextEncoder().encode(marked).map((byte) => (byte === 1 ? ERASED : byte));
}

/** From the fields on. Undefined for a file that is neither the storage nor a web page. */
function storageOf(bytes: Uint8Array): Uint8Array | undefined {
  const stored = bytes.subarray(FIELDS_AT);
  if (/^UBIT_LOG_FS_V_\d{3}\n/.test(latin1(stored.subarray(0, 18))) && stored.includes(ERASED)) return stored;
  // As a board that has never logged has it.
  if (bytes.length > FIELDS_AT && bytes.every((byte) => byte === ERASED || byte === 0)) return stored;
  const start = latin1(bytes.subarray(0, 400)).replace(/[\0\x80-\xff]/g, "");
  if (!/^\s*<(?:!doctype|!--|html|meta|head)/i.test(start)) return undefined;
  const { text } = guessText(bytes);
  const end = text.lastIndexOf(VIEWER_END);
  if (end < 0) throw failure(`This is a web page without a data log. ${COPY_AGAIN}`);
  return withErasedBytesBack(text.slice(end + VIEWER_END.length));
}

/**
 * The table in a `MY_DATA.HTM`, or undefined for another kind of file. Its HTML is never parsed.
 * @throws a `MakeDockError` if the log is empty, damaged or of another version.
 */
export function readDataLog(bytes: Uint8Array): DataLog | undefined {
  const storage = storageOf(bytes);
  if (!storage) return undefined;
  const [, version, end = "", start = ""] = FIELDS.exec(latin1(storage.subarray(0, 40))) ?? [];
  // Flashing a program zeroes the fields, and leaves the old rows behind them.
  if (!version)
    throw failure("The data log is empty: nothing was logged, or the board has been flashed since.");
  if (version !== "002")
    throw new MakeDockError("unsupported", `The data log is of version ${version}. Use its Download button.`);

  const [dataAt, endAt] = [parseInt(start, 16) - FIELDS_AT, parseInt(end, 16) - FIELDS_AT];
  if (dataAt < 0 || dataAt > endAt || dataAt > storage.length)
    throw failure(`The data log is cut short or damaged. ${COPY_AGAIN}`);
  const data = storage.subarray(dataAt, endAt);
  const length = data.indexOf(ERASED);
  if (length < 0 && endAt > storage.length) throw failure(`The data log is cut short. ${COPY_AGAIN}`);
  const csv = new TextDecoder().decode(length < 0 ? data : data.subarray(0, length));
  if (!/\n./.test(csv)) throw failure("The data log is empty: the program has not logged a row yet.");
  // Firmware from before August 2024, such as MicroPython 2.1.2, fails to write this flag.
  const isFlagged = latin1(storage.subarray(endAt + 1, endAt + 4)) === "FUL";
  const lastRow = csv.slice(csv.lastIndexOf("\n", csv.length - 2) + 1);
  return { csv, isFull: isFlagged || length < 0 || endAt - dataAt - length < lastRow.length };
}
