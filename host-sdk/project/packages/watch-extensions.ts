import { english, str } from "../../../protocol/support/localize/english.js";
import type { DeclaredExtension, Project, ProjectFiles } from "../../host/contracts.js";
import { finderFor } from "../libraries/copies.js";
import { gatherLibraries } from "../libraries/gather.js";
import { PACKED_FILE } from "../libraries/packed.js";
import { describeProblem, type Problem } from "./config.js";
import { configPath } from "./load-package.js";
import { resolvePackage, type Resolution, type ResolveOptions } from "./resolve.js";
import { memoryFolder, memoryPackages, type PackageFolder, type PackageSource } from "./source.js";

const FIRST_RETRY = 2_000;
const LONGEST_RETRY = 60_000;

/** What `watchExtensions` takes. */
export interface WatchOptions extends ResolveOptions {
  /**
   * Called after each look with what is wrong with the project and its packages, or with an empty list. Without it,
   * packages that cannot be read are reported in the console.
   */
  onProblems?: (problems: Problem[]) => void;
  /**
   * Also reports the extensions of the libraries that the project carries, or that `libraries` has. Those may be
   * anybody's pages, so give the dock an `approve`.
   */
  includeLibraries?: boolean;
}

const describesPackages = (name: string): boolean => /(^|\/)pxt\.json$/.test(name) || name === PACKED_FILE;

/** A source that answers with what it last read when a package cannot be read now, and notes why in `faults`. */
function forgiving(source: PackageSource, lastRead: Map<string, string>, faults: Problem[]): PackageSource {
  const forgive = (folder: PackageFolder): PackageFolder => ({
    path: folder.path,
    url: folder.url,
    open: folder.open && (async (path) => forgive(await folder.open!(path))),
    async read(file) {
      const key = `${folder.path}/${file}`;
      try {
        const text = await folder.read(file);
        if (text !== undefined) lastRead.set(key, text);
        else if (file === "pxt.json" && folder.url)
          throw new Error(english(str`There is no ${folder.url}${file}.`));
        return text;
      } catch (error) {
        faults.push({ severity: "error", file: configPath(folder), message: (error as Error).message });
        return lastRead.get(key);
      }
    },
  });
  return async (reference) => {
    const folder = await source(reference);
    return folder && forgive(folder);
  };
}

/** Resolves a project with the libraries that a build would take. Their extensions count only if that is asked for. */
async function resolveProject(
  files: Readonly<ProjectFiles>,
  source: PackageSource,
  { libraries: supplied, includeLibraries, ...options }: WatchOptions,
): Promise<Resolution> {
  const resolve = (from: PackageSource): Promise<Resolution> =>
    resolvePackage(memoryFolder(files), { ...options, source: from });
  const listed = await resolve(source);
  const { libraries } = await gatherLibraries(files, { supplied: supplied && finderFor(supplied) });
  if (libraries.size === 0) return listed;
  const carried = memoryPackages(
    Object.fromEntries([...libraries].map(([name, { files }]) => [name, files])),
  );
  const whole = await resolve(async (reference) => (await source(reference)) ?? carried(reference)).catch(
    () => listed,
  );
  return includeLibraries ? whole : { ...whole, extensions: listed.extensions };
}

/**
 * Reports the extensions that a project's packages declare, now and whenever its `pxt.json` changes. Nothing is
 * reported while that file cannot be read. If a package cannot be read, its last copy is used, and it is tried again
 * later. Returns the function that stops it.
 * @example watchExtensions(project, { source }, (extensions) => (dock.extensions = extensions));
 */
export function watchExtensions(
  project: Project,
  { source = () => undefined, onProblems, ...options }: WatchOptions,
  listener: (extensions: DeclaredExtension[], resolution: Resolution) => void,
): () => void {
  const lastRead = new Map<string, string>();
  let latest = 0;
  let retry: ReturnType<typeof setTimeout> | undefined;

  const look = async (retryDelay = FIRST_RETRY): Promise<void> => {
    const turn = ++latest;
    clearTimeout(retry);
    const faults: Problem[] = [];
    const resolve = async (): Promise<Resolution> =>
      resolveProject(await project.files(), forgiving(source, lastRead, faults), options);
    const resolution = await resolve().catch(({ message }: Error) => {
      faults.push({ severity: "error", file: "pxt.json", message });
      return undefined;
    });
    const problems = resolution?.problems ?? [];
    if (turn !== latest) return;
    if (faults.length > 0)
      retry = setTimeout(() => void look(Math.min(2 * retryDelay, LONGEST_RETRY)), retryDelay);

    const unreadable = problems.some(
      ({ file, field }) => file === "pxt.json" && (!field || field === "dependencies"),
    );
    if (resolution && !unreadable) listener(resolution.extensions, resolution);
    if (onProblems) onProblems([...faults, ...problems]);
    else if (retryDelay === FIRST_RETRY) for (const fault of faults) console.error(describeProblem(fault));
  };
  const stop = project.subscribe((changed) => changed.some(describesPackages) && void look());
  void look();
  return () => {
    latest++;
    clearTimeout(retry);
    stop();
  };
}
