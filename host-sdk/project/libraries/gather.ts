import type { ProjectFiles } from "../../host/contracts.js";
import { isHigherTag } from "../packages/dependency-graph.js";
import type { MissingLibrary } from "../../compiler/types.js";
import type { LibraryStore } from "../../compiler/libraries/library-store.js";
import { MAX_LIBRARIES, PackedLibraries } from "./packed.js";
import {
  dependenciesOf,
  formatGitHub,
  isRemote,
  parseGitHub,
  parsePackage,
  type Dependency,
  type GitHubReference,
} from "./reference.js";
import { disabledVariants, upgraded, type UpgradeRules } from "./rules.js";
import { substituteFor, type SubstituteOptions } from "../../compiler/libraries/substitutes.js";

export interface Library {
  files: ProjectFiles;
  /** As the dependency names it, and then as it was settled. */
  versions: string[];
  /** The versions of the board that MakeCode's own list rules out. */
  disablesVariants?: string[];
  /** It stands in for what `versions` name. */
  isSubstitute?: boolean;
  /** MakeCode has its own package of this name, so a saved hex need not carry it. */
  isInMakeCode?: boolean;
  /** A saved hex does not name it to MakeCode, where it would clash with another. */
  isLeftOut?: boolean;
}

export interface Gathered {
  /** Each package that MakeCode does not bundle, by name. */
  libraries: Map<string, Library>;
  missing: MissingLibrary[];
  remarks: string[];
}

export interface LibrarySources extends SubstituteOptions {
  /** Whether MakeCode supplies the package itself, perhaps under a newer name. */
  isBundled(dependency: Dependency): boolean;
  rules: UpgradeRules;
  downloaded: LibraryStore;
}

/**
 * Follows a project's dependencies without the network. A `github:` version always means the library on GitHub, even
 * where a package at hand has the same name.
 * @throws if a package is neither at hand nor anywhere to be had.
 */
export async function gatherLibraries(
  project: Readonly<ProjectFiles>,
  sources: LibrarySources,
): Promise<Gathered> {
  // All packages of one repository take its highest tag. That may be met late: then all is walked again with it.
  const tags = new Map<string, string>();
  for (;;) {
    const walk = new Walk(project, sources, tags);
    await walk.run();
    if (!walk.usedOutdatedTag) return walk;
  }
}

class Walk implements Gathered {
  readonly libraries = new Map<string, Library>();
  readonly missing: MissingLibrary[] = [];
  readonly remarks: string[] = [];
  readonly #packed: PackedLibraries;
  readonly #firstTags = new Map<string, string>();

  constructor(
    private readonly project: Readonly<ProjectFiles>,
    private readonly sources: LibrarySources,
    private readonly highestTags: Map<string, string>,
  ) {
    this.#packed = new PackedLibraries(project);
  }

  get usedOutdatedTag(): boolean {
    return [...this.#firstTags].some(([repository, tag]) => tag !== this.highestTags.get(repository));
  }

  async run(): Promise<void> {
    const forTests = dependenciesOf(this.project, "testDependencies").filter(
      ({ version }) => version !== "*",
    );
    const queue = [...dependenciesOf(this.project), ...forTests];
    const seen = new Set<string>();
    for (const dependency of queue) {
      const { name } = dependency;
      const substitute = substituteFor(dependency, this.sources);
      if (!substitute && this.sources.isBundled(dependency)) continue;
      const version = substitute?.version ?? dependency.version;
      const reference = substitute?.files ? undefined : parseGitHub(version);
      if (reference) this.#noteTag(reference);
      if (seen.has(name)) continue;
      if (seen.add(name).size > MAX_LIBRARIES) {
        throw new Error(`A project may depend on at most ${MAX_LIBRARIES} packages.`);
      }

      const library = substitute?.files
        ? { files: substitute.files, versions: [version], isSubstitute: true }
        : await this.#find({ name, version }, reference);
      if (!library) continue;
      this.libraries.set(name, library);
      queue.push(...dependenciesOf(library.files), ...dependenciesOf(library.files, "cppDependencies"));
    }
  }

  #noteTag(reference: GitHubReference): void {
    const { repository, tag } = upgraded(this.sources.rules, reference);
    const key = repository.toLowerCase();
    const known = this.highestTags.get(key);
    if (!known || isHigherTag(tag, known)) this.highestTags.set(key, tag);
    if (!this.#firstTags.has(key)) this.#firstTags.set(key, this.highestTags.get(key)!);
  }

  async #find({ name, version }: Dependency, reference?: GitHubReference): Promise<Library | undefined> {
    if (!isRemote(version)) return { files: this.#findLocal({ name, version }), versions: [version] };
    if (!reference && !/^pub:[\w-]+$/.test(version)) {
      throw new Error(`The package "${name}" has the version "${version}". Write github:owner/repo#tag.`);
    }
    const { rules, downloaded } = this.sources;
    const settled = reference && this.#settle(reference);
    const wanted = settled ? formatGitHub(settled) : version;
    const files =
      this.#packed.exactly(wanted) ??
      (reference?.tag ? this.#packed.exactly(version) : this.#packed.withAnyTag(version)) ??
      this.#packed.installed(name) ??
      (await downloaded.get(wanted));
    if (!files) return void this.missing.push({ name, version: wanted });
    return {
      files,
      versions: [version, wanted],
      disablesVariants: settled && disabledVariants(rules, settled),
    };
  }

  #settle(reference: GitHubReference): GitHubReference {
    const { repository, folder } = upgraded(this.sources.rules, reference);
    const tag =
      this.highestTags.get(repository.toLowerCase()) || this.sources.downloaded.latestTag(repository);
    return { repository, folder, tag: tag ?? "" };
  }

  #findLocal({ name, version }: Dependency): ProjectFiles {
    const { packages } = this.sources;
    const files =
      (version.startsWith("pkg:") ? parsePackage(this.project[version.slice("pkg:".length)]) : undefined) ??
      this.#packed.installed(name) ??
      (Object.hasOwn(packages, name) ? packages[name] : undefined);
    if (!files) throw new Error(`There is no package "${name}" here.`);
    return files;
  }
}
