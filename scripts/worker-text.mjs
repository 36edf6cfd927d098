import { dirname, resolve } from "node:path";
import { build } from "esbuild";
import { entryPoints } from "./entry-points.mjs";

const SUFFIX = ".worker.js?text";
const PREFIX = "\0worker-text:";

/**
 * Makes `import("./name.worker.js?text")` give the bundled source of `name.worker.ts` as a string. A worker started
 * from that has no address, which an embedder's bundler could lose or another origin could refuse.
 */
export function workerText() {
  return {
    name: "worker-text",
    resolveId(specifier, importer) {
      if (!specifier.endsWith(SUFFIX)) return null;
      return PREFIX + resolve(dirname(importer), specifier.replace(/\.js\?text$/, ""));
    },
    async load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const { outputFiles } = await build({
        entryPoints: [`${id.slice(PREFIX.length)}.ts`],
        alias: entryPoints,
        bundle: true,
        minify: true,
        target: "es2022",
        legalComments: "none",
        write: false,
      });
      return `export default ${JSON.stringify(outputFiles[0].text)};`;
    },
  };
}
