import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./folders.mjs";

const { paths } = JSON.parse(readFileSync(join(ROOT, "tsconfig.json"), "utf8")).compilerOptions;

/** The source file of each public entry point, such as `makedock/host`. */
export const entryPoints = Object.fromEntries(
  Object.entries(paths).map(([name, [file]]) => [name, join(ROOT, file)]),
);
