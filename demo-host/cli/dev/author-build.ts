import { existsSync, readdirSync, watch } from "node:fs";
import { join } from "node:path";
import { context, formatMessages, type BuildFailure, type Plugin } from "esbuild";
import { packageFolder } from "../installation.js";

/** Editors save in several steps. */
const SETTLE_MS = 30;
const IGNORED = /^\.|^(node_modules|dist|vendor)$|~$/;

/** Lets an extension run before `npm install`: what it lacks of MakeDock and lit comes from the running copy. */
const borrowPackages: Plugin = {
  name: "borrow-packages",
  setup(build) {
    build.onResolve({ filter: /^(makedock|lit)($|\/)/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const own = await build.resolve(path, { kind, resolveDir, pluginData: true });
      if (own.errors.length === 0) return own;
      const entry = join(packageFolder, "dist", `${path.slice("makedock/".length)}.js`);
      return path.startsWith("makedock/") && existsSync(entry)
        ? { path: entry }
        : build.resolve(path, { kind, resolveDir: packageFolder, pluginData: true });
    });
  },
};

export interface AuthorBuild {
  /** By name, such as `main.js`. */
  outputs: Map<string, Uint8Array>;
  errors: string;
}

/** Bundles the `main.ts` or `main.js` of a folder, if it has one, and reports each build: now, and after every save. */
export async function watchSources(folder: string, onBuild: (build: AuthorBuild) => void): Promise<void> {
  const entry = ["main.ts", "main.js"].map((name) => join(folder, name)).find(existsSync);
  const bundler =
    entry &&
    (await context({
      entryPoints: [entry],
      bundle: true,
      format: "esm",
      target: "es2022",
      sourcemap: "inline",
      outdir: folder,
      write: false,
      allowOverwrite: true,
      logLevel: "silent",
      plugins: [borrowPackages],
    }));

  const build = async (): Promise<void> => {
    try {
      const files = bundler ? ((await bundler.rebuild()).outputFiles ?? []) : [];
      onBuild({
        outputs: new Map(files.map(({ path, contents }) => [path.slice(folder.length + 1), contents])),
        errors: "",
      });
    } catch (error) {
      const { errors, message } = error as BuildFailure;
      onBuild({
        outputs: new Map(),
        errors: errors ? (await formatMessages(errors, { kind: "error" })).join("") : message,
      });
    }
  };
  let latest = build();
  let timer: NodeJS.Timeout;
  watchTree(folder, new Set(), () => {
    clearTimeout(timer);
    timer = setTimeout(() => (latest = latest.then(build)), SETTLE_MS);
  });
  await latest;
}

/** Each folder is watched by itself, since a recursive watch would take in node_modules. */
function watchTree(folder: string, watched: Set<string>, onChange: () => void): void {
  if (watched.has(folder) || !existsSync(folder)) return;
  watched.add(folder);
  const watchChildren = (): void => {
    if (!existsSync(folder)) return void watched.delete(folder);
    const children = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && !IGNORED.test(entry.name),
    );
    for (const { name } of children) watchTree(join(folder, name), watched, onChange);
  };
  watch(folder, (_event, name) => {
    if (name && IGNORED.test(name)) return;
    watchChildren();
    onChange();
  }).on("error", () => watched.delete(folder));
  watchChildren();
}
