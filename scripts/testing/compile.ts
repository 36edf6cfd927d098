import { readFolders } from "../folders.mjs";
import { nodeCompiler, withConfig } from "./node-compiler.js";

let compiler;

/**
 * Compiles with the real MakeCode compiler, and gives the simulator's `binary.js` or, with `native`, a Universal
 * Hex. Throws the compiler's errors. Files without a pxt.json get the standard one, plus `dependencies`.
 * The demo's packages are at hand, and `packages` adds others: `{ name: { "pxt.json": "…", … } }`.
 */
export async function compile(files, { native = false, dependencies = {}, packages = {} } = {}) {
  compiler ??= nodeCompiler();
  const { output, problems, missing } = await compiler.compile({
    files: withConfig(files, dependencies),
    packages: { ...readFolders("packages"), ...packages },
    native,
  });
  if (missing)
    throw new Error(`${missing.packages.join(", ")}: the ${missing.kind} needs MakeCode's services.`);
  if (!output)
    throw new Error(problems.map(({ file, line, message }) => `${file}:${line}: ${message}`).join("\n"));
  return output;
}
