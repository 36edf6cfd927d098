import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);
const { paths } = JSON.parse(readFileSync(new URL("tsconfig.json", root), "utf8")).compilerOptions;

/** The source file of each public entry point, such as `makedock/host`. */
export const entryPoints = Object.fromEntries(
  Object.entries(paths).map(([name, [file]]) => [name, fileURLToPath(new URL(file, root))]),
);
