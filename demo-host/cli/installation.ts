import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackageFolder(folder: string): string {
  const isTop = dirname(folder) === folder;
  return isTop || existsSync(join(folder, "package.json")) ? folder : findPackageFolder(dirname(folder));
}

/** The copy of MakeDock that is running: a checkout, or a folder in node_modules. */
export const packageFolder = findPackageFolder(dirname(fileURLToPath(import.meta.url)));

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
