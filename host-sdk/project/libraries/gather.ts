import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { fromAnotherEditor, MAKECODE_PACKAGES } from "./bundled.js";
import type { LibraryFinder } from "./copies.js";
import { PackedLibraries } from "./packed.js";
import {
  dependenciesOf,
  formatGitHub,
  isHigherTag,
  isRemote,
  parseGitHub,
  parsePackage,
  type Dependency,
  type GitHubReference,
} from "./reference.js";
import { disabledVariants, upgraded, type UpgradeRules } from "./rules.js";

/** The most libraries that a project may have, besides MakeCode's own. */
export const MAX_LIBRARIES = 64;
/** The message for a project that has more. */
export const TOO_MANY_LIBRARIES = english(str`A project may depend on at most ${MAX_LIBRARIES} packages.`);

/** A package that a project needs, and that MakeCode does not bundle. */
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

/** What `gatherLibraries` found, and what it did not. */
export interface Gathered {
  /** Each package that MakeCode does not bundle, by name. */
  libraries: Map<string, Library>;
  /** Libraries that could be downloaded. */
  missing: Dependency[];
  /** What stops a build, and no download would mend. A package that is to blame is the `cause`. */
  faults: MakeDockError[];
  remarks: string[];
}

/** What stands in for a dependency. The project's pxt.json is not changed. */
export interface Substitute {
  /** The package to compile. It wins even over one that MakeCode bundles. */
  files?: ProjectFiles;
  /** The version to look for where there are no `files`, and the one that a saved hex tells MakeCode. */
  version?: string;
}

/** Where to look besides the project itself. */
export interface LibrarySources {
  /** MakeDock's own packages and the caller's, by name. */
  packages?: Record<string, ProjectFiles>;
  /** Asked for each dependency, before anything else. */
  substitute?(dependency: Dependency): Substitute | undefined;
  /** Whether MakeCode supplies the package itself, perhaps under a newer name. */
  isBundled?(dependency: Dependency): boolean;
  rules?: UpgradeRules;
  /** For a project that is still in its folder: the copy that would be among its files, under `pxt_modules/`. */
  installed?(dependency: Dependency): Promise<ProjectFiles | undefined>;
  /** Libraries that the user has supplied. */
  supplied?: LibraryFinder;
  downloaded?: {
    get(version: string): Promise<ProjectFiles | undefined>;
    latestTag(repository: string): string | undefined;
  };
}

/**
 * The one lookup: follows a project's dependencies without the network. The project's own copy of a library comes
 * first, then a supplied or downloaded one of the right tag, and then a supplied one of another. A `github:` version
 * always means the library on GitHub, even where one of `packages` has the same name.
 */
export async function gatherLibraries(
  project: Readonly<ProjectFiles>,
  sources: LibrarySources = {},
): Promise<Gathered> {
  // All packages of one repository take its highest tag. That may be met late: then all is walked again with it.
  const tags = new Map<string, string>();
  for (;;) {
    const walk = new LibraryWalk(project, sources, tags);
    await walk.run();
    if (!walk.usedOutdatedTag) return walk;
  }
}

/** For a caller that only moves libraries about, and leaves every fault but the limit to the compiler. */
export function withinLimit({ libraries, faults }: Gathered): Map<string, Library> {
  const excess = faults.find(({ code }) => code === "limit");
  if (excess) throw excess;
  return libraries;
}

class LibraryWalk implements Gathered {
  readonly libraries = new Map<string, Library>();
  readonly missing: Dependency[] = [];
  readonly faults: MakeDockError[] = [];
  readonly remarks: string[] = [];
  readonly #packed: PackedLibraries;
  readonly #firstTags = new Map<string, string>();
  readonly #rules: UpgradeRules;

  constructor(
    private readonly project: Readonly<ProjectFiles>,
    private readonly sources: LibrarySources,
    private readonly highestTags: Map<string, string>,
  ) {
    this.#rules = sources.rules ?? {};
    this.#packed = new PackedLibraries(project);
    if (this.#packed.damage) this.faults.push(this.#packed.damage);
  }

  get usedOutdatedTag(): boolean {
    return [...this.#firstTags].some(([repository, tag]) => tag !== this.highestTags.get(repository));
  }

  async run(): Promise<void> {
    const { isBundled = ({ name }) => MAKECODE_PACKAGES.includes(name) } = this.sources;
    const forTests = dependenciesOf(this.project, "testDependencies").filter(
      ({ version }) => version !== "*",
    );
    const queue = [...dependenciesOf(this.project), ...forTests];
    const seen = new Set<string>();
    for (const dependency of queue) {
      const { name } = dependency;
      const substitute = this.sources.substitute?.(dependency);
      if (!substitute && isBundled(dependency)) continue;
      const version = substitute?.version ?? dependency.version;
      const reference = substitute?.files ? undefined : parseGitHub(version);
      if (reference) this.#noteTag(reference);
      if (seen.has(name)) continue;
      if (seen.add(name).size > MAX_LIBRARIES)
        return void this.faults.unshift(new MakeDockError("limit", TOO_MANY_LIBRARIES));

      const library = substitute?.files
        ? { files: substitute.files, versions: [version], isSubstitute: true }
        : await this.#find({ ...dependency, version }, reference);
      if (!library) continue;
      this.libraries.set(name, library);
      const own = [...dependenciesOf(library.files), ...dependenciesOf(library.files, "cppDependencies")];
      queue.push(...own.map((next) => ({ ...next, neededBy: name })));
    }
  }

  #noteTag(reference: GitHubReference): void {
    const { repository, tag } = upgraded(this.#rules, reference);
    const key = repository.toLowerCase();
    const known = this.highestTags.get(key);
    if (!known || isHigherTag(tag, known)) this.highestTags.set(key, tag);
    if (!this.#firstTags.has(key)) this.#firstTags.set(key, this.highestTags.get(key)!);
  }

  async #find(dependency: Dependency, reference?: GitHubReference): Promise<Library | undefined> {
    const { name, version } = dependency;
    if (!isRemote(version)) return this.#findLocal(dependency);
    if (!reference && !/^pub:[\w-]+$/.test(version))
      return this.#fault(
        dependency,
        english(str`The package "${name}" has the version "${version}". Write github:owner/repo#tag.`),
      );
    const settled = reference && this.#settle(reference);
    const wanted = settled ? formatGitHub(settled) : version;
    const files =
      this.#packed.exactly(wanted) ??
      this.#packed.exactly(version) ??
      (await this.#installed(dependency)) ??
      this.#packed.noOlderThan(version) ??
      (await this.#fromOutside({ ...dependency, version: wanted }));
    if (!files) return void this.missing.push({ name, version: wanted });
    return {
      files,
      versions: [version, wanted],
      disablesVariants: settled && disabledVariants(this.#rules, settled),
    };
  }

  #settle(reference: GitHubReference): GitHubReference {
    const { repository, folder } = upgraded(this.#rules, reference);
    const tag =
      this.highestTags.get(repository.toLowerCase()) || this.sources.downloaded?.latestTag(repository);
    return { repository, folder, tag: tag ?? "" };
  }

  async #installed(dependency: Dependency): Promise<ProjectFiles | undefined> {
    return this.#packed.installed(dependency.name) ?? this.sources.installed?.(dependency);
  }

  async #fromOutside(dependency: Dependency): Promise<ProjectFiles | undefined> {
    const copy = await this.sources.supplied?.(dependency);
    if (copy && !copy.remark) return copy.files;
    const downloaded = await this.sources.downloaded?.get(dependency.version);
    if (!downloaded && copy?.remark) this.remarks.push(copy.remark);
    return downloaded ?? copy?.files;
  }

  async #findLocal(dependency: Dependency): Promise<Library | undefined> {
    const { name, version } = dependency;
    const { packages = {}, supplied } = this.sources;
    const files =
      (version.startsWith("pkg:") ? parsePackage(this.project[version.slice("pkg:".length)]) : undefined) ??
      (await this.#installed(dependency)) ??
      (Object.hasOwn(packages, name) ? packages[name] : (await supplied?.(dependency))?.files);
    if (files) return { files, versions: [version] };
    return this.#fault(
      dependency,
      fromAnotherEditor(looseConfig(this.project), name) ?? english(str`There is no package "${name}" here.`),
    );
  }

  #fault(cause: Dependency, message: string): undefined {
    this.faults.push(new MakeDockError("invalid", message, { cause }));
  }
}
