import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { PackageFolder, PackageSource } from "makedock/project";
import { readTextIfAny } from "./files.js";

/** A package on the disk. Its path is the real one, so that two ways to one folder are known for the same. */
export function diskFolder(folder: string): PackageFolder {
  const real = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  const near = relative(".", real);
  return {
    path: (isAbsolute(near) || near.startsWith(`..${sep}..`) ? real : near || ".").split(sep).join("/"),
    read: (file) => readTextIfAny(join(real, file)),
    open: (path) => diskFolder(resolve(real, path)),
  };
}

/** The packages that `pxt install` has put beside a project. */
export function installedPackages(folder: string): PackageSource {
  return async ({ name }) => {
    const installed = diskFolder(join(folder, "pxt_modules", name));
    return (await installed.read("pxt.json")) !== undefined ? installed : undefined;
  };
}
