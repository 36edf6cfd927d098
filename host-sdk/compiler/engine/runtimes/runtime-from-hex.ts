import type { BoardVersion } from "../../../../protocol/data.js";
import { nativeCodeOf, type HexRuntime } from "../../../project/archive/hex-runtime.js";
import type { PxtMainPackage, PxtPackage, PxtRuntimeInfo } from "../pxt-api.js";
import { nativeFiles, packagesFor } from "./native-packages.js";

/**
 * These versions of MakeCode have other C++ than ours, and so other SHAs, but the same functions in the same order.
 * A hex lists only the functions' addresses, so nothing else can show that its runtime fits.
 */
const SAME_FUNCTIONS = ["8.0.18", "8.1.9"];

/** The packages that the project reaches through dependencies that are still as they were in the hex. */
function packagesAsInHex(runtime: HexRuntime, main: PxtMainPackage): Set<PxtPackage> {
  const isUnchanged = ({ id }: PxtPackage): boolean =>
    runtime.dependencies[id] === main.config.writtenDependencies?.[id];
  const reached = new Set([main, ...main.resolvedDependencies().filter(isUnchanged)]);
  for (const one of reached)
    if (one !== main) for (const other of one.resolvedDependencies()) reached.add(other);
  return reached;
}

/** Where the hex did not carry a library, only its release can vouch for the copy at hand. */
function hasSameCode(runtime: HexRuntime, one: PxtPackage, isBundled: boolean): boolean {
  if (isBundled || nativeFiles(one).length === 0) return true;
  const files = Object.fromEntries(nativeFiles(one).map((name) => [name, one.readFile(name)]));
  if (runtime.nativeCode.includes(nativeCodeOf(files))) return true;
  const isAskedFor = one.addedBy.some(
    ({ config }) => config.writtenDependencies?.[one.id]?.replace(/.*#v?/, "") === one.config.version,
  );
  return isAskedFor && !runtime.carried.includes(one.config.name);
}

/** Whether the runtime that came in a project's hex is the one that the project, as it is now, asks for. */
export function fits(
  runtime: HexRuntime,
  board: BoardVersion,
  wanted: PxtRuntimeInfo,
  main: PxtMainPackage,
  isBundled: (name: string) => boolean,
): boolean {
  const part = runtime.boards[board];
  if (!part) return false;
  if (wanted.sha.startsWith(part.sha)) return true;
  if (!SAME_FUNCTIONS.includes(runtime.makecode) || part.functions !== wanted.functions.length) return false;
  if (JSON.stringify(runtime.yotta ?? {}) !== JSON.stringify(main.config.yotta ?? {})) return false;
  const asInHex = packagesAsInHex(runtime, main);
  return packagesFor(main, wanted.appVariant)
    .filter((one) => nativeFiles(one).length > 0 || one.config.yotta)
    .every((one) => asInHex.has(one) && hasSameCode(runtime, one, isBundled(one.id)));
}
