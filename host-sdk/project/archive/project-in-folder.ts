import { MakeDockError } from "../../../protocol/errors.js";
import { formatJsonLike } from "../../../protocol/formats/json-file.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { describeProblem, type Problem } from "../packages/config.js";
import { configPath, loadPackage, readPackageFile } from "../packages/load-package.js";
import type { PackageFolder } from "../packages/source.js";
import { MAX_LIBRARIES, PACKED_FILE, PackedLibraries } from "../libraries/packed.js";
import { dependenciesOf, isRemote, type Dependency } from "../libraries/reference.js";

/** `pxt install` copies these into `pxt_modules` too. The compiler has its own. */
export const MAKECODE_PACKAGES =
  `audio-recording audio-samples bitmap bluetooth color core datalogger devices flashlog
  fonts microphone radio radio-broadcast servo settings`.split(/\s+/);

/** The files that its pxt.json lists, as far as they exist. Undefined if there is no pxt.json. */
async function readPackage(folder: PackageFolder, isTop = false): Promise<ProjectFiles | undefined> {
  const problems: Problem[] = [];
  const loaded = await loadPackage("", folder, problems);
  if (!loaded && problems[0]) throw new MakeDockError("invalid", describeProblem(problems[0]));
  if (!loaded) return undefined;
  const { config, folders } = loaded;
  const written = (await folder.read("pxt.json"))!;
  const files = new Map([["pxt.json", folders.length > 1 ? formatJsonLike(written, config) : written]]);
  const carried = Object.values(config.dependencies).flatMap(
    (version) => /^pkg:(.+)/.exec(version)?.[1] ?? [],
  );
  const extras = isTop ? [...(config.testFiles ?? []), ...carried, PACKED_FILE] : [];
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
  if (!project) throw new MakeDockError("invalid", `${configPath(folder)}: no such file.`);

  const from = (owner: PackageFolder) => (dependency: Dependency) => ({ ...dependency, owner });
  const queue = [...dependenciesOf(project), ...dependenciesOf(project, "testDependencies")].map(
    from(folder),
  );
  const downloads: [version: string, files: ProjectFiles][] = [];
  const found = new Set<string>();
  for (const { name, version, owner } of queue) {
    if (found.has(name) || MAKECODE_PACKAGES.includes(name)) continue;
    const places = [
      version.startsWith("file:") ? await owner.open?.(version.slice("file:".length)) : undefined,
      await folder.open?.(`pxt_modules/${name}`),
    ];
    for (const place of places) {
      const files = place && (await readPackage(place));
      if (!files) continue;
      if (found.add(name).size > MAX_LIBRARIES) {
        throw new MakeDockError("limit", `A project may depend on at most ${MAX_LIBRARIES} packages.`);
      }
      if (isRemote(version)) downloads.push([version, files]);
      else for (const [file, text] of Object.entries(files)) project[`pxt_modules/${name}/${file}`] = text;
      queue.push(...dependenciesOf(files).map(from(place)));
      break;
    }
  }
  return new PackedLibraries(project).adding(downloads);
}
