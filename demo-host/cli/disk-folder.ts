import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import type { PackageFolder } from "makedock/project";
import { LARGEST_PROJECT } from "../../host-sdk/project/archive/listing.js";
import { readTextIfAny } from "./files.js";

/** A package on the disk. Its path is the real one, so that two ways to one folder are known for the same. `total` counts all that is read through it. */
export function diskFolder(folder: string, total = { length: 0 }): PackageFolder {
  const real = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  const near = relative(".", real);
  return {
    path: (isAbsolute(near) || near.startsWith(`..${sep}..`) ? real : near || ".").split(sep).join("/"),
    async read(file) {
      const text = await readTextIfAny(join(real, file));
      if ((total.length += text?.length ?? 0) <= LARGEST_PROJECT) return text;
      throw new Error(`${join(folder, file)}: A project may hold at most ${LARGEST_PROJECT / 2 ** 20} MiB.`);
    },
    open: (path) => diskFolder(resolve(real, path), total),
  };
}
