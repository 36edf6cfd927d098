// The native runtime that a hex brought, as its project keeps it. docs/compiler.md describes the file.
import { inflateSync } from "fflate";
import type { BoardVersion } from "../../../protocol/data.js";
import { fromBase64 } from "../../../protocol/formats/base64.js";
import { HEX_END, hexRecords } from "../../../protocol/formats/hex.js";
import { isJsonObject, parseJsonFile } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { RUNTIME_FILE } from "./own-files.js";

/** The name and version of the stored format. */
export const RUNTIME_FORMAT = { format: "makedock/runtime", version: 1 } as const;

/** pxt finds its way in a runtime only if the records have this many bytes, and start at a multiple of it. */
export const RECORD_BYTES = 16;
/** A V2's flash. */
const MOST_BYTES = 512 * 1024;

/** One board's runtime. */
export interface RuntimePart {
  /** The first 16 digits of the SHA that the hex claims. */
  sha: string;
  /** How many functions its table lists. */
  functions: number;
  /** `data` is deflated, and then in Base64. */
  memory: { address: number; length: number; data: string }[];
}

/** The runtimes, and what the project was when they were built. */
export interface HexRuntime {
  /** The version of MakeCode that asked for them. */
  makecode: string;
  dependencies: Record<string, string>;
  yotta?: unknown;
  /** The names of the packages that the hex carried, and the `nativeCodeOf` each that has any. */
  carried: string[];
  nativeCode: string[];
  boards: Partial<Record<BoardVersion, RuntimePart>>;
}

/** Whether only MakeCode's compile service can build the file. */
export const isNativeFile = (name: string): boolean => /\.(cpp|h|c|s|S)$/.test(name);

/** All of a package's C++ as one text, for comparing two copies of it. */
export function nativeCodeOf(files: Readonly<ProjectFiles>): string {
  const names = Object.keys(files).filter(isNativeFile).sort();
  return names.map((name) => `// ${name}\n${files[name]!.replaceAll("\r\n", "\n")}`).join("\n");
}

const DAMAGED = english(str`${RUNTIME_FILE} is damaged.`);

function refuseRuntime(detail: string, cause?: unknown): never {
  const advice = english("Open the hex again, or delete that file.");
  refuse(`${detail} ${advice}`, { cause });
}

const isPart = (part: unknown): boolean =>
  isJsonObject(part) && /^[0-9a-f]{16}$/.test(String(part.sha)) && Array.isArray(part.memory);

/** Undefined if the project has none. */
export function runtimeOfProject(files: Readonly<ProjectFiles>): HexRuntime | undefined {
  const text = files[RUNTIME_FILE];
  if (text === undefined) return undefined;
  const stored = parseJsonFile(RUNTIME_FILE, text);
  const { format, version, dependencies, carried, nativeCode, boards } = stored;
  if (format === RUNTIME_FORMAT.format && Number(version) > RUNTIME_FORMAT.version) {
    refuseRuntime(english(str`${RUNTIME_FILE} was saved by a newer MakeDock.`));
  }
  const hasBoards = isJsonObject(boards) && Object.values(boards).every(isPart);
  const isWhole =
    hasBoards && isJsonObject(dependencies) && Array.isArray(carried) && Array.isArray(nativeCode);
  return isWhole ? (stored as unknown as HexRuntime) : refuseRuntime(DAMAGED);
}

/** The runtime as the lines of a hex, like those that the compile service gives. */
export function templateLines({ memory }: RuntimePart): string[] {
  try {
    if (memory.reduce((sum, { length }) => sum + length, 0) > MOST_BYTES) throw new Error("It is too large.");
    const records = memory.map(({ address, length, data }) => {
      const bytes = inflateSync(fromBase64(data)!, { out: new Uint8Array(length) });
      if (bytes.length !== length) throw new Error("It is cut short.");
      return hexRecords(address, bytes, { keepBlank: true, recordBytes: RECORD_BYTES });
    });
    return (records.join("") + HEX_END).split("\n");
  } catch (cause) {
    return refuseRuntime(DAMAGED, cause);
  }
}
