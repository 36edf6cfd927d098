import type { ProjectFiles } from "makedock/host";
import type { Pxt } from "./pxt-api.js";
import type { CompilerEnvironment, Packages } from "./types.js";

const GITHUB = "github:";
const MAX_LIBRARIES = 64;

/** A config that does not parse has no dependencies here; the compiler reports it. */
function dependenciesOf(files: ProjectFiles): [name: string, version: unknown][] {
  try {
    const { dependencies } = JSON.parse(files["pxt.json"] ?? "") as { dependencies?: object };
    return Object.entries(dependencies ?? {});
  } catch {
    return [];
  }
}

async function fetchLibrary(
  pxt: Pxt,
  { cache, serviceUrl }: CompilerEnvironment,
  reference: string,
): Promise<ProjectFiles | undefined> {
  const stored = await cache.get(reference);
  if (stored) return JSON.parse(stored) as ProjectFiles;
  if (!serviceUrl) return undefined;
  const library = await pxt.github
    .downloadPackageAsync(reference.slice(GITHUB.length))
    .catch(() => undefined);
  if (!library?.files?.["pxt.json"]) return undefined;
  await cache.set(reference, JSON.stringify(library.files));
  return library.files;
}

/**
 * Follows a project's dependencies, and gives the files of each that MakeCode does not bundle. A `github:` version
 * always means the library on GitHub, even where a package at hand has the same name.
 */
export async function gatherPackages(
  pxt: Pxt,
  environment: CompilerEnvironment,
  project: ProjectFiles,
  atHand: Packages,
): Promise<{ found: Map<string, ProjectFiles>; missing: string[]; unknown: string[] }> {
  const found = new Map<string, ProjectFiles>();
  const missing: string[] = [];
  const unknown: string[] = [];
  const seen = new Set<string>();
  const queue = dependenciesOf(project);
  for (const [name, version] of queue) {
    if (seen.has(name) || Object.hasOwn(pxt.appTarget.bundledpkgs, name)) continue;
    if (seen.add(name).size > MAX_LIBRARIES) {
      throw new Error(`A project may depend on at most ${MAX_LIBRARIES} packages.`);
    }
    const remote = typeof version === "string" && version.startsWith(GITHUB);
    const local = Object.hasOwn(atHand, name) ? atHand[name] : undefined;
    const files = remote ? await fetchLibrary(pxt, environment, version) : local;
    if (files) {
      found.set(name, files);
      queue.push(...dependenciesOf(files));
    } else (remote ? missing : unknown).push(name);
  }
  return { found, missing, unknown };
}
