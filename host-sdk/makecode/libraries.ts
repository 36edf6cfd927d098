import { isJsonObject } from "../../protocol/formats/json-file.js";
import type { ProjectFiles } from "../host/interfaces.js";
import { CONFIG, jsonObject } from "./files.js";
import type { Libraries } from "./messages.js";

function dependenciesOf(files: Readonly<ProjectFiles>): [name: string, version: unknown][] {
  const dependencies = jsonObject(files[CONFIG])?.dependencies;
  return isJsonObject(dependencies) ? Object.entries(dependencies) : [];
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
    const fromHex = packed[String(version)];
    const files =
      found.get(name) ??
      inModules(project, name) ??
      (isJsonObject(fromHex) ? (fromHex as ProjectFiles) : undefined);
    if (!files) continue;
    found.set(name, files);
    queue.push(...dependenciesOf(files));
  }
  return Object.fromEntries(found);
}
