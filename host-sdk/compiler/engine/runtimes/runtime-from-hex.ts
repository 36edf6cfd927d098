import type { BoardVersion } from "../../../../protocol/data.js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { nativeCodeOf, type HexRuntime } from "../../../project/archive/hex-runtime.js";
import type { PxtMainPackage, PxtPackage, PxtRuntimeInfo } from "../pxt-api.js";
import { nameOf, nativeFiles, packagesFor } from "./native-packages.js";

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

/** If the hex did not carry a library, the copy at hand counts as the same only if it is the release that was asked for. */
function hasSameCode(runtime: HexRuntime, one: PxtPackage, isBundled: boolean): boolean {
  if (isBundled || nativeFiles(one).length === 0) return true;
  const files = Object.fromEntries(nativeFiles(one).map((name) => [name, one.readFile(name)]));
  if (runtime.nativeCode.includes(nativeCodeOf(files))) return true;
  const isAskedFor = one.addedBy.some(
    ({ config }) => config.writtenDependencies?.[one.id]?.replace(/.*#v?/, "") === one.config.version,
  );
  return isAskedFor && !runtime.carried.includes(one.config.name);
}

/** Why the runtime that came in a project's hex is not the one that the project now asks for. Undefined if it is. */
export function whyUnfit(
  runtime: HexRuntime,
  board: BoardVersion,
  wanted: PxtRuntimeInfo,
  main: PxtMainPackage,
  isBundled: (name: string) => boolean,
): string | undefined {
  const part = runtime.boards[board];
  if (!part) return english(str`it is not for a ${board}`);
  if (wanted.sha.startsWith(part.sha)) return undefined;
  if (!SAME_FUNCTIONS.includes(runtime.makecode))
    return english(str`MakeCode ${runtime.makecode} built it from other C++ or settings`);
  if (JSON.stringify(runtime.yotta ?? {}) !== JSON.stringify(main.config.yotta ?? {}))
    return english("the settings have changed");
  const asInHex = packagesAsInHex(runtime, main);
  const changed = packagesFor(main, wanted.appVariant)
    .filter((one) => nativeFiles(one).length > 0 || one.config.yotta)
    .find((one) => !asInHex.has(one) || !hasSameCode(runtime, one, isBundled(one.id)));
  const release = changed && runtime.dependencies[changed.id]?.split("#")[1];
  if (release)
    return english(str`it was built with ${changed.id} ${release}, and the copy at hand is another`);
  if (changed) return english(str`it was not built with this copy of ${nameOf(changed)}`);
  return part.functions === wanted.functions.length
    ? undefined
    : english("it was built with other libraries");
}
