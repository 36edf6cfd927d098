import { existsSync } from "node:fs";
import { buildSync } from "esbuild";

/** Lists what `dist/` now holds for its service worker, with the code that `makedock site` uses. */
export async function writeOfflineRelease() {
  const [{ text }] = buildSync({
    entryPoints: ["demo-host/offline/write-release.ts"],
    bundle: true,
    platform: "node",
    format: "esm",
    write: false,
  }).outputFiles;
  const { writeRelease, WORKER_CODE } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  // A build of some targets may lack these.
  if ([WORKER_CODE, "demo/index.html"].every((path) => existsSync(`dist/${path}`))) writeRelease("dist");
}
