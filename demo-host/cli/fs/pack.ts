import { existsSync } from "node:fs";
import { copyFile, readdir, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import {
  byName,
  isPython,
  LARGEST_FILE,
  MAIN,
  namesOf,
  type BoardFile,
} from "../../../host-sdk/micropython/files.js";
import { builderOn } from "../../../host-sdk/micropython/builder.js";
import { findHints } from "../../../extensions/filesystem/model/hints.js";
import { prepareFile } from "../../../extensions/filesystem/model/incoming.js";
import type { Firmware } from "../../../host-sdk/micropython/micropython-hex.js";
import { NO_MAIN } from "../../../host-sdk/micropython/storage.js";
import { CLUTTER } from "../../../host-sdk/project/archive/python-project.js";
import { about, readBytes, writeFile } from "../files.js";
import { openHex, printUsage } from "./hex-files.js";

interface Source {
  path: string;
  file: BoardFile;
}

async function readSource(path: string): Promise<Source> {
  const { file } = await about(path, () => prepareFile(basename(path), readBytes(path, LARGEST_FILE)));
  return { path, file };
}

async function readProgram(path: string): Promise<Source> {
  if (!isPython(path)) throw new Error(`${path}: give a folder, or one Python file to pack as ${MAIN}.`);
  return { path, file: { ...(await readSource(path)).file, name: MAIN } };
}

async function readFolder(folder: string): Promise<Source[]> {
  const sources = new Map<string, Source>();
  for (const name of (await readdir(folder)).filter((entry) => !CLUTTER.test(entry)).sort()) {
    const path = join(folder, name);
    if (name.startsWith(".")) {
      console.error(`warning: ${path} is left out, since its name starts with a dot.`);
      continue;
    }
    if (!(await stat(path)).isFile()) throw new Error(`${path}: it is a folder, and a micro:bit has none.`);
    const source = await readSource(path);
    const other = sources.get(source.file.name);
    if (other) throw new Error(`${other.path} and ${path} would both be ${other.file.name} on the board.`);
    sources.set(source.file.name, source);
  }
  return [...sources.values()];
}

/** What replacing this file would lose, unless it is an earlier build of the same files. */
async function describeLoss(output: string, files: BoardFile[]): Promise<string | undefined> {
  const existing = await stat(output).catch(() => undefined);
  if (!existing?.isFile() || existing.size === 0) return undefined;
  const old = await openHex(output).catch(() => undefined);
  if (!old) return "something other than MicroPython";
  const missing = old.files.filter(({ name }) => !files.some((file) => file.name === name));
  return missing.length > 0 ? namesOf(missing).join(", ") : undefined;
}

/** A hex may be the only copy of someone's program. */
async function keepOldOutput(output: string, files: BoardFile[]): Promise<void> {
  const loss = await describeLoss(output, files);
  if (!loss) return;
  const stem = output.replace(/\.hex$/i, "");
  let copy = `${stem}.old.hex`;
  for (let number = 2; existsSync(copy); number++) copy = `${stem}.old${number}.hex`;
  await about(copy, () => copyFile(output, copy));
  console.error(`warning: ${output} held ${loss}, and is kept as ${copy}.`);
}

/** Writes a hex of the firmware with a folder's files, or with one Python file. */
export async function pack(input: string, output: string, firmwares: Firmware[]): Promise<void> {
  const sources = (await stat(input)).isFile() ? [await readProgram(input)] : await readFolder(input);
  if (sources.some(({ path }) => resolve(path) === resolve(output)))
    throw new Error(`${output}: it is one of the files to pack. Name the output NAME.hex.`);
  const files = sources.map(({ file }) => file);
  const hex = await about(input, () => builderOn(firmwares).build(byName(files)));
  await keepOldOutput(output, files);
  await writeFile(output, hex);
  if (!files.some(({ name }) => name === MAIN)) console.error(`warning: ${NO_MAIN}`);
  // A Universal Hex may be meant for either board.
  for (const { file, line, message } of findHints(files, firmwares.length === 1 ? firmwares[0] : {}))
    console.error(`warning: ${file}, line ${line}: ${message}`);
  printUsage(files, firmwares, console.log);
}
