import type { BoardVersion } from "../data.js";
import { MakeDockError } from "../errors.js";
import { describeBytes, LIMITS } from "../limits.js";
import { english, str } from "../support/localize/english.js";

/** Some bytes of a hex, with their address and the line that they are on. */
export interface HexRecord {
  address: number;
  data: Uint8Array;
  /** Counted from 1. */
  line: number;
}

/** The program for one board. A plain Intel Hex is one section that names no board. */
export interface HexSection {
  board?: BoardVersion;
  records: HexRecord[];
}

const TYPE = { DATA: 0, END: 1, SEGMENT: 2, LINEAR: 4, BLOCK_START: 0x0a, CUSTOM_DATA: 0x0d };
/** Start addresses, a Universal Hex's block ends and padding, and MakeCode's source. */
const IGNORED_TYPES = [3, 5, 0x0b, 0x0c, 0x0e];

const DIGITS = new Int16Array(128).fill(-0x100);
for (let digit = 0; digit < 16; digit++) {
  for (const character of digit.toString(16) + digit.toString(16).toUpperCase())
    DIGITS[character.charCodeAt(0)] = digit;
}

function refuseHex(message: string): never {
  throw new MakeDockError("bad-hex", message);
}

/** Decodes one record into `bytes` from `start`, and gives its end there. */
export function decodeRecord(text: string, line: number, bytes: Uint8Array, start: number): number {
  if (text[0] !== ":")
    refuseHex(english(str`Line ${line} does not start with a colon, so this is not a hex file.`));
  let end = start;
  let sum = 0;
  for (let at = 2; at < text.length; at += 2) {
    const byte = ((DIGITS[text.charCodeAt(at - 1)] ?? -1) << 4) | (DIGITS[text.charCodeAt(at)] ?? -1);
    if (byte < 0)
      refuseHex(english(str`Line ${line} of the hex holds a character that is not a hexadecimal digit.`));
    sum += bytes[end++] = byte;
  }
  if (text.length !== 11 + 2 * (bytes[start] ?? 0))
    refuseHex(english(str`Line ${line} of the hex is cut short or too long.`));
  if (sum % 256 !== 0) refuseHex(english(str`Line ${line} of the hex has a bad checksum.`));
  return end;
}

/**
 * Reads an Intel Hex or a Universal Hex. What follows the end record is ignored: MakeCode keeps source there.
 * @throws a `MakeDockError` that names the line.
 */
export function readHex(text: string): HexSection[] {
  if (text.length > LIMITS.hexBytes)
    throw new MakeDockError("limit", english(str`A hex may hold at most ${describeBytes(LIMITS.hexBytes)}.`));
  const plain: HexRecord[] = [];
  const byBoard = new Map<BoardVersion, HexRecord[]>();
  let records = plain;
  const buffer = new ArrayBuffer(text.length >> 1);
  const bytes = new Uint8Array(buffer);
  let end = 0;
  let base = 0;
  let line = 0;
  for (const padded of text.split(/\r\n?|\n/)) {
    line++;
    const record = padded.trim();
    if (!record) continue;
    const start = end;
    end = decodeRecord(record, line, bytes, start);
    const type = bytes[start + 3]!;
    const value = (bytes[start + 4]! << 8) | (bytes[start + 5] ?? 0);
    if (type === TYPE.DATA || type === TYPE.CUSTOM_DATA) {
      const address = base + ((bytes[start + 1]! << 8) | bytes[start + 2]!);
      records.push({ address, data: new Uint8Array(buffer, start + 4, bytes[start]), line });
    } else if (type === TYPE.SEGMENT || type === TYPE.LINEAR)
      base = value * (type === TYPE.SEGMENT ? 16 : 0x10000);
    else if (type === TYPE.BLOCK_START) {
      const board = boardOfId(value);
      records = (board && byBoard.get(board)) ?? [];
      if (board) byBoard.set(board, records);
    } else if (type === TYPE.END) {
      const sections =
        byBoard.size > 0
          ? [...byBoard].map(([board, records]) => ({ board, records }))
          : [{ records: plain }];
      return sections.some(({ records }) => records.length > 0)
        ? sections
        : refuseHex(english("The hex holds no program."));
    } else if (!IGNORED_TYPES.includes(type))
      refuseHex(english(str`Line ${line} of the hex has the unknown record type ${type}.`));
  }
  return refuseHex(
    text.trim()
      ? english(str`The hex is cut short: it stops at line ${line} without an end record.`)
      : english("The hex is empty."),
  );
}

/** Which version of the board has this id, or undefined if it is no micro:bit's. */
export function boardOfId(id: number): BoardVersion | undefined {
  if (id === 0x9900 || id === 0x9901) return "V1";
  return id >= 0x9903 && id <= 0x9906 ? "V2" : undefined;
}

/** The board that a section is for, going by the first stack pointer where it does not say. */
export function boardOfSection({ board, records }: HexSection): BoardVersion | undefined {
  const first = records.find(({ address, data }) => address === 0 && data.length >= 4)?.data;
  if (board || !first) return board;
  const stack = new DataView(first.buffer, first.byteOffset).getUint32(0, true);
  // The top of each chip's RAM, and the stacks of Nordic's boot records for the two.
  if ([0x20004000, 0x200007c0, 0x7c0].includes(stack)) return "V1";
  return stack === 0x20000400 || (stack > 0x20008000 && stack <= 0x20020000) ? "V2" : undefined;
}

/** Writes bytes as Intel Hex records, by default of 32 bytes and without those that are blank. There is no end record. */
export function hexRecords(
  address: number,
  bytes: Uint8Array,
  { type = TYPE.DATA, keepBlank = false, recordBytes = 32 } = {},
): string {
  let text = "";
  let base = -1;
  for (let offset = 0; offset < bytes.length; offset += recordBytes) {
    const data = bytes.subarray(offset, offset + recordBytes);
    if (!keepBlank && data.every((byte) => byte === 0xff)) continue;
    const at = address + offset;
    if (at >>> 16 !== base) text += hexRecord(TYPE.LINEAR, 0, [(base = at >>> 16) >> 8, base & 255]);
    text += hexRecord(type, at & 0xffff, data);
  }
  return text;
}

const BYTE_TEXTS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, "0"));

function hexRecord(type: number, address: number, data: Iterable<number>): string {
  const bytes = [0, address >> 8, address & 255, type, ...data];
  bytes[0] = bytes.length - 4;
  bytes.push(-bytes.reduce((sum, byte) => sum + byte) & 255);
  return `:${bytes.map((byte) => BYTE_TEXTS[byte]).join("")}\n`;
}

/** The record that ends a hex. */
export const HEX_END = ":00000001FF\n";
