import { isJsonObject, parseJsonFile, type JsonObject } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Library } from "../../project/libraries/gather.js";
import { MAKECODE_LANGUAGES, programOf } from "../../project/program.js";
import { ConfigFault } from "./failures/config-faults.js";

/** pxt writes these for a project's C++, and stops if they are not listed. A library may declare its functions itself. */
function listDeclarations(config: JsonObject, files: unknown[]): void {
  if (!files.some((name) => /\.(cpp|h)$/.test(String(name)))) return;
  for (const name of ["shims.d.ts", "enums.d.ts"].filter((name) => !files.includes(name))) {
    files.push(name);
    // A condition that never holds keeps the file out of the program, as it is for those who use the library.
    config.fileDependencies = { ...Object(config.fileDependencies), [name]: "target:none" } as JsonObject;
  }
}

/** pxt would go by `preferredEditor` and its list of files alone. */
function chooseProgram(config: JsonObject, listed: unknown[], project: Readonly<ProjectFiles>): void {
  const { language, main } = programOf(project);
  if (language !== "micropython") config.preferredEditor = MAKECODE_LANGUAGES[language].editor;
  if (language === "python" && !listed.includes(main)) listed.push(main);
}

/** Each version is settled by now. pxt would weigh them again, and silently drop a package over a mismatch. */
function settledConfig(path: string, files: Readonly<ProjectFiles>, disablesVariants?: string[]): string {
  const text = files["pxt.json"];
  if (text === undefined) throw new Error(english(str`There is no ${path}.`));
  const config = parseJsonFile(path, text);
  if (!Array.isArray(config.files))
    throw new ConfigFault(
      english(str`${path} must have a list of "files".`),
      path === "pxt.json" ? ["files"] : [],
    );
  config.dependencies ??= {};
  if (path === "pxt.json") {
    listDeclarations(config, config.files);
    chooseProgram(config, config.files, files);
  }
  // Many a repository lists a test file that was never committed.
  if (Array.isArray(config.testFiles))
    config.testFiles = config.testFiles.filter((name) => Object.hasOwn(files, String(name)));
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
  tree["pxt.json"] = settledConfig("pxt.json", project);
  for (const [name, { files, disablesVariants }] of libraries) {
    const folder = `pxt_modules/${name}`;
    for (const [file, text] of Object.entries(files)) tree[`${folder}/${file}`] = text;
    tree[`${folder}/pxt.json`] = settledConfig(`${folder}/pxt.json`, files, disablesVariants);
  }
  return tree;
}
