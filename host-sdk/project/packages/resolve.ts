import type { DeclaredExtension } from "../../host/contracts.js";
import type { Problem } from "./config.js";
import { DependencyGraph } from "./dependency-graph.js";
import { includedFiles } from "./file-conditions.js";
import { configPath, loadPackage, readPackageFile, type LoadedPackage } from "./load-package.js";
import type { PackageFolder, PackageSource } from "./source.js";
import { yottaConstants } from "./yotta.js";

export interface ResolveOptions {
  source?: PackageSource;
  /** For `target:` in `fileDependencies`. */
  target?: { id: string; platformId?: string };
  /** Follows `cppDependencies` too. */
  native?: boolean;
  /** Prefers an extension's `localUrl`. By default, only on localhost with `localeditorextensions=1`. */
  localExtensions?: boolean;
}

export interface Resolution {
  /** The top package's own files that would be compiled, test files included. */
  files: string[];
  /** Every package that it needs, nearest first, whether or not it is at hand. */
  dependencies: string[];
  /** The files that would be compiled of each dependency that is at hand. */
  dependencyFiles: Record<string, string[]>;
  palette?: string[];
  /** C++ constants by name. */
  yotta: Record<string, unknown>;
  extensions: DeclaredExtension[];
  problems: Problem[];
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
    label = "Editor",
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
      url: base && URL.canParse(address, base) ? new URL(address, base).href : address,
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
  const { source = () => undefined, target, native = false, localExtensions = isLocalEditor() } = options;
  const problems: Problem[] = [];
  const top = await loadPackage("", folder, problems);
  if (!top) {
    if (problems.length === 0)
      problems.push({ severity: "error", file: configPath(folder), message: "There is no such file." });
    return { files: [], dependencies: [], dependencyFiles: {}, yotta: {}, extensions: [], problems };
  }
  top.name = top.config.name ?? "this";
  const graph = await DependencyGraph.load(top, source, native);
  const sorted = graph.sorted();
  problems.push(...graph.problems);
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
        severity: "error",
        file: loaded.file,
        field: files.includes(name) ? "files" : "testFiles",
        message: `There is no file ${name}.`,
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
