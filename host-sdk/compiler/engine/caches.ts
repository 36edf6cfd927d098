import type { DownloadCache } from "../types.js";

/** A cache in memory before a lasting one. If that is absent, full or refused, downloads still work. */
export function remembering(lasting?: DownloadCache): DownloadCache {
  const remembered = new Map<string, string>();
  return {
    get: async (key) => remembered.get(key) ?? lasting?.get(key).catch(() => undefined),
    async set(key, value) {
      remembered.set(key, value);
      await lasting?.set(key, value).catch(() => {});
    },
  };
}

/** The Cache API is missing on plain HTTP. */
export function browserCache(): DownloadCache {
  const open = async (): Promise<Cache | undefined> => globalThis.caches?.open("makedock-makecode");
  const path = (key: string): string => `/makecode-cache/${encodeURIComponent(key)}`;
  return {
    get: async (key) => (await (await open())?.match(path(key)))?.text(),
    set: async (key, value) => (await open())?.put(path(key), new Response(value)),
  };
}
