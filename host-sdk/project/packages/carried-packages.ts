import { isJsonObject, parseJsonFile } from "../../../protocol/formats/json-file.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { fileText } from "../store/file-changes.js";
import { memoryFolder, parseVersion, type PackageReference, type PackageSource } from "./source.js";

const PACKED_FILE = "_packaged-extensions.json";

/** Without the tag: MakeCode packs a library under the one that it settled on. */
function placeOf(reference?: PackageReference): string | undefined {
  if (reference?.kind === "github") return `${reference.repository}/${reference.folder}`;
  return reference?.kind === "bundled" ? undefined : reference?.id;
}

function packedIn(project: Readonly<ProjectFiles>): [version: string, files: unknown][] {
  try {
    return Object.entries(parseJsonFile(PACKED_FILE, project[PACKED_FILE] ?? "{}"));
  } catch {
    // The compiler reports that.
    return [];
  }
}

/** The libraries that a project has among its files, as one from a hex does. Undefined if it has none. */
export function carriedPackages(project: Readonly<ProjectFiles>): PackageSource | undefined {
  const packed = packedIn(project);
  const hasModules = Object.keys(project).some((name) => name.startsWith("pxt_modules/"));
  if (packed.length === 0 && !hasModules) return undefined;
  return (reference) => {
    const path = `pxt_modules/${reference.name}`;
    if (project[`${path}/pxt.json`])
      return { path, read: async (file) => fileText(project, `${path}/${file}`) };
    const place = placeOf(reference);
    const [, files] = packed.find(([version]) => place && placeOf(parseVersion("", version)) === place) ?? [];
    return isJsonObject(files) ? memoryFolder(files as ProjectFiles, path) : undefined;
  };
}
