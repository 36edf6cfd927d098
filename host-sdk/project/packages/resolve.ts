import { english, str } from "../../../protocol/support/localize/english.js";
import { parseUrl } from "../../../protocol/support/url.js";
import type { DeclaredExtension } from "../../host/contracts.js";
import { fromAnotherEditor, MAKECODE_PACKAGES } from "../libraries/bundled.js";
import { finderFor, type LibrarySource } from "../libraries/copies.js";
import { MAX_LIBRARIES, TOO_MANY_LIBRARIES } from "../libraries/gather.js";
import { formatGitHub } from "../libraries/reference.js";
import type { Problem } from "./config.js";
import { DependencyGraph } from "./dependency-graph.js";
import { includedFiles } from "./file-conditions.js";
import { configPath, loadPackage, readPackageFile, type LoadedPackage } from "./load-package.js";
import { memoryFolder, type PackageFolder, type PackageSource } from "./source.js";
import { yottaConstants } from "./yotta.js";

/** What `resolvePackage` takes. */
export interface ResolveOptions {
  /** Supplies the packages that it depends on. */
  source?: PackageSource;
  /** For libraries on GitHub that `source` does not have. */
  libraries?: LibrarySource;
  /** For `target:` in `fileDependencies`. With `microbit`, what MakeDock's compiler would refuse is an error. */
  target?: { id: string; platformId?: string };
  /** Follows `cppDependencies` too. */
  native?: boolean;
  /** Prefers an extension's `localUrl`. By default, only on localhost with `localeditorextensions=1`. */
  localExtensions?: boolean;
}

/** A package together with all that it depends on. */
export interface Resolution {
  /** The top package's own files that would be compiled, test files included. */
  files: string[];
  /** Every package that it needs, nearest first, whether or not it is at hand. */
  dependencies: string[];
  /** The files that would be compiled of each dependency that is at hand. */
  dependencyFiles: Record<string, string[]>;
  /** The palette of the nearest package that sets one. */
  palette?: string[];
  /** C++ constants by name. */
  yotta: Record<string, unknown>;
  /** The editor extensions that the packages declare. */
  extensions: DeclaredExtension[];
  /** All that is wrong with the packages. */
  problems: Problem[];
}

/** The files that a build reads. It does without a missing README or picture. */
const SOURCE_FILE = /\.(ts|py|asm|jres|c|cpp|h|s)$/i;

function withLibraries(source: PackageSource, libraries: LibrarySource): PackageSource {
  const find = finderFor(libraries);
  return async (reference) => {
    const found = await source(reference);
    if (found || reference.kind !== "github") return found;
    const copy = await find({
      name: reference.name,
      version: formatGitHub({ ...reference, tag: reference.tag ?? "" }),
    });
    return copy && memoryFolder(copy.files, copy.path);
  };
}

/** Why the compiler would not load the project, though pxt finds no fault in its pxt.json. */
function refusalForMicrobit({ config }: LoadedPackage, { packages }: DependencyGraph): string | undefined {
  const added = [...packages.keys()].filter((name) => !MAKECODE_PACKAGES.includes(name));
  if (added.length > MAX_LIBRARIES) return TOO_MANY_LIBRARIES;
  const lacking = added.find((name) => !packages.get(name) && config.dependencies[name] === "*");
  return lacking && fromAnotherEditor(config, lacking);
}

function isLocalEditor(): boolean {
  const { hostname = "", search = "" } = globalThis.location ?? {};
  return (
    ["localhost", "127.0.0.1"].includes(hostname) &&
    new URLSearchParams(search).get("localeditorextensions") === "1"
  );
}

function declaredExtension({ name, config, folders }: LoadedPackage, local: boolean): DeclaredExtension[] {
  const {
    url,
    localUrl,
    namespace = name,
    label = english("Editor"),
    color = "#7f8c8d",
    advanced = false,
    group,
    program,
  } = config.extension ?? {};
  const address = (local && localUrl) || url;
  const base = folders[0]?.url;
  if (!address) return [];
  return [
    {
      name,
      url: (base && parseUrl(address, base)?.href) || address,
      namespace,
      label,
      color,
      advanced,
      group,
      ...(program && { program }),
    },
  ];
}

/**
 * Resolves a package or a project as pxt does. It does not throw for what is wrong with them: see `problems`.
 * @example const { files, problems } = await resolvePackage(memoryFolder(await project.files()), { source });
 */
export async function resolvePackage(
  folder: PackageFolder,
  options: ResolveOptions = {},
): Promise<Resolution> {
  const {
    source = () => undefined,
    libraries,
    target,
    native = false,
    localExtensions = isLocalEditor(),
  } = options;
  const problems: Problem[] = [];
  const top = await loadPackage("", folder, problems);
  if (!top) {
    if (problems.length === 0)
      problems.push({
        severity: "error",
        file: configPath(folder),
        message: english("There is no such file."),
      });
    return { files: [], dependencies: [], dependencyFiles: {}, yotta: {}, extensions: [], problems };
  }
  top.name = top.config.name ?? "this";
  const graph = await DependencyGraph.load(
    top,
    libraries ? withLibraries(source, libraries) : source,
    native,
  );
  const sorted = graph.sorted();
  problems.push(...graph.problems);
  const refusal = target?.id === "microbit" && refusalForMicrobit(top, graph);
  if (refusal) problems.push({ severity: "error", file: top.file, field: "dependencies", message: refusal });
  const conditions = { packages: graph.present, targets: [target?.id, target?.platformId] };

  const filesOf = async (loaded: LoadedPackage): Promise<string[]> => {
    const { files, testFiles = [] } = loaded.config;
    const included = includedFiles(
      loaded,
      loaded === top ? [...files, ...testFiles] : files,
      conditions,
      problems,
    );
    for (const name of included) {
      if ((await readPackageFile(loaded, name)) !== undefined) continue;
      problems.push({
        severity: files.includes(name) && SOURCE_FILE.test(name) ? "error" : "warning",
        file: loaded.file,
        field: files.includes(name) ? "files" : "testFiles",
        message: english(str`There is no file ${name}.`),
      });
    }
    return included;
  };
  const others = [...graph.packages.values()].filter(
    (loaded): loaded is LoadedPackage => Boolean(loaded) && loaded !== top,
  );
  const compiled = others.filter(({ name }) => graph.present.has(name));
  return {
    files: await filesOf(top),
    dependencies: [...graph.packages].flatMap(([name, loaded]) => (loaded === top ? [] : name)),
    dependencyFiles: Object.fromEntries(
      await Promise.all(others.map(async (loaded) => [loaded.name, await filesOf(loaded)] as const)),
    ),
    palette: [top, ...compiled].find(({ config }) => config.palette)?.config.palette,
    yotta: yottaConstants(sorted, problems),
    extensions: [top, ...compiled].flatMap((loaded) => declaredExtension(loaded, localExtensions)),
    problems,
  };
}
