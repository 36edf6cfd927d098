import { parseJsonFile } from "../../../protocol/formats/json-file.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { asPackage, formatGitHub, parseGitHub } from "./reference.js";

/** MakeCode's file for the libraries that travel with a project: their files, by the version that names them. */
export const PACKED_FILE = "_packaged-extensions.json";

export const MAX_LIBRARIES = 64;

/** GitHub does not tell capitals apart in a repository's name. */
function keyOf(version: string): string {
  const reference = parseGitHub(version);
  return reference ? formatGitHub({ ...reference, repository: reference.repository.toLowerCase() }) : version;
}

/** The libraries that a project carries with it. */
export class PackedLibraries {
  readonly #stored: Record<string, unknown>;
  readonly #byKey: Map<string, unknown>;

  constructor(private readonly project: Readonly<ProjectFiles>) {
    this.#stored = project[PACKED_FILE]?.trim() ? parseJsonFile(PACKED_FILE, project[PACKED_FILE]) : {};
    this.#byKey = new Map(Object.entries(this.#stored).map(([version, files]) => [keyOf(version), files]));
  }

  exactly(version: string): ProjectFiles | undefined {
    return asPackage(this.#byKey.get(keyOf(version)));
  }

  /** MakeCode packs a library under the tag that it settled on, which need not be the one that was asked for. */
  withAnyTag(version: string): ProjectFiles | undefined {
    const untagged = (key: string): string => key.replace(/#.*/, "");
    const wanted = untagged(keyOf(version));
    const key = [...this.#byKey.keys()].find((key) => untagged(key) === wanted);
    return this.exactly(version) ?? asPackage(key && this.#byKey.get(key));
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
    return {
      ...this.project,
      [PACKED_FILE]: JSON.stringify({ ...this.#stored, ...Object.fromEntries(added) }),
    };
  }
}
