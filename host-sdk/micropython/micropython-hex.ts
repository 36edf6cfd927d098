import { getIntelHexDeviceMemInfo } from "@microbit/microbit-fs";
import type { BoardVersion } from "../../protocol/data.js";
import { MakeDockError } from "../../protocol/errors.js";
import { HEX_END, hexRecords, readHex, type HexSection } from "../../protocol/formats/hex.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { readChunks } from "./chunks.js";
import { besides, MAIN, type BoardFile } from "./files.js";
import { CHUNK_SIZE } from "./storage.js";

const FLASH_SIZE = 512 * 1024;
const UICR = 0x10001000;
const APPENDED_SCRIPT = { start: 0x3e000, end: 0x40000 };
const MOST_CHUNKS = 252;
const MAKECODE_MAGIC = /41140E2FB82FA2BB/i;

/** MicroPython without any files. */
export interface Firmware {
  board: BoardVersion;
  version: string;
  capacity: number;
  /** Where the files go, with the spare page. */
  storage: { start: number; size: number; pageSize: number };
  /** Intel Hex for all that comes before the storage, and after it. */
  before: string;
  after: string;
}

/** The files in a MicroPython hex, and its firmware for each board. */
export interface HexContents {
  files: BoardFile[];
  /** Empty for a hex so old that it has no filesystem. */
  firmwares: Firmware[];
}

function layoutOf(hex: string): ReturnType<typeof getIntelHexDeviceMemInfo> | undefined {
  try {
    return getIntelHexDeviceMemInfo(hex);
  } catch {
    return undefined;
  }
}

/** Before the filesystem, one script followed the firmware: "MP", its length, and its text. */
function appendedScript(flash: Uint8Array): BoardFile | undefined {
  const [first, second, low = 0, high = 0] = flash.subarray(APPENDED_SCRIPT.start);
  const start = APPENDED_SCRIPT.start + 4;
  return first === 0x4d && second === 0x50
    ? { name: MAIN, data: flash.slice(start, Math.min(start + low + 256 * high, APPENDED_SCRIPT.end)) }
    : undefined;
}

/** Where both have a name, with different contents, the second is renamed. */
function joined(first: BoardFile[], second: BoardFile[], tag: string): BoardFile[] {
  return [...new Map([...first, ...besides(first, second, tag)].map((file) => [file.name, file])).values()];
}

/** Some vendors leave out the table that gives the layout. The text of `os.uname()` still tells what it is. */
function describeBareBuild(flash: Uint8Array): string | undefined {
  const text = new TextDecoder("latin1").decode(flash);
  const version = /micro:bit v(\d[\w.]*)[ -~]{0,60}; MicroPython v/.exec(text)?.[1];
  if (!version) return undefined;
  return english(
    str`This is a build of MicroPython ${version} for a micro:bit ${version.startsWith("2") ? "V2" : "V1"} that lacks the table which says where its files go, so none can be put into the hex or taken out of it. Copy it to the MICROBIT drive as it is. Run, in the Python editor, then sends your files over its prompt; Flash would replace it.`,
  );
}

function readSection({ records }: HexSection): HexContents & { remark?: string } {
  const flash = new Uint8Array(FLASH_SIZE).fill(0xff);
  const uicr = new Uint8Array(0x1000).fill(0xff);
  for (const { address, data, line } of records) {
    const [memory, offset] = address < UICR ? [flash, address] : [uicr, address - UICR];
    if (offset + data.length > memory.length)
      throw new MakeDockError(
        "bad-hex",
        english(str`Line ${line} of the hex lies outside a micro:bit's memory.`),
      );
    memory.set(data, offset);
  }
  const layout = layoutOf(hexRecords(0, flash) + hexRecords(UICR, uicr) + HEX_END);
  const script = layout?.deviceVersion === "V2" ? undefined : appendedScript(flash);
  if (!layout) return { files: script ? [script] : [], firmwares: [], remark: describeBareBuild(flash) };

  const { flashPageSize: pageSize, fsStartAddress, fsEndAddress, uPyVersion } = layout;
  const board = layout.deviceVersion as BoardVersion;
  const storageUpTo = (limit: number): Firmware["storage"] => {
    // A V1 keeps its last page for the compass's calibration.
    const end = board === "V1" ? limit - pageSize : limit;
    const start = Math.max(fsStartAddress, Math.ceil((end - MOST_CHUNKS * CHUNK_SIZE) / pageSize) * pageSize);
    return { start, size: end - start, pageSize };
  };
  const storage = storageUpTo(fsEndAddress);
  if (![1024, 4096].includes(pageSize) || !(storage.size > pageSize) || fsEndAddress > FLASH_SIZE) {
    throw new MakeDockError("bad-hex", english("The hex is damaged: its filesystem lies outside the flash."));
  }
  const used = script ? storageUpTo(APPENDED_SCRIPT.start) : storage;
  const stored = readChunks(flash.subarray(used.start, used.start + Math.max(0, used.size)), pageSize);
  const files = joined(stored, script ? [script] : [], "script");
  if (script) flash.fill(0xff, used.start, APPENDED_SCRIPT.end);

  const end = storage.start + storage.size;
  const before = hexRecords(0, flash.subarray(0, storage.start));
  const after = hexRecords(end, flash.subarray(end)) + hexRecords(UICR, uicr) + HEX_END;
  return {
    files,
    firmwares: [
      {
        board,
        version: /micro:bit v(\S+?)[+; ]/.exec(`${uPyVersion} `)?.[1] ?? uPyVersion,
        capacity: storage.size - pageSize,
        storage,
        before,
        after,
      },
    ],
  };
}

/** Of these modules, those that the firmware cannot have, since it does not even hold their names. */
export function modulesMissingFrom({ before }: Firmware, names: readonly string[]): string[] {
  const bytes = Uint8Array.from(readHex(before + HEX_END)[0]!.records.flatMap(({ data }) => [...data]));
  const text = new TextDecoder("latin1").decode(bytes);
  return names.filter((name) => !text.includes(`${name}\0`) && !text.includes(`${name}.py\0`));
}

/**
 * Takes a MicroPython hex apart: V1, V2, universal, or with an appended script.
 * @throws a `MakeDockError` that says what else it is.
 */
export function readMicroPythonHex(text: string): HexContents {
  // Early editors marked the script's place with a line of colons.
  const sections = readHex(text.replace(/^:{10,}/m, "")).map(readSection);
  const firmwares = sections.flatMap((section) => section.firmwares);
  const files = sections.reduce<BoardFile[]>(
    (all, section) => joined(all, section.files, section.firmwares[0]?.board.toLowerCase() ?? "other"),
    [],
  );
  if (firmwares.length + files.length > 0) return { files, firmwares };
  throw new MakeDockError(
    "bad-hex",
    MAKECODE_MAGIC.test(text)
      ? english("This is a MakeCode hex, which holds no Python files. Open it in MakeCode.")
      : (sections.find(({ remark }) => remark)?.remark ?? english("This hex holds no MicroPython.")),
  );
}
