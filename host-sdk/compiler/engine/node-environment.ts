// Node's modules are asked for at run time, so that a bundler for the web meets no import of them.
import type { DownloadCache } from "../types.js";
import { remembering } from "./caches.js";
import type { Environment } from "./load-pxt.js";

/** Reads the compiler's assets from the disk, and keeps downloads in `cacheFolder` if there is one. */
export function nodeEnvironment(assets?: string | URL, cacheFolder?: string): Environment {
  const { readFile } = process.getBuiltinModule("node:fs/promises");
  const { join } = process.getBuiltinModule("node:path");
  const { createRequire } = process.getBuiltinModule("node:module");
  const { fileURLToPath } = process.getBuiltinModule("node:url");
  const installed = (): string =>
    join(createRequire(import.meta.url).resolve("makedock/package.json"), "../dist/compiler");
  const folder = (): string =>
    String(assets).startsWith("file:") ? fileURLToPath(assets!) : String(assets ?? installed());
  return {
    readAsset: (name) => readFile(join(folder(), name), "utf8"),
    cache: remembering(cacheFolder ? diskCache(cacheFolder) : undefined),
  };
}

function diskCache(folder: string): DownloadCache {
  const { mkdir, readFile, rename, writeFile } = process.getBuiltinModule("node:fs/promises");
  const { join } = process.getBuiltinModule("node:path");
  const path = (key: string): string => join(folder, encodeURIComponent(key));
  return {
    get: (key) => readFile(path(key), "utf8"),
    async set(key, value) {
      const draft = `${path(key)}.${process.pid}.tmp`;
      await mkdir(folder, { recursive: true });
      await writeFile(draft, value);
      await rename(draft, path(key));
    },
  };
}
