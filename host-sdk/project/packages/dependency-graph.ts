import { english, str } from "../../../protocol/support/localize/english.js";
import { isHigherTag } from "../libraries/reference.js";
import type { Problem } from "./config.js";
import { loadPackage, type LoadedPackage } from "./load-package.js";
import { parseVersion, type PackageFolder, type PackageReference, type PackageSource } from "./source.js";

type Field = "dependencies" | "testDependencies" | "cppDependencies";
type Edge = { from: LoadedPackage; name: string; version: string; field: Field };

/** Where a package was taken from, and the `pxt.json` that said so. */
type Origin = { origin: string; file: string };

/**
 * Every package that a top one needs, each loaded once. Unlike `gatherLibraries`, this walk serves any target, and
 * reports each conflict and cycle as pxt does. It leaves the choice between copies to its `source`, which for a
 * project of ours comes from `gatherLibraries`.
 */
export class DependencyGraph {
  /** Nearest to the top first. A package that is not at hand is there by name alone. */
  readonly packages = new Map<string, LoadedPackage | undefined>();
  /** The names that are more than C++ dependencies. */
  readonly present = new Set<string>();
  readonly problems: Problem[] = [];
  readonly #edges = new Map<LoadedPackage, Edge[]>();
  readonly #origins = new Map<string, Origin>();
  readonly #usedTags = new Map<string, string | undefined>();
  #usedLowerTag = false;

  private constructor(
    private readonly top: LoadedPackage,
    private readonly source: PackageSource,
    private readonly highestTags: Map<string, string | undefined>,
  ) {}

  /** Within a repository the highest tag wins, and it may be met late: then all is walked again with it. */
  static async load(top: LoadedPackage, source: PackageSource, native: boolean): Promise<DependencyGraph> {
    const highestTags = new Map<string, string | undefined>();
    for (;;) {
      const graph = new DependencyGraph(top, source, highestTags);
      await graph.#walk(native);
      if (!graph.#usedLowerTag) return graph;
    }
  }

  /** Each package after those that it depends on. Reports cycles. */
  sorted(): LoadedPackage[] {
    const done = new Set<LoadedPackage>();
    const path = new Map<LoadedPackage, Iterator<Edge, undefined>>();
    const stack: LoadedPackage[] = [];
    const enter = (next: LoadedPackage): void => {
      stack.push(next);
      path.set(next, (this.#edges.get(next) ?? []).values());
    };
    for (enter(this.top); stack.length > 0;) {
      const current = stack.at(-1)!;
      const edge = path.get(current)?.next().value;
      const next = edge && this.packages.get(edge.name);
      if (!edge) {
        done.add(stack.pop()!);
        path.delete(current);
      } else if (next && path.has(next)) {
        // C++ and test dependencies may lead back to the package that names them.
        const loop = stack.slice(stack.indexOf(next));
        const isPlain = (from: LoadedPackage, index: number): boolean =>
          Object.hasOwn(from.config.dependencies, (loop[index + 1] ?? next).name);
        if (loop.every(isPlain))
          this.#report(
            "error",
            edge,
            english(str`It leads round in a cycle: ${[...loop, next].map(({ name }) => name).join(" → ")}.`),
          );
      } else if (next && !done.has(next)) enter(next);
    }
    return [...done];
  }

  async #walk(native: boolean): Promise<void> {
    const { top } = this;
    const edgesOf = (from: LoadedPackage, field: Field): Edge[] =>
      Object.entries(from.config[field] ?? {}).map(([name, version]) => ({ from, name, version, field }));
    const expand = async (queue: Edge[], cppOnly: boolean): Promise<void> => {
      for (const edge of queue) {
        const loaded = await this.#follow(edge);
        if (!cppOnly && this.packages.has(edge.name)) this.present.add(edge.name);
        if (loaded)
          queue.push(
            ...edgesOf(loaded, "dependencies"),
            ...(cppOnly ? edgesOf(loaded, "cppDependencies") : []),
          );
      }
    };
    await expand([...edgesOf(top, "testDependencies"), ...edgesOf(top, "dependencies")], false);
    const all = [top, ...this.packages.values()];
    if (native)
      await expand(
        all.flatMap((from) => (from ? edgesOf(from, "cppDependencies") : [])),
        true,
      );
  }

  /** Gives the package if this edge is the first to reach it. */
  async #follow(edge: Edge): Promise<LoadedPackage | undefined> {
    const { from, name, version, field } = edge;
    if (!this.#edges.has(from)) this.#edges.set(from, []);
    this.#edges.get(from)?.push(edge);
    const bundled = await this.source({ name, kind: "bundled" });
    const reference = bundled
      ? { name, kind: "bundled" as const }
      : this.#withHighestTag(parseVersion(name, version));
    if (!reference) {
      return this.#report(
        "error",
        edge,
        english(
          str`"${version}" is no version. Use *, file:, workspace:, pub:, embed:, pkg: or github:owner/repo.`,
        ),
      );
    }
    const local = reference.kind === "file" ? await from.folders[0]?.open?.(reference.id) : undefined;
    const origin =
      reference.kind === "github" ? `${reference.repository}/${reference.folder}` : (local?.path ?? version);
    const known = this.#origins.get(name);
    if (known) return reference.kind === "bundled" ? undefined : this.#checkAgreement(edge, origin, known);
    if (this.#leadsBackToTop(edge, local)) {
      this.packages.set(name, this.top);
      return undefined;
    }

    const folder =
      bundled ?? local ?? (reference.kind === "bundled" ? undefined : await this.source(reference));
    const reported = this.problems.length;
    const loaded = folder && (await loadPackage(name, folder, this.problems));
    if (!loaded && field === "testDependencies") return undefined;
    this.#origins.set(name, { origin, file: from.file });
    this.packages.set(name, loaded);
    return loaded || this.problems.length > reported ? loaded : this.#reportAbsence(edge, reference);
  }

  /** Two packages may take one name from different places only where the top one settles it. */
  #checkAgreement(edge: Edge, origin: string, known: Origin): undefined {
    const { top } = this;
    const isSettled = edge.from === top || Object.hasOwn(top.config.testDependencies ?? {}, edge.name);
    if (isSettled || [origin, "", "*"].includes(known.origin)) return;
    this.#report(
      "error",
      edge,
      english(str`It conflicts with ${known.file}, which takes ${edge.name} from ${known.origin}.`),
    );
  }

  #leadsBackToTop({ from, name }: Edge, local?: PackageFolder): boolean {
    const { top } = this;
    return from !== top && name === top.config.name && (!local || local.path === top.folders[0]?.path);
  }

  #reportAbsence(edge: Edge, reference: PackageReference): undefined {
    if (reference.kind === "file")
      return this.#report("error", edge, english(str`There is no pxt.json in ${reference.id}.`));
    const message =
      reference.kind === "bundled"
        ? english("The bundled package is not at hand, so it was not checked.")
        : english(str`The package at ${edge.version} is not at hand, so it was not checked.`);
    this.#report("warning", edge, message);
  }

  #withHighestTag(reference: PackageReference | undefined): PackageReference | undefined {
    if (reference?.kind !== "github") return reference;
    const { repository } = reference;
    const known = this.highestTags.get(repository);
    const tag = known === undefined || isHigherTag(reference.tag, known) ? reference.tag : known;
    this.highestTags.set(repository, tag);
    if (this.#usedTags.has(repository) && this.#usedTags.get(repository) !== tag) this.#usedLowerTag = true;
    this.#usedTags.set(repository, tag);
    return { ...reference, tag };
  }

  #report(severity: Problem["severity"], { from, field, name }: Edge, message: string): undefined {
    this.problems.push({ severity, file: from.file, field: `${field}.${name}`, message });
  }
}
