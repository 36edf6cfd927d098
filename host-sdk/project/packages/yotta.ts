import { isJsonObject } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { Problem } from "./config.js";
import type { LoadedPackage } from "./load-package.js";

function flatten(settings: Record<string, unknown> = {}, prefix = ""): [string, unknown][] {
  return Object.entries(settings).flatMap(([key, value]) =>
    isJsonObject(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value] as [string, unknown]],
  );
}

/** CODAL's own settings start with DEVICE. */
const constantName = (key: string): string =>
  key
    .replace(/^codal\./, "device.")
    .replace(/[.-]/g, "_")
    .toUpperCase();

/** The C++ constants that the packages set. They come in dependency order, the top one last. */
export function yottaConstants(packages: LoadedPackage[], problems: Problem[]): Record<string, unknown> {
  const ignoreConflicts = packages.at(-1)?.config.yotta?.ignoreConflicts;
  const settings = new Map(packages.flatMap(({ config }) => flatten(config.yotta?.optionalConfig)));
  const setters = new Map<string, LoadedPackage>();
  for (const current of packages) {
    for (const [key, value] of flatten(current.config.yotta?.config)) {
      const earlier = setters.get(key);
      const [mine, theirs] = [value, settings.get(key)].map((setting) => JSON.stringify(setting));
      if (!earlier || earlier.config.yotta?.configIsJustDefaults) {
        settings.set(key, value);
        setters.set(key, current);
      } else if (mine !== theirs && !ignoreConflicts) {
        const message = english(str`${mine} conflicts with ${theirs} in ${earlier.file}.`);
        problems.push({ severity: "error", file: current.file, field: `yotta.config.${key}`, message });
      }
    }
  }
  return Object.fromEntries(
    [...settings].flatMap(([key, value]) => (value === null ? [] : [[constantName(key), value]])),
  );
}
