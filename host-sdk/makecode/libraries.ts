import { isJsonObject, type JsonObject } from "../../protocol/formats/json-file.js";
import type { ProjectFiles } from "../host/contracts.js";
import { CONFIG, jsonObject } from "./files.js";
import type { Libraries } from "./messages.js";

const SHIELD = "display-shield";
const BITMAP = "bitmap";
/** The sprite editor asks for MakeCode's `bitmap`, whose names would clash with those of MakeDock's shield library. */
const BITMAP_FROM_SHIELD = {
  [CONFIG]: JSON.stringify({ name: BITMAP, dependencies: { [SHIELD]: "*" }, files: [] }),
};

function dependenciesOf(files: Readonly<ProjectFiles>): [name: string, version: unknown][] {
  const dependencies = jsonObject(files[CONFIG])?.dependencies;
  return isJsonObject(dependencies) ? Object.entries(dependencies) : [];
}

function hasOwnBitmaps(shield: Readonly<ProjectFiles> = {}): boolean {
  return "bitmap.ts" in shield && dependenciesOf(shield).every(([name]) => name !== BITMAP);
}

/** A library is packed under the tag that MakeCode settled on, which need not be the one that is asked for. */
function packedAs(packed: JsonObject, version: string): unknown {
  const place = (reference: string): string => reference.split("#")[0]!.toLowerCase();
  const entries = Object.entries(packed).filter(([key]) => place(key) === place(version));
  return (entries.find(([key]) => key === version) ?? entries[0])?.[1];
}

function inModules(project: Readonly<ProjectFiles>, name: string): ProjectFiles | undefined {
  const folder = `pxt_modules/${name}/`;
  const entries = Object.entries(project).filter(([path]) => path.startsWith(folder));
  const files = Object.fromEntries(entries.map(([path, text]) => [path.slice(folder.length), text]));
  return files[CONFIG] ? files : undefined;
}

/** The packages at hand, and the libraries that the project carries, each by the name that it is asked for. */
export function librariesFor(project: Readonly<ProjectFiles>, atHand: Libraries): Libraries {
  const packed = jsonObject(project["_packaged-extensions.json"]) ?? {};
  const found = new Map(Object.entries(atHand));
  const seen = new Set<string>();
  const queue = dependenciesOf(project);
  for (const [name, version] of queue) {
    if (seen.has(name)) continue;
    seen.add(name);
    const fromHex = packedAs(packed, String(version));
    const files =
      found.get(name) ??
      inModules(project, name) ??
      (isJsonObject(fromHex) ? (fromHex as ProjectFiles) : undefined);
    if (!files) continue;
    found.set(name, files);
    queue.push(...dependenciesOf(files));
  }
  if (seen.has(SHIELD) && hasOwnBitmaps(found.get(SHIELD))) found.set(BITMAP, BITMAP_FROM_SHIELD);
  return Object.fromEntries(found);
}
