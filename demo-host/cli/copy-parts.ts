import { cpSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { looseJson } from "../../protocol/support/loose-config.js";
import { filesIn } from "../offline/write-release.js";
import { readText, writeFile } from "./files.js";
import { editorFolder } from "./installation.js";

/** Lists the files of the last copy, so that those which a newer MakeDock no longer has can go. */
const RECORD = ".makedock-copy.json";
const RECORD_VERSION = 1;
/** The embedder names a firmware in this file. */
export const FIRMWARE_SETTINGS = "extensions/filesystem/firmware.json";
/** The libraries that a server gives to every project in the demo. */
export const SERVED_LIBRARIES = "demo/libraries.json";
/** A copy never replaces these. */
const EMBEDDERS_OWN = [FIRMWARE_SETTINGS, SERVED_LIBRARIES];

/** Empty if there is no record that can be read: then nothing is removed. */
async function lastCopy(folder: string): Promise<string[]> {
  const { version, files } = looseJson(await readText(join(folder, RECORD)).catch(() => "")) ?? {};
  const isPlain = (path: string): boolean => !/(^|[\\/])\.\.([\\/]|$)/.test(path);
  return version === RECORD_VERSION && Array.isArray(files) ? files.map(String).filter(isPlain) : [];
}

/**
 * Copies these folders of `dist/` into `folder`, and removes what an earlier copy of them has left over.
 * @param finish - is given the paths of the copied files, and names any further files that it makes of them.
 */
export async function copyParts(
  folder: string,
  parts: string[],
  finish: (copied: string[]) => Promise<string[]> = async () => [],
): Promise<void> {
  const dist = realpathSync(editorFolder());
  mkdirSync(folder, { recursive: true });
  if (`${realpathSync(folder)}${sep}`.startsWith(dist + sep)) {
    throw new Error(`${folder}: it is inside MakeDock's own ${basename(dist)} folder.`);
  }
  const copied = parts.flatMap((part) => filesIn(dist, part));
  const before = await lastCopy(folder);
  const isRenewed = (path: string): boolean => parts.some((part) => path.startsWith(`${part}/`));

  for (const path of copied)
    cpSync(join(dist, path), join(folder, path), { force: !EMBEDDERS_OWN.includes(path) });
  const files = new Set([...copied, ...(await finish(copied))]);
  for (const path of before)
    if (isRenewed(path) && !files.has(path)) rmSync(join(folder, path), { force: true });
  const record = { version: RECORD_VERSION, files: [...before.filter((path) => !isRenewed(path)), ...files] };
  await writeFile(join(folder, RECORD), JSON.stringify(record));
}
