import { formatJsonLike } from "../../../protocol/formats/json-file.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { describeProblem, type Problem } from "../packages/config.js";
import { configPath, loadPackage, readPackageFile } from "../packages/load-package.js";
import type { PackageFolder } from "../packages/source.js";
import type { LibraryFinder } from "../libraries/copies.js";
import { gatherLibraries, withinLimit } from "../libraries/gather.js";
import { PACKED_FILE, PackedLibraries } from "../libraries/packed.js";
import { isRemote } from "../libraries/reference.js";
import { RUNTIME_FILE } from "./own-files.js";

/** The files that its pxt.json lists, as far as they exist. Undefined if there is no pxt.json. */
export async function readPackage(folder: PackageFolder, isTop = false): Promise<ProjectFiles | undefined> {
  const problems: Problem[] = [];
  const loaded = await loadPackage("", folder, problems);
  if (!loaded && problems[0]) refuse(describeProblem(problems[0]));
  if (!loaded) return undefined;
  const { config, folders } = loaded;
  const written = (await folder.read("pxt.json"))!;
  const files = new Map([["pxt.json", folders.length > 1 ? formatJsonLike(written, config) : written]]);
  const carried = Object.values(config.dependencies).flatMap(
    (version) => /^pkg:(.+)/.exec(version)?.[1] ?? [],
  );
  const extras = isTop ? [...(config.testFiles ?? []), ...carried, PACKED_FILE, RUNTIME_FILE] : [];
  for (const name of [...config.files, ...extras]) {
    const text = files.get(name) ?? (await readPackageFile(loaded, name));
    if (text !== undefined) files.set(name, text);
  }
  return Object.fromEntries(files);
}

/**
 * The project in a folder, with the libraries that it has in `pxt_modules` or names by `file:`. As in MakeCode, a
 * project is the files that its pxt.json lists.
 */
export async function projectInFolder(folder: PackageFolder): Promise<ProjectFiles> {
  const project = await readPackage(folder, true);
  if (!project) refuse(`${configPath(folder)}: no such file.`);

  const places = new Map<string | undefined, PackageFolder>([[undefined, folder]]);
  const supplied: LibraryFinder = async ({ name, version, neededBy }) => {
    const path = /^file:(.*)/.exec(version)?.[1];
    const beside = path === undefined ? undefined : await places.get(neededBy)?.open?.(path);
    for (const place of [beside, await folder.open?.(`pxt_modules/${name}`)]) {
      const files = place && (await readPackage(place));
      if (!files) continue;
      places.set(name, place);
      return { path: place.path, files };
    }
    return undefined;
  };
  const downloads: [version: string, files: ProjectFiles][] = [];
  for (const [name, { files, versions }] of withinLimit(await gatherLibraries(project, { supplied }))) {
    const [version = "*"] = versions;
    if (!places.has(name)) continue;
    if (isRemote(version)) downloads.push([version, files]);
    else for (const [file, text] of Object.entries(files)) project[`pxt_modules/${name}/${file}`] = text;
  }
  return new PackedLibraries(project).adding(downloads);
}
