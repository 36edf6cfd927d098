import { expose } from "comlink";
import { Compiler } from "./compiler.js";
import type { CompileRequest, CompileResult } from "./types.js";

const remembered = new Map<string, string>();

/** The Cache API is missing on plain HTTP, where downloads are kept only until the page closes. */
async function downloads(): Promise<Cache | undefined> {
  return globalThis.caches?.open("makedock-makecode");
}

const cacheKey = (key: string): string => `/makecode-cache/${encodeURIComponent(key)}`;

let compiler: Compiler;

const api = {
  start(assetsUrl: string, serviceUrl?: string): void {
    const read = async (name: string): Promise<string | undefined> => {
      const response = await fetch(new URL(name, assetsUrl));
      return response.ok ? response.text() : undefined;
    };
    compiler = new Compiler({
      serviceUrl,
      async readAsset(name) {
        // Asking for a runtime that is not there would log an error, or get a server's fallback page.
        const isAbsent = name.startsWith("hexcache/") && !(await read("runtimes.json"))?.includes(name);
        return isAbsent ? undefined : read(name);
      },
      cache: {
        get: async (key) => remembered.get(key) ?? (await (await downloads())?.match(cacheKey(key)))?.text(),
        async set(key, value) {
          remembered.set(key, value);
          await (await downloads())?.put(cacheKey(key), new Response(value));
        },
      },
    });
  },
  compile: (request: CompileRequest): Promise<CompileResult> => compiler.compile(request),
};

export type CompilerApi = typeof api;
expose(api);
