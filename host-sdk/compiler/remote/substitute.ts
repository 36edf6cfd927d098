// The libraries of Maqueen and Cutebot read their remote with one small C++ function, and some reach it in every
// program. The TypeScript in package/ does its work, where the runtime would otherwise have to be downloaded.
import { english } from "../../../protocol/support/localize/english.js";
import type { PxtCompileOptions } from "../engine/pxt-api.js";
import type { Packages } from "../types.js";

const OURS = "offline-remote";
const FILE = "remote.ts";
/** The function as those libraries declare it. Each listens on P16. */
const DECLARATION =
  /shim=(?:DFRobotIR|IRV2|maqueenIRV2)::irCode(\s+function irCode\(\): number \{\s+return )0/g;

/** What the user should know of a hex that was built with `withOurRemote`. */
export const REMOTE_REMARK = english(
  "The infrared remote is read by MakeDock's own code, in place of a library's C++.",
);

/** The same program with our reader of the remote, or nothing if no library declares the one in C++. */
export function withOurRemote(options: PxtCompileOptions, packages: Packages): PxtCompileOptions | undefined {
  const source = packages[OURS]?.[FILE];
  const changed = options.sourceFiles.flatMap((name) => {
    const text = options.fileSystem[name]!;
    const ours = text.replace(DECLARATION, "$1offlineRemote.key()");
    return ours === text ? [] : [[name, ours] as const];
  });
  if (!source || !changed[0]) return undefined;
  const path = `pxt_modules/${OURS}/${FILE}`;
  return {
    ...options,
    sourceFiles: options.sourceFiles.toSpliced(options.sourceFiles.indexOf(changed[0][0]), 0, path),
    fileSystem: { ...options.fileSystem, ...Object.fromEntries(changed), [path]: source },
  };
}
