import { basename } from "node:path";
import { build } from "esbuild";

/** Left out of the bundle, so that `instanceof` holds for the errors of what a test imports from /dist/ later. */
const sharedErrors = {
  name: "shared-errors",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/errors-[\w-]+\.js$/ }, ({ path }) => ({
      path: `/dist/chunks/${basename(path)}`,
      external: true,
    })),
};

/** The built host as an embedder's bundler would give it: one small file in place of 28, which hold 1.4 MB. */
export async function bundledHost() {
  const contents = `export { ExtensionHost } from "./dist/host.js";
    export { MemoryProject } from "./dist/project.js";`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
    plugins: [sharedErrors],
  });
  return outputFiles[0].text;
}
