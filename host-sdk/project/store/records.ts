import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { projectName } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";

/** The version of the database and of each project in it. */
export const STORE_VERSION = 1;

/** What is stored about a project, beside its files. */
export interface ProjectRecord {
  version: number;
  name: string;
  /** Milliseconds since 1970. */
  modified: number;
  /** New with each write, so that a tab can tell whether its copy is current without reading the files. */
  revision: string;
  fileNames: string[];
}

/** `crypto.randomUUID` is missing from pages on plain HTTP. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join("");
}

/** A project keeps its last name while its pxt.json is half typed. */
export function recordFor(files: Readonly<ProjectFiles>, previous?: ProjectRecord): ProjectRecord {
  return {
    ...previous,
    version: STORE_VERSION,
    name: projectName(files, previous?.name),
    modified: Date.now(),
    revision: randomId(),
    fileNames: Object.keys(files),
  };
}

/** The error for a stored project that cannot be read. */
export function damaged(cause: string): MakeDockError {
  return new MakeDockError(
    "storage",
    english(str`The stored project is damaged: ${cause}. It was left as it is.`),
  );
}

/** Why this version of MakeDock must leave a stored record alone, if it must. */
export function recordProblem(stored: unknown): MakeDockError | undefined {
  const { version, name, modified, revision, fileNames } = Object(stored) as Record<string, unknown>;
  if (typeof version === "number" && version > STORE_VERSION) {
    return new MakeDockError(
      "storage",
      english(str`The project was saved by a newer MakeDock (format ${version}). It was left as it is.`),
    );
  }
  const sound =
    version === STORE_VERSION &&
    typeof name === "string" &&
    typeof modified === "number" &&
    typeof revision === "string" &&
    Array.isArray(fileNames) &&
    fileNames.every((file) => typeof file === "string");
  return sound ? undefined : damaged(english("its record cannot be read"));
}
