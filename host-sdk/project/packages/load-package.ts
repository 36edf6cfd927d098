import { english, str } from "../../../protocol/support/localize/english.js";
import { readConfig, type PackageConfig, type Problem } from "./config.js";
import type { PackageFolder } from "./source.js";

/** A package whose `pxt.json` has been read, with the folders that hold its files. */
export interface LoadedPackage {
  name: string;
  /** The path of its `pxt.json`, for messages. */
  file: string;
  config: PackageConfig;
  /** Its own folder, then each that `additionalFilePath` leads to. */
  folders: PackageFolder[];
}

const LONGEST_CHAIN = 64;

/** The path of a folder's `pxt.json`, for messages. */
export const configPath = ({ path }: PackageFolder): string => (path ? `${path}/pxt.json` : "pxt.json");

/** Undefined if there is no config, or if it cannot be used; `problems` then says why in the second case. */
export async function loadPackage(
  name: string,
  first: PackageFolder,
  problems: Problem[],
): Promise<LoadedPackage | undefined> {
  const folders: PackageFolder[] = [];
  let config: Partial<PackageConfig> = {};
  const refuse = (message: string): undefined => {
    problems.push({
      severity: "error",
      file: configPath(folders.at(-1)!),
      field: "additionalFilePath",
      message,
    });
  };

  for (let folder: PackageFolder | undefined = first; ;) {
    const text = await folder?.read("pxt.json");
    if (!folder || text === undefined)
      return folders.length > 0
        ? refuse(english(str`There is no pxt.json in ${config.additionalFilePath}.`))
        : undefined;
    const { path } = folder;
    if (folders.some((other) => other.path === path) || folders.length > LONGEST_CHAIN) {
      return refuse(
        english(str`It leads round in a cycle: ${[...folders, folder].map(configPath).join(" → ")}.`),
      );
    }
    const own = readConfig(configPath(folder), text, problems);
    if (!own) return undefined;
    folders.push(folder);
    config = { ...own, ...config, additionalFilePath: own.additionalFilePath };
    if (!own.additionalFilePath) break;
    folder = await folder.open?.(own.additionalFilePath);
  }

  const file = configPath(first);
  for (const field of ["dependencies", "files"]) {
    if (config[field] || problems.some((problem) => problem.file === file && problem.field === field))
      continue;
    problems.push({ severity: "error", file, field, message: english("It is missing.") });
  }
  if (config.public && !/^[a-z][a-z0-9_-]+$/.test(config.name ?? "")) {
    const message = english(
      "MakeCode takes any name, but advises a lower-case letter and then only those, digits, - and _.",
    );
    problems.push({ severity: "warning", file, field: "name", message });
  }
  return { name, file, folders, config: { dependencies: {}, files: [], ...config } };
}

/** Reads a file from the first of a package's folders that has it. */
export async function readPackageFile({ folders }: LoadedPackage, file: string): Promise<string | undefined> {
  for (const folder of folders) {
    const text = await folder.read(file);
    if (text !== undefined) return text;
  }
  return undefined;
}
