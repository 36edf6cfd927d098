import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** A plugin that adds files to a bundle. `filesOf` gets the bundle, and gives their contents by name. */
export function addingFiles(name, filesOf) {
  return {
    name,
    generateBundle(_options, bundle) {
      for (const [fileName, source] of Object.entries(filesOf(bundle)))
        this.emitFile({ type: "asset", fileName, source });
    },
  };
}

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

const ICON_IMPORT = /import \{([^}]*)\} from "lucide";/g;
const ICON_INDEX = fileURLToPath(import.meta.resolve("lucide/dist/esm/lucide.mjs"));

/** Imports each icon from its own file. Through lucide's index, every page would read two thousand of them. */
export function singleIcons() {
  const index = readFileSync(ICON_INDEX, "utf8");
  return {
    name: "single-icons",
    transform(code, id) {
      const importOf = (specifier) => {
        const [name, local = name] = specifier.trim().split(" as ");
        const file = new RegExp(`default as ${name}\\b[^}]*\\} from '\\./(.*)'`).exec(index)?.[1];
        if (!file) this.error(`${id} imports ${name}, which is no icon of lucide.`);
        return `import ${local} from "lucide/dist/esm/${file}";`;
      };
      // Later lines keep their numbers, so that source maps stay right.
      const direct = code.replace(
        ICON_IMPORT,
        (match, names) => names.split(",").map(importOf).join("") + match.replace(/[^\n]/g, ""),
      );
      return direct === code ? null : { code: direct, map: null };
    },
  };
}

/** Puts a chunk in a folder that is marked as free of side effects, so that an embedder's bundler drops it if unused. */
export function droppableChunk(name) {
  const folder = `chunks/${name}`;
  const manifest = `${JSON.stringify({ type: "module", sideEffects: false })}\n`;
  return {
    ...addingFiles("droppable-chunk", () => ({ [`${folder}/package.json`]: manifest })),
    outputOptions: (options) => ({
      ...options,
      chunkFileNames: (chunk) =>
        chunk.name === name ? `${folder}/[name]-[hash].js` : options.chunkFileNames,
    }),
  };
}

/** Copies a file to the top of a bundle's folder. */
export const copyFile = (path) => addingFiles("copy-file", () => ({ [basename(path)]: readFileSync(path) }));

/** A file, since `default-src 'self'` forbids a `data:` address. */
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#5a3fe0"/><path d="M4 12V4l4 5 4-5v8" fill="none" stroke="#fff" stroke-width="2" stroke-linejoin="round"/></svg>`;

const OLD_BROWSER = readFileSync(new URL("old-browser.js", import.meta.url), "utf8");

/** The index.html of a page that is one custom element. `head` has further elements. */
export function pageShell(title, tag, head = []) {
  const source = (elements) => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${title}</title>
    <link rel="icon" href="icon.svg" />${elements.map((element) => `\n    ${element}`).join("")}
    <script defer src="old-browser.js"></script>
    <script type="module" src="main.js"></script>
  </head>
  <body>
    <${tag}></${tag}>
  </body>
</html>
`;
  return addingFiles("page-shell", (bundle) => {
    // The browser would learn of these only once it has the whole of main.js.
    const preloads = bundle["main.js"].imports.map((file) => `<link rel="modulepreload" href="${file}" />`);
    return { "index.html": source([...head, ...preloads]), "icon.svg": ICON, "old-browser.js": OLD_BROWSER };
  });
}

/** A minifier leaves the indentation inside lit's templates. Models generate code, whose indentation matters. */
export function compactTemplates() {
  return {
    name: "compact-templates",
    transform(code, id) {
      if (!/extensions[\\/](?!.*[\\/]model[\\/]).*\.ts$/.test(id)) return null;
      const compactCss = (css) => css.replace(/\/\*.*?\*\//gs, "").replace(/\s*([{};,])\s*|(:)\s+/g, "$1$2");
      return { code: code.replace(/css`[^`]*`/g, compactCss).replace(/\n\s+/g, "\n"), map: null };
    },
  };
}
