import { english } from "../../../../protocol/support/localize/english.js";
import { isNativeFile } from "../../../project/archive/hex-runtime.js";
import type { PxtMainPackage, PxtPackage } from "../pxt-api.js";

/** How a message names a package. */
export const nameOf = ({ id }: PxtPackage): string => (id === "this" ? english("this project") : id);

/** The names of a package's C, C++ and assembly files that only the compile service can build. */
export const nativeFiles = (pxtPackage: PxtPackage): string[] => pxtPackage.getFiles().filter(isNativeFile);

/** The packages that go into the runtime of one version of the board, chosen as pxt chooses them. */
export function packagesFor(main: PxtMainPackage, variant: string): PxtPackage[] {
  return main
    .sortedDeps(true)
    .filter((one) => ![one, ...one.resolvedDependencies()].some((other) => other.disablesVariant(variant)));
}
