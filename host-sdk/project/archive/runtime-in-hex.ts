// Takes the program out of a MakeCode hex, and so gets back the native runtime that pxt put it into.
import { deflateSync } from "fflate";
import { toBase64 } from "../../../protocol/formats/base64.js";
import { toHex } from "../../../protocol/formats/hex-digits.js";
import { boardOfSection, readHex, type HexSection } from "../../../protocol/formats/hex.js";
import { isJsonObject } from "../../../protocol/formats/json-file.js";
import { looseConfig, looseJson } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { PACKED_FILE } from "../libraries/packed.js";
import { asPackage, dependenciesOf, versionsIn } from "../libraries/reference.js";
import {
  nativeCodeOf,
  RECORD_BYTES,
  RUNTIME_FORMAT,
  type HexRuntime,
  type RuntimePart,
} from "./hex-runtime.js";

/** The runtimes that come with MakeCode 9.1.1, 8.1.9 and 8.0. A project on one of these needs no copy of it. */
export const STOCK_SHAS = [
  ...["354b97da4696027a", "4cc31a5b0ac4adb3", "8b83cd59cf0f3a34", "949fbd03bf2de1d4"],
  ...["11ac0c4d8c3fd283", "1932ae1475581832", "2cf003fb93506133", "8567317cf55ffbf3"],
  ...["8e76592a9cb06b29", "22204ac874977e7f"],
];
/** A project of these alone, with no settings, builds on a prebuilt runtime whichever version made it. */
const STOCK_PACKAGES = ["core", "microphone", "radio", "bluetooth"];
/** Earlier versions of MakeCode have other functions. */
const OLDEST_MAKECODE = 8;

/** Heads the table of functions. pxt replaces it with `TABLE_VERSION`, the program's address and the SHA. */
const TABLE_MARKER = [0x08010801, 0x42424242, 0x08010801, 0x8de9d83e];
const TABLE_VERSION = 0x4210;
const TABLE_ALIGNMENT = 32;
/** The first word of a program. That of one that only shows the error 927 is another. */
const PROGRAM_MAGIC = 0x923b8e70;
/** Where a V1's room for a program ends. A V2's table says. */
const V1_FLASH_TOP = 0x3b400;
const SMALLEST_PAGE = 1024;

/** A board's memory, in rows of `RECORD_BYTES` by their address. */
class Rows extends Map<number, Uint8Array> {
  static of({ records }: HexSection): Rows {
    const rows = new Rows();
    for (const { address, data } of records) {
      for (const [offset, byte] of data.entries()) {
        const column = (address + offset) % RECORD_BYTES;
        const start = address + offset - column;
        if (!rows.has(start)) rows.set(start, new Uint8Array(RECORD_BYTES).fill(0xff));
        rows.get(start)![column] = byte;
      }
    }
    return rows;
  }

  word(address: number): number {
    const row = this.get(address - (address % RECORD_BYTES));
    return row ? new DataView(row.buffer).getUint32(address % RECORD_BYTES, true) : 0;
  }

  packed(): RuntimePart["memory"] {
    const runs: { address: number; bytes: number[] }[] = [];
    for (const [address, row] of [...this].sort(([a], [b]) => a - b)) {
      const last = runs.at(-1);
      if (last && last.address + last.bytes.length === address) last.bytes.push(...row);
      else runs.push({ address, bytes: [...row] });
    }
    return runs.map(({ address, bytes }) => {
      const data = toBase64(deflateSync(Uint8Array.from(bytes)));
      return { address, length: bytes.length, data };
    });
  }
}

function partOf(section: HexSection): RuntimePart | undefined {
  const rows = Rows.of(section);
  const table = [...rows.keys()].find(
    (at) =>
      at % TABLE_ALIGNMENT === 0 &&
      rows.word(at) === TABLE_VERSION &&
      rows.word(rows.word(at + 4)) === PROGRAM_MAGIC,
  );
  if (table === undefined) return undefined;
  const sha = toHex(rows.get(table)!.subarray(8));
  const [program, top] = [rows.word(table + 4), rows.word(table + 16)];
  // In older runtimes the first function stands in the place of the top.
  if (STOCK_SHAS.includes(sha) || top % SMALLEST_PAGE !== 0) return undefined;

  const isFunction = (pointer: number): boolean => pointer >= SMALLEST_PAGE && pointer < program;
  let functions = 0;
  while (isFunction(rows.word(table + 20 + 4 * functions))) functions++;

  rows.set(table, new Uint8Array(Uint32Array.from(TABLE_MARKER).buffer));
  // pxt starts a program on the page after the runtime's end, so the runtime must end short of this one.
  for (const at of rows.keys())
    if (at >= program - RECORD_BYTES && at < (top || V1_FLASH_TOP)) rows.delete(at);
  return { sha, functions, memory: rows.packed() };
}

/** A project opens from its source alone, even where the rest of the hex is missing or damaged. */
function sectionsOf(hex: string): HexSection[] {
  try {
    return readHex(hex);
  } catch {
    return [];
  }
}

/** The text of the project's runtime file. Undefined if the hex has no runtime that could be of use. */
export function runtimeInHex(
  hex: string,
  project: Readonly<ProjectFiles>,
  makecode: string,
): string | undefined {
  const { yotta } = looseConfig(project);
  const isStock =
    !yotta &&
    !nativeCodeOf(project) &&
    dependenciesOf(project).every(({ name }) => STOCK_PACKAGES.includes(name));
  if (isStock || !(parseInt(makecode) >= OLDEST_MAKECODE)) return undefined;
  const boards: HexRuntime["boards"] = {};
  for (const section of sectionsOf(hex)) {
    const [board, part] = [boardOfSection(section), partOf(section)];
    if (board && part) boards[board] = part;
  }
  if (Object.keys(boards).length === 0) return undefined;

  const packed = Object.values(looseJson(project[PACKED_FILE]) ?? {}).map(asPackage);
  const packages = [project, ...packed.filter((files) => files !== undefined)];
  const runtime: HexRuntime = {
    makecode,
    dependencies: versionsIn(project),
    yotta: isJsonObject(yotta) ? yotta : undefined,
    carried: packages.map((files) => String(looseConfig(files).name)),
    nativeCode: packages.map(nativeCodeOf).filter(Boolean),
    boards,
  };
  return JSON.stringify({ ...RUNTIME_FORMAT, ...runtime });
}
