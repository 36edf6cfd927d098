import { dirname, resolve } from "node:path";
import { transform } from "esbuild";
import { rollup } from "rollup";

const SUFFIX = ".worker.js?text";
const PREFIX = "\0worker-text:";

/**
 * Makes `import("./name.worker.js?text")` give the bundled source of `name.worker.ts` as a string. A worker started
 * from that has no address, which an embedder's bundler could lose or another origin could refuse.
 */
export function workerText(sourcePlugins) {
  return {
    name: "worker-text",
    resolveId(specifier, importer) {
      if (!specifier.endsWith(SUFFIX)) return null;
      return PREFIX + resolve(dirname(importer), specifier.replace(/\.js\?text$/, ""));
    },
    async load(id) {
      if (!id.startsWith(PREFIX)) return null;
      // esbuild would bundle each constant as a variable, which slows the emulator.
      const input = `${id.slice(PREFIX.length)}.ts`;
      const bundle = await rollup({ input, plugins: sourcePlugins(), logLevel: "silent" });
      const { output } = await bundle.generate({ format: "iife", inlineDynamicImports: true });
      const minify = { minifyWhitespace: true, minifyIdentifiers: true, legalComments: "none" };
      const { code } = await transform(output[0].code, minify);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}
