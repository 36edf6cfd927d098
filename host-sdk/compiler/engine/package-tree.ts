import { isJsonObject, parseJsonFile } from "../../../protocol/formats/json-file.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Library } from "../../project/libraries/gather.js";

/** Each version is settled by now. pxt would weigh them again, and silently drop a package over a mismatch. */
function settledConfig(path: string, text: string | undefined, disablesVariants?: string[]): string {
  if (text === undefined) throw new Error(`There is no ${path}.`);
  const config = parseJsonFile(path, text);
  if (!Array.isArray(config.files)) throw new Error(`${path} must have a list of "files".`);
  config.dependencies ??= {};
  config.writtenDependencies = structuredClone(config.dependencies);
  for (const versions of [config.dependencies, config.testDependencies, config.cppDependencies]) {
    if (!isJsonObject(versions)) continue;
    for (const name of Object.keys(versions)) if (versions[name] !== "*") versions[name] = `file:${name}`;
  }
  return JSON.stringify({ ...config, ...(disablesVariants && { disablesVariants }) });
}

/** A project and its libraries, laid out as pxt reads them. */
export function packageTree(project: Readonly<ProjectFiles>, libraries: Map<string, Library>): ProjectFiles {
  const tree = Object.create(null) as ProjectFiles;
  for (const [name, text] of Object.entries(project)) if (!name.startsWith("pxt_modules/")) tree[name] = text;
  tree["pxt.json"] = settledConfig("pxt.json", project["pxt.json"]);
  for (const [name, { files, disablesVariants }] of libraries) {
    const folder = `pxt_modules/${name}`;
    for (const [file, text] of Object.entries(files)) tree[`${folder}/${file}`] = text;
    tree[`${folder}/pxt.json`] = settledConfig(`${folder}/pxt.json`, files["pxt.json"], disablesVariants);
  }
  return tree;
}
