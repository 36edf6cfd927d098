import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import type { BoardFile } from "../../../extensions/filesystem/model/files.js";
import { HexTemplate } from "../../../extensions/filesystem/model/hex-template.js";
import { findHints } from "../../../extensions/filesystem/model/hints.js";
import { moduleOf, prepareFile } from "../../../extensions/filesystem/model/incoming.js";
import {
  readMicroPythonHex,
  type Firmware,
  type HexContents,
} from "../../../extensions/filesystem/model/micropython-hex.js";
import {
  downloadFirmware,
  OFFICIAL_FIRMWARE,
} from "../../../extensions/filesystem/model/official-firmware.js";
import { usageOf } from "../../../extensions/filesystem/model/storage.js";
import { UsageError } from "../command.js";
import { about, parseFile, writeFiles } from "../files.js";
import { localFirmwarePath } from "../firmware.js";

export const help = `Usage: makedock fs pack DIR -o HEX [--firmware HEX]... [--download]
       makedock fs unpack HEX DIR [--force]
       makedock fs ls HEX

Puts a folder's files into a MicroPython hex, takes them out of one, or lists them.

Options:
  -o, --output HEX    The hex to write.
      --firmware HEX  Any MicroPython hex. Give one for V1 and one for V2 to make a Universal Hex.
                      Default: Debian's firmware-microbit-micropython, or an earlier download.
      --download      Use the official builds for both boards, and fetch them from GitHub if need be.
      --force         Let unpack replace files that differ.`;

const CLUTTER = /^\.|^(__pycache__|Thumbs\.db|desktop\.ini)$|\.hex$/i;

const openHex = (path: string): Promise<HexContents> => parseFile(path, readMicroPythonHex);

async function defaultPaths(mayDownload: boolean): Promise<string[]> {
  const local = localFirmwarePath();
  if (local && !mayDownload) return [local];
  const downloads = Object.values(OFFICIAL_FIRMWARE).map((download) => ({
    download,
    path: join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "makedock", `${download.sha256}.hex`),
  }));
  for (const { download, path } of downloads.filter(({ path }) => mayDownload && !existsSync(path))) {
    const hex = await downloadFirmware(download);
    await mkdir(dirname(path), { recursive: true });
    await writeFiles(new Map([[path, hex]]));
  }
  return downloads.map(({ path }) => path).filter(existsSync);
}

async function findFirmware(given: string[], mayDownload: boolean): Promise<Firmware[]> {
  const paths = given.length > 0 ? given : await defaultPaths(mayDownload);
  const firmwares = (await Promise.all(paths.map(openHex))).flatMap((contents) => contents.firmwares);
  if (firmwares.length === 0)
    throw new Error(
      "There is no MicroPython firmware with a filesystem here. Give --firmware HEX, or --download.",
    );
  if (new Set(firmwares.map(({ board }) => board)).size < firmwares.length)
    throw new Error(
      `${paths.join(" and ")} hold firmware for the same board. Give one for V1 and one for V2.`,
    );
  return firmwares;
}

async function readFolder(folder: string): Promise<BoardFile[]> {
  const sources = new Map<string, { path: string; file: BoardFile }>();
  for (const name of (await readdir(folder)).filter((entry) => !CLUTTER.test(entry)).sort()) {
    const path = join(folder, name);
    if (!(await stat(path)).isFile()) throw new Error(`${path}: it is a folder, and a micro:bit has none.`);
    const { file } = await about(path, async () => prepareFile(name, await readFile(path)));
    const other = sources.get(file.name);
    if (other) throw new Error(`${other.path} and ${path} would both be ${file.name} on the board.`);
    sources.set(file.name, { path, file });
  }
  return [...sources.values()].map(({ file }) => file);
}

function printUsage(files: BoardFile[], firmwares: Firmware[], print: (line: string) => void): void {
  for (const { board, version, capacity } of firmwares) {
    const { used, warning } = usageOf(files, board, capacity);
    print(`${board}, MicroPython ${version}: ${used} of ${capacity} bytes used`);
    if (warning) console.error(`warning: ${warning}`);
  }
}

async function pack(folder: string, output: string, firmwares: Firmware[]): Promise<void> {
  const files = await readFolder(folder);
  await writeFiles(new Map([[output, await about(folder, () => new HexTemplate(firmwares).build(files))]]));
  for (const { file, line, message } of findHints(files))
    console.error(`warning: ${file}, line ${line}: ${message}`);
  printUsage(files, firmwares, console.log);
}

/** A name on the board may be any bytes. On a disk it must be one plain file, on any system. */
function diskName(name: string): string {
  return name.replace(/[\p{Cc}/\\:]|^\.+$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/giu, "_");
}

/** Control characters in a name would steer the terminal. */
const printable = (name: string): string => (/\p{Cc}/u.test(name) ? JSON.stringify(name) : name);

async function unpack(hex: string, folder: string, force: boolean): Promise<void> {
  const taken = new Set<string>();
  const outputs = new Map<string, Uint8Array>();
  for (const { name, data } of (await openHex(hex)).files) {
    let safe = diskName(name);
    while (taken.has(safe.toLowerCase())) safe = `_${safe}`;
    taken.add(safe.toLowerCase());
    const path = join(folder, safe);
    if (!force && existsSync(path) && !(await about(path, () => readFile(path))).equals(data))
      throw new Error(`${path}: it exists already, with other contents. Use --force to replace it.`);
    if (safe !== name) console.error(`warning: ${printable(name)} is saved as ${safe}.`);
    outputs.set(path, data);
  }
  await mkdir(folder, { recursive: true });
  await writeFiles(outputs);
  for (const path of outputs.keys()) console.log(path);
}

async function list(hex: string): Promise<void> {
  const { files, firmwares } = await openHex(hex);
  for (const file of files) {
    const module = moduleOf(file);
    console.log(
      `${String(file.data.length).padStart(6)}  ${printable(file.name)}${module ? `  (module ${module.name} ${module.version})` : ""}`,
    );
  }
  printUsage(files, firmwares, console.error);
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      output: { type: "string", short: "o" },
      firmware: { type: "string", multiple: true },
      download: { type: "boolean" },
      force: { type: "boolean" },
    },
  });
  const { output, firmware = [], download = false, force = false } = values;
  const [action, first, second, ...more] = positionals;
  if (action === "pack" && first && !second && output)
    return pack(first, output, await findFirmware(firmware, download));
  if (action === "unpack" && first && second && more.length === 0) return unpack(first, second, force);
  if (action === "ls" && first && !second) return list(first);
  throw new UsageError("Use fs pack DIR -o HEX, fs unpack HEX DIR, or fs ls HEX.");
}
