import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";

const WORKER_URL = /new URL\("(\.[^"]+\.worker)\.js", import\.meta\.url\)/g;

/** Builds each `new URL("./name.worker.js", import.meta.url)` from `name.worker.ts`, as a chunk of its own. */
export function workers() {
  return {
    name: "workers",
    transform(code, importer) {
      const linked = code.replace(WORKER_URL, (_match, path) => {
        const id = resolve(dirname(importer), `${path}.ts`);
        const chunk = this.emitFile({ type: "chunk", id, name: basename(path) });
        return `new URL(import.meta.ROLLUP_FILE_URL_${chunk})`;
      });
      return linked === code ? null : { code: linked, map: null };
    },
  };
}

/** Imports a `.css` file as its text, for lit's `unsafeCSS`. */
export function cssAsText() {
  return {
    name: "css-as-text",
    load: (id) =>
      id.endsWith(".css") ? `export default ${JSON.stringify(readFileSync(id, "utf8"))};` : null,
  };
}

export function copyFile(path) {
  return {
    name: "copy-file",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: basename(path), source: readFileSync(path) });
    },
  };
}
