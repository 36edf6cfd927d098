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

/**
 * Makes all of `makedock/project` the page's `makedockProject`. It is not imported in an `evaluate`, since Chromium 150
 * loses the promise of one that ends as garbage is collected, which so large a module brings on.
 */
export async function importProject(page) {
  const content = 'import * as project from "/dist/project.js"; window.makedockProject = project;';
  await page.addScriptTag({ type: "module", content });
  await page.waitForFunction(() => Boolean(window.makedockProject));
}
