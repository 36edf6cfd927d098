import { existsSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { ROOT } from "../folders.mjs";

/**
 * The folders whose messages are translated together, so that a page loads only what it can show. An area's XLIFF
 * files are in `locales/` of its first folder. A file belongs to the first area that has it.
 */
export const AREAS = {
  board: ["host-sdk/board"],
  host: ["host-sdk", "protocol", "extensions/sdk/client"],
  widgets: ["extensions/sdk"],
  chart: ["extensions/chart"],
  filesystem: ["extensions/filesystem"],
  shield: ["extensions/shield"],
  "sprite-editor": ["extensions/sprite-editor"],
  demo: ["demo-host/editor"],
};

/** Where an area's XLIFF files are. */
export const xliffFolder = (area) => join(ROOT, AREAS[area][0], "locales");

/** The languages that there are XLIFF files for. */
export function languages() {
  const names = Object.keys(AREAS).flatMap((area) =>
    existsSync(xliffFolder(area)) ? readdirSync(xliffFolder(area)) : [],
  );
  return [...new Set(names.filter((name) => name.endsWith(".xlf")).map((name) => name.slice(0, -4)))].sort();
}

const areaOf = (file) =>
  Object.keys(AREAS).find((area) => AREAS[area].some((folder) => file.startsWith(`${folder}/`)));

/** An area's source files, by their paths in the project. */
export function filesOf(area) {
  return AREAS[area]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map(
        (path) => `${folder}/${path.replaceAll(sep, "/")}`,
      ),
    )
    .filter((file) => /(?<!\.test|\.d)\.ts$/.test(file) && areaOf(file) === area)
    .sort();
}
