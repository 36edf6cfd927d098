import { isJsonObject, withoutByteOrderMark } from "../../../protocol/formats/json-file.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import type { FileChanges, ProjectFiles } from "../../host/contracts.js";
import { editConfig, type PackageConfig } from "../packages/config.js";
import { changesBetween } from "../store/file-changes.js";
import type { Library } from "../libraries/gather.js";
import { PackedLibraries } from "../libraries/packed.js";
import { dependenciesOf, isRemote } from "../libraries/reference.js";
import { RUNTIME_FILE } from "./own-files.js";

/** The editor's record of edits, which it leaves out of a hex as well. */
const HISTORY_FILE = "_history";

/** A project in a form that MakeCode can build, and the changes that turn it back. */
export interface PortableProject {
  /** As MakeCode needs them. */
  files: ProjectFiles;
  /** The changes that give the project back as it was. */
  original: FileChanges;
}

/** MakeCode ignores a package that it does not know, which suits one that is only an extension's page. */
function needsCarrying({ files, versions: [version = "*"], isInMakeCode }: Library): boolean {
  const listed = looseConfig(files).files;
  if (isInMakeCode || isRemote(version) || version.startsWith("pkg:")) return false;
  return version !== "*" || (Array.isArray(listed) && listed.length > 0);
}

/**
 * Gives a project all that MakeCode needs to build it. Libraries from the web are packed in MakeCode's own way. Any
 * other becomes a file of the project, named by a `pkg:` version.
 */
export function portable(project: Readonly<ProjectFiles>, libraries: Map<string, Library>): PortableProject {
  const downloads = [...libraries.values()].flatMap(({ files, versions, isSubstitute }) =>
    isSubstitute ? [] : versions.filter(isRemote).map((version): [string, ProjectFiles] => [version, files]),
  );
  const whole = new PackedLibraries(project).adding(downloads);
  delete whole[HISTORY_FILE];
  // The hex is that runtime.
  delete whole[RUNTIME_FILE];

  const files = Object.fromEntries(
    Object.entries(whole).filter(([name]) => !name.startsWith("pxt_modules/")),
  );
  const carriers: string[] = [];
  const renamed = new Map<string, string>();
  const configFor = (owner: ProjectFiles, finish?: (config: PackageConfig) => void): string => {
    const changes = dependenciesOf(owner).flatMap(({ name, version }) => {
      if (libraries.get(name)?.isLeftOut) return [[name, undefined]];
      const needed = versionFor(name);
      return needed && needed !== version && !isRemote(version) ? [[name, needed]] : [];
    });
    const text = withoutByteOrderMark(owner["pxt.json"]!);
    if (changes.length === 0) return text;
    return editConfig(text, (config) => {
      Object.assign(config.dependencies, Object.fromEntries(changes));
      finish?.(config);
    });
  };
  const versionFor = (name: string): string | undefined => {
    const library = libraries.get(name);
    if (!library || !needsCarrying(library)) return library?.versions[0];
    if (!renamed.has(name)) {
      const carrier = `${name}.package.json`;
      renamed.set(name, `pkg:${carrier}`);
      carriers.push(carrier);
      files[carrier] = JSON.stringify({ ...library.files, "pxt.json": configFor(library.files) });
    }
    return renamed.get(name);
  };
  files["pxt.json"] = configFor(
    whole,
    (config) => (config.files = [...new Set([...config.files, ...carriers])]),
  );

  return { files, original: changesBetween(files, whole) };
}

/** Undoes the changes that were made to a project for MakeCode's sake. */
export function restored(files: ProjectFiles, original: unknown): ProjectFiles {
  const all = Object.entries({ ...files, ...(isJsonObject(original) && original) });
  return Object.fromEntries(all.filter((entry): entry is [string, string] => typeof entry[1] === "string"));
}
