import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackageFolder(folder: string): string {
  const isTop = dirname(folder) === folder;
  return isTop || existsSync(join(folder, "package.json")) ? folder : findPackageFolder(dirname(folder));
}

/** The copy of MakeDock that is running: a checkout, or a folder in node_modules. */
export const packageFolder = findPackageFolder(dirname(fileURLToPath(import.meta.url)));

/** Where the command keeps a download of this name. */
export const cachePath = (name: string): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "makedock", name);

/** The parts of MakeDock's own `package.json` that the command uses. */
export interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

/** Reads the `package.json` of this copy of MakeDock. */
export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8")) as Manifest;
}

/** The large parts of `dist/`, which an extension's committed copy of MakeDock leaves out. */
export const EDITOR_PARTS = ["demo", "extensions", "compiler", "makecode"];
/** Where an extension's folder has them instead. Git ignores it. */
export const EDITOR_COPY = ".makedock";

/**
 * The folder that holds those parts.
 * @throws in a clone of an extension, which lacks them.
 */
export function editorFolder(): string {
  const places = [join(packageFolder, "dist"), join(packageFolder, "..", "..", EDITOR_COPY), EDITOR_COPY];
  const found = places.find((place) => EDITOR_PARTS.some((part) => existsSync(join(place, part))));
  if (found) return found;
  throw new Error(
    `This copy of MakeDock has no editor, as ${EDITOR_COPY}/ is not committed. Run the command from a whole MakeDock, or copy its dist/ to ${EDITOR_COPY}/.`,
  );
}
