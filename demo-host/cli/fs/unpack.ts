import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { about, holds, writeFiles } from "../files.js";
import { openHex } from "./hex-files.js";

/** Windows forbids these characters, drops a last dot or space, and keeps some names for its devices. */
const UNSAFE =
  /[\p{Cc}/\\:*?"<>|]|[. ]+$|^(?=(?:con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[\d¹²³]) *(?:\.|$))/giu;

/** A name on the board may be any bytes. On a disk it must be one plain file, on any system. */
function diskName(name: string): string {
  return name.replace(UNSAFE, "_");
}

/** Windows and macOS ignore case, and macOS also how an accent is encoded. */
const asCompared = (name: string): string => name.normalize().toLowerCase();

/** Control characters in a name would steer the terminal. */
export const printable = (name: string): string => (/\p{Cc}/u.test(name) ? JSON.stringify(name) : name);

/** Writes a hex's files into a folder, under names that are safe on any system. */
export async function unpack(hex: string, folder: string, force: boolean): Promise<void> {
  const taken = new Set<string>();
  const differing: string[] = [];
  const outputs = new Map<string, Uint8Array>();
  for (const { name, data } of (await openHex(hex)).files) {
    let safe = diskName(name);
    while (taken.has(asCompared(safe))) safe = `_${safe}`;
    taken.add(asCompared(safe));
    const path = join(folder, safe);
    if (!force && existsSync(path) && !(await about(path, () => holds(path, data)))) differing.push(path);
    if (safe !== name) console.error(`warning: ${printable(name)} is saved as ${safe}.`);
    outputs.set(path, data);
  }
  if (differing.length > 0)
    throw new Error(`${differing.join(", ")}: already there, with other contents. Use --force to replace.`);
  await mkdir(folder, { recursive: true });
  await writeFiles("", outputs);
  for (const path of outputs.keys()) console.log(path);
}
