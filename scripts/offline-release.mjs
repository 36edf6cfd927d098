import { existsSync } from "node:fs";
import { importSource } from "./import-source.mjs";

/** Lists what `dist/` now holds for its service worker, with the code that `makedock site` uses. */
export async function writeOfflineRelease() {
  const { writeRelease, WORKER_CODE } = await importSource("demo-host/offline/write-release.ts");
  // A build of some targets may lack these.
  if ([WORKER_CODE, "demo/index.html"].every((path) => existsSync(`dist/${path}`))) writeRelease("dist");
}
