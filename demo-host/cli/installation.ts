import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackageFolder(folder: string): string {
  const isTop = dirname(folder) === folder;
  return isTop || existsSync(join(folder, "package.json")) ? folder : findPackageFolder(dirname(folder));
}

/** The copy of MakeDock that is running: a checkout, or a folder in node_modules. */
export const packageFolder = findPackageFolder(dirname(fileURLToPath(import.meta.url)));

export interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8")) as Manifest;
}
