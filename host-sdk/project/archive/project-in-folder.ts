import { formatJsonLike } from "../../../protocol/formats/json-file.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { describeProblem, type Problem } from "../packages/config.js";
import { configPath, loadPackage, readPackageFile } from "../packages/load-package.js";
import { memoryFolder, type PackageFolder, type PackageSource } from "../packages/source.js";
import { finderFor, type LibrarySource } from "../libraries/copies.js";
import { gatherLibraries, withinLimit, type Gathered } from "../libraries/gather.js";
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

/** Where a library that is not among the project's files was found. */
interface Place {
  kind: "file" | "pxt_modules" | "supplied";
  folder: PackageFolder;
}

/** Gathers the libraries of the project in `top`. `places` is by each library's `files`. */
async function gatherAround(
  top: PackageFolder,
  project: Readonly<ProjectFiles>,
  libraries: LibrarySource,
  read: typeof readPackage,
): Promise<[Gathered, places: Map<ProjectFiles, Place>]> {
  const places = new Map<ProjectFiles, Place>();
  const folders = new Map<string | undefined, PackageFolder>([[undefined, top]]);
  const find = finderFor(libraries);
  const gathered = await gatherLibraries(project, {
    async installed({ name, version, neededBy }) {
      const path = /^file:(.*)/.exec(version)?.[1];
      const beside = path === undefined ? undefined : await folders.get(neededBy)?.open?.(path);
      for (const folder of [beside, await top.open?.(`pxt_modules/${name}`)]) {
        const files = folder && (await read(folder));
        if (!files) continue;
        folders.set(name, folder);
        places.set(files, { kind: folder === beside ? "file" : "pxt_modules", folder });
        return files;
      }
      return undefined;
    },
    async supplied(wanted) {
      const copy = await find(wanted);
      if (copy) places.set(copy.files, { kind: "supplied", folder: memoryFolder(copy.files, copy.path) });
      return copy;
    },
  });
  return [gathered, places];
}

/**
 * The project in a folder, with the libraries that it has in `pxt_modules` or names by `file:`. As in MakeCode, a
 * project is the files that its pxt.json lists.
 */
export function projectInFolder(folder: PackageFolder): Promise<ProjectFiles> {
  return projectForBuild(folder, () => []);
}

/** The same for a build that is given `libraries`, since those may need others that the folder has. */
export async function projectForBuild(top: PackageFolder, libraries: LibrarySource): Promise<ProjectFiles> {
  const project = (await readPackage(top, true)) ?? refuse(`${configPath(top)}: no such file.`);
  const [gathered, places] = await gatherAround(top, project, libraries, readPackage);
  const downloads: [version: string, files: ProjectFiles][] = [];
  for (const [name, { files, versions }] of withinLimit(gathered)) {
    const [version = "*"] = versions;
    if (!places.has(files) || places.get(files)?.kind === "supplied") continue;
    if (isRemote(version)) downloads.push([version, files]);
    else for (const [file, text] of Object.entries(files)) project[`pxt_modules/${name}/${file}`] = text;
  }
  return new PackedLibraries(project).adding(downloads);
}

/** Gives `resolvePackage` the copies that a build of the folder takes. It is left to that to say what is wrong with them. */
export async function copiesForBuild(top: PackageFolder, libraries: LibrarySource): Promise<PackageSource> {
  const read: typeof readPackage = (...what) => readPackage(...what).catch(() => ({ "pxt.json": "" }));
  const [gathered, places] = await gatherAround(top, (await read(top, true)) ?? {}, libraries, read);
  return async ({ name, kind }) => {
    const library = gathered.libraries.get(name);
    if (!library) {
      // `pxt install` puts MakeCode's own packages there too.
      const folder = await top.open?.(`pxt_modules/${name}`);
      return (await folder?.read("pxt.json")) === undefined ? undefined : folder;
    }
    const place = places.get(library.files);
    // Only a package that is asked for by its version is checked for conflicts between versions.
    const isByVersion =
      place?.kind === "file" || (place?.kind === "supplied" && library.versions.some(isRemote));
    if (kind === "bundled" && isByVersion) return undefined;
    return place?.folder ?? memoryFolder(library.files, name);
  };
}
