import { MakeDockError } from "../../../protocol/errors.js";
import { toHex } from "../../../protocol/formats/hex-digits.js";
import { english, str } from "../../../protocol/support/localize/english.js";

/** Starts MakeCode's source. The lengths of its header (2 bytes) and of its text (4 bytes) follow. */
const MAGIC = "41140E2FB82FA2BB";
const FIRST_RECORD = new RegExp(`:[0-9A-F]{6}0[0DE]${MAGIC}`, "gi");
const PREAMBLE_BYTES = 16;
const SOURCE_RECORD = 0x0e;
/** Older hexes keep the source in the program's flash, as data. */
const CARRIERS = [0x00, 0x0d, SOURCE_RECORD];

/** pxt 13.0.1 and earlier write and read only the low 16 bits of the text's length. */
export const LONGEST_IN_OLDER_PXT = 0xffff;

/** The two parts of the source that a hex holds. */
export interface StoredSource {
  header: Uint8Array;
  text: Uint8Array;
}

/** Throws the error for a hex whose project is damaged. */
export function damaged(detail: string, cause?: unknown): never {
  throw new MakeDockError("bad-hex", english(str`The project inside the hex is damaged: ${detail}`), {
    cause,
  });
}

function bytesOf(record: string): Uint8Array {
  const bytes = new Uint8Array(record.length >> 1);
  for (let at = 0; at < bytes.length; at++) bytes[at] = parseInt(record.slice(2 * at + 1, 2 * at + 3), 16);
  return bytes;
}

const sum = (bytes: Uint8Array): number => bytes.reduce((total, byte) => total + byte, 0) & 255;

/** The last one counts, as in MakeCode. */
function sourceStart(hex: string): number | undefined {
  return [...hex.matchAll(FIRST_RECORD)].at(-1)?.index;
}

/** The bytes of all records like the one at `start`, in the file's order: their addresses wrap. */
function joinRecords(hex: string, start: number): { bytes: Uint8Array; type: number } {
  const bytes = new Uint8Array((hex.length - start) >> 1);
  const type = parseInt(hex.slice(start + 7, start + 9), 16);
  let length = 0;
  for (const { 0: record, index } of hex.slice(start).matchAll(/:[0-9A-F]*/gi)) {
    const fields = bytesOf(record);
    const isWhole = record.length === 11 + 2 * (fields[0] ?? 0) && sum(fields) === 0;
    if (!isWhole) {
      const line = hex.slice(0, start + index).split(/\r\n?|\n/).length;
      damaged(english(str`line ${line} is cut short or has a bad checksum.`));
    }
    if (fields[3] !== type || !CARRIERS.includes(type)) continue;
    bytes.set(fields.subarray(4, -1), length);
    length += fields[0]!;
  }
  return { bytes: bytes.subarray(0, length), type };
}

/** Undefined if the hex holds none. */
export function findSource(hex: string): StoredSource | undefined {
  const start = sourceStart(hex);
  if (start === undefined) return undefined;
  const { bytes, type } = joinRecords(hex, start);
  if (bytes.length < PREAMBLE_BYTES) damaged(english("it is cut short."));
  const lengths = new DataView(bytes.buffer, MAGIC.length / 2);
  const textStart = PREAMBLE_BYTES + lengths.getUint16(0, true);
  let end = textStart + lengths.getUint32(2, true);
  if (end > bytes.length) damaged(english("it is cut short."));
  // Records of this type hold nothing else, so their number tells what the length has lost.
  if (type === SOURCE_RECORD) end += (bytes.length - end) & ~LONGEST_IN_OLDER_PXT;
  return { header: bytes.subarray(PREAMBLE_BYTES, textStart), text: bytes.subarray(textStart, end) };
}

/** Puts the whole length of the source's text into a hex that pxt has written. */
export function withSourceLength(hex: string, length: number): string {
  const start = length > LONGEST_IN_OLDER_PXT ? sourceStart(hex) : undefined;
  if (start === undefined) return hex;
  const end = start + 11 + 2 * PREAMBLE_BYTES;
  const record = bytesOf(hex.slice(start, end));
  new DataView(record.buffer).setUint32(4 + MAGIC.length / 2 + 2, length, true);
  record[record.length - 1] = -sum(record.subarray(0, -1));
  return `${hex.slice(0, start)}:${toHex(record).toUpperCase()}${hex.slice(end)}`;
}
