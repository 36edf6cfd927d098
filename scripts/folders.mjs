import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const DEMO_HOST = fileURLToPath(new URL("../demo-host", import.meta.url));

function readFiles(folder) {
  const entries = readdirSync(folder, { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && !entry.name.endsWith(".test.ts"));
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(folder, name), "utf8")]));
}

/** The files of every folder with a pxt.json under `demo-host/packages` or `demo-host/examples`, by its name. */
export function readFolders(kind) {
  const parent = join(DEMO_HOST, kind);
  const names = readdirSync(parent).filter((name) => existsSync(join(parent, name, "pxt.json")));
  return Object.fromEntries(names.sort().map((name) => [name, readFiles(join(parent, name))]));
}
