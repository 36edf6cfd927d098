// The one way from an extension's sources to its page, for `dev` and for `bundle`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { build, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { packageFolder } from "../installation.js";
import { IGNORED } from "./watch-sources.js";

const SOURCE = /\.([cm]?tsx?|jsx)$|^(package(-lock)?|tsconfig.*)\.json$|^vite\.config\./i;
const MAIN_FILES = ["main.ts", "main.tsx", "main.jsx", "main.js"];
const CONFIG_FILES = ["vite.config.ts", "vite.config.js", "vite.config.mjs"];

/** A page's files by their path in it. An asset is read only when it is needed. */
export type Page = Map<string, () => string | Uint8Array>;

/** The folder with the page's `index.html`. */
export function sourceFolder(project: string): string {
  const folder = [resolve(project, "src"), resolve(project)].find((path) =>
    existsSync(join(path, "index.html")),
  );
  if (!folder) throw new Error(`${project}: there is no index.html in it, or in its src folder.`);
  return folder;
}

/** Links are left out, since they may lead to what must not be published. */
function filesIn(folder: string, prefix = ""): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name;
    // Only at the top do `dist` and `vendor` name what is not the page's.
    if (prefix ? /^\.|^node_modules$|~$/.test(entry.name) : IGNORED.test(entry.name)) return [];
    if (entry.isDirectory()) return filesIn(folder, `${path}/`);
    return entry.isFile() ? [path] : [];
  });
}

/** Lets an extension run before `npm install`: what it lacks of MakeDock and lit comes from the running copy. */
const borrowPackages: Plugin = {
  name: "borrow-packages",
  enforce: "pre",
  resolveId: {
    filter: { id: /^(makedock|lit|@lit\/localize)($|\/)/ },
    async handler(id, importer) {
      const own = await this.resolve(id, importer);
      const entry = join(packageFolder, "dist", `${id.slice("makedock/".length)}.js`);
      if (own || (id.startsWith("makedock/") && existsSync(entry))) return own ?? entry;
      return this.resolve(id, join(packageFolder, "package.json"));
    },
  },
};

/** A page may load `main.js`, which is what its `main.ts` or `main.tsx` becomes. */
const mainScript: Plugin = {
  name: "main-script",
  transformIndexHtml: {
    order: "pre",
    handler(html, { filename }) {
      const main = MAIN_FILES.find((name) => existsSync(join(dirname(filename), name)));
      const tag = /<script\b[^>]*\bsrc=["']?(?:\.\/)?main\.js\b[^>]*>/i;
      return main ? html.replace(tag, `<script type="module" src="./${main}">`) : html;
    },
  },
};

/** Vite's message, with the lines around the fault. Its stack trace is of no use to an author. */
function describeFailure(error: Error): string {
  const { errors = [error] } = error as { errors?: Error[] };
  const text = stripVTControlCharacters(errors.map(({ message }) => message).join("\n")).replace(
    /\n\s+at .*/g,
    "",
  );
  const missing = /failed to resolve import "([^".][^"]*)" from "([^"]+)"/.exec(text);
  return missing ? `${missing[2]}: "${missing[1]}" is not installed. Run npm install.` : text;
}

async function compile(config: InlineConfig): Promise<Rolldown.RolldownOutput["output"]> {
  try {
    return ((await build(config)) as Rolldown.RolldownOutput).output;
  } catch (cause) {
    throw new Error(describeFailure(cause as Error), { cause });
  }
}

/** Every file beside the page is part of it, unless it is a source. Those in `public` go to its top. */
export async function buildPage(project: string, mode: "development" | "production"): Promise<Page> {
  const root = sourceFolder(project);
  const files = filesIn(root);
  const page: Page = new Map(
    files
      .filter((path) => !SOURCE.test(path))
      .map((path) => [path.replace(/^public\//, ""), () => readFileSync(join(root, path))]),
  );
  // Without any source it is a static page already.
  if (!files.some((path) => /\.(tsx?|jsx)$|^main\.js$/i.test(path))) return page;

  const isDebugged = mode === "development";
  const output = await compile({
    root,
    mode,
    base: "./",
    configFile: CONFIG_FILES.map((name) => resolve(project, name)).find(existsSync) ?? false,
    envDir: resolve(project),
    logLevel: "silent",
    plugins: [borrowPackages, mainScript],
    build: {
      write: false,
      minify: !isDebugged,
      sourcemap: isDebugged && "inline",
      // Inlined files would need data: in the page's content security policy.
      assetsInlineLimit: 0,
      rolldownOptions: {
        input: files
          .filter((path) => /\.html$/i.test(path) && !path.startsWith("public/"))
          .map((path) => join(root, path)),
        output: {
          entryFileNames: ({ facadeModuleId }) =>
            resolve(facadeModuleId ?? "") === join(root, "index.html")
              ? "main.js"
              : "assets/[name]-[hash].js",
        },
      },
    },
  });
  for (const file of output) page.set(file.fileName, () => (file.type === "chunk" ? file.code : file.source));
  return page;
}
