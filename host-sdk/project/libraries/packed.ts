import type { MakeDockError } from "../../../protocol/errors.js";
import { parseJsonFile } from "../../../protocol/formats/json-file.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { asPackage, formatGitHub, isHigherTag, parseGitHub } from "./reference.js";

/** MakeCode's file for the libraries that travel with a project: their files, by the version that names them. */
export const PACKED_FILE = "_packaged-extensions.json";

/** GitHub does not tell capitals apart in a repository's name. */
function keyOf(version: string): string {
  const reference = parseGitHub(version);
  return reference ? formatGitHub({ ...reference, repository: reference.repository.toLowerCase() }) : version;
}

/** The libraries that a project carries with it. */
export class PackedLibraries {
  /** Why the packed file cannot be read, if it cannot. It then counts as empty. */
  readonly damage?: MakeDockError;
  readonly #stored: Record<string, unknown> = {};
  readonly #byKey: Map<string, unknown>;

  constructor(private readonly project: Readonly<ProjectFiles>) {
    try {
      if (project[PACKED_FILE]?.trim()) this.#stored = parseJsonFile(PACKED_FILE, project[PACKED_FILE]);
    } catch (error) {
      this.damage = error as MakeDockError;
    }
    this.#byKey = new Map(Object.entries(this.#stored).map(([version, files]) => [keyOf(version), files]));
  }

  exactly(version: string): ProjectFiles | undefined {
    return asPackage(this.#byKey.get(keyOf(version)));
  }

  /** MakeCode packs a library under the tag that it settled on, which may be higher than the one that was asked for. */
  noOlderThan(version: string): ProjectFiles | undefined {
    const [place, tag] = keyOf(version).split("#");
    const fits = ([itsPlace, itsTag]: string[]): boolean => itsPlace === place && !isHigherTag(tag, itsTag);
    return asPackage([...this.#byKey].find(([key]) => fits(key.split("#")))?.[1]);
  }

  /** A copy under `pxt_modules/NAME/` among the project's files. */
  installed(name: string): ProjectFiles | undefined {
    const prefix = `pxt_modules/${name}/`;
    const inside = Object.entries(this.project).filter(([path]) => path.startsWith(prefix));
    return asPackage(Object.fromEntries(inside.map(([path, text]) => [path.slice(prefix.length), text])));
  }

  /** The project's files, with these libraries packed as well. */
  adding(libraries: [version: string, files: ProjectFiles][]): ProjectFiles {
    const added = libraries.filter(([version]) => !Object.hasOwn(this.#stored, version));
    if (added.length === 0) return { ...this.project };
    if (this.damage) throw this.damage;
    return {
      ...this.project,
      [PACKED_FILE]: JSON.stringify({ ...this.#stored, ...Object.fromEntries(added) }),
    };
  }
}
