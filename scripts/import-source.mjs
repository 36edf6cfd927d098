import { buildSync } from "esbuild";

/** Imports what these TypeScript files export, which Node 20 cannot do by itself. */
export function importSource(...paths) {
  const stdin = { contents: paths.map((path) => `export * from "./${path}";`).join(""), resolveDir: "." };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    platform: "node",
    format: "esm",
    write: false,
  }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}
