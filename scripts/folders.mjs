import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The project's folder. */
export const ROOT = resolve(import.meta.dirname, "..");
const EXAMPLES = "demo-host/examples";

/** The folder of each MakeCode package that MakeDock ships. */
const PACKAGES = {
  chart: "extensions/chart/package",
  "display-shield": "extensions/shield/package",
  example: "demo-host/templates/package",
  filesystem: "extensions/filesystem/package",
  "large-screen-shield": "extensions/shield/package/large-screen",
  "makecode-runtime": "host-sdk/compiler/engine/runtimes/package",
  "offline-flashlog": "host-sdk/compiler/flashlog/package",
  "offline-remote": "host-sdk/compiler/remote/package",
  "sprite-editor": "extensions/sprite-editor/package",
};

/** The files at the top of a folder of the repository, without its tests. */
function readFiles(folder) {
  const entries = readdirSync(join(ROOT, folder), { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && !entry.name.endsWith(".test.ts"));
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(ROOT, folder, name), "utf8")]));
}

/** The files of each of MakeDock's packages, by its name. */
export const readPackages = () =>
  Object.fromEntries(Object.entries(PACKAGES).map(([name, folder]) => [name, readFiles(folder)]));

/** The files of each of the demo's examples, by its folder's name. */
export function readExamples() {
  const names = readdirSync(join(ROOT, EXAMPLES)).sort();
  return Object.fromEntries(names.map((name) => [name, readFiles(join(EXAMPLES, name))]));
}
