import { looseJson } from "../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../host/contracts.js";

/** The name of a project's configuration. */
export const CONFIG = "pxt.json";
/** The file that holds a project's blocks. */
export const MAIN_BLOCKS = "main.blocks";
/** The file that holds a project's TypeScript. */
export const MAIN_TS = "main.ts";
/** The file that holds a project's MakeCode Python. */
export const MAIN_PY = "main.py";
/** One program in three languages. MakeCode writes `main.ts` from whichever of the others is being edited. */
export const MAIN_FILES = [MAIN_BLOCKS, MAIN_TS, MAIN_PY];

/** Libraries, which the editor gets as packages, a hex's runtime, and MakeCode's own records. */
const KEPT_APART = /^pxt_modules\/|^(_packaged-extensions\.json|_runtime\.json|_history|\.simstate\.json)$/;

/** The files that the editor and the store keep in step. */
export function sharedFiles(files: Readonly<ProjectFiles>): ProjectFiles {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !KEPT_APART.test(name)));
}

/** A free name for a second version of a file. Its ending keeps it from being compiled. */
export function nameForCopy(name: string, label: string, files: Readonly<ProjectFiles>): string {
  for (let count = 1; ; count++) {
    const candidate = `${name}.${label}${count > 1 ? `-${count}` : ""}.txt`;
    if (!Object.hasOwn(files, candidate)) return candidate;
  }
}

/** A `pxt.json` that lists these files too, since MakeCode shows and saves no others. */
export function listingFiles(configText: string, names: readonly string[]): string {
  const config = looseJson(configText);
  if (!Array.isArray(config?.files)) return configText;
  const files = [...new Set([...(config.files as unknown[]), ...names])];
  return files.length === config.files.length
    ? configText
    : `${JSON.stringify({ ...config, files }, null, 4)}\n`;
}
