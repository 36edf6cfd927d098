import { replace } from "../../pxt/patch.js";
import type { DownloadCache } from "../types.js";
import type { MakeCode } from "./pxt-api.js";

/** Hidden from MakeCode's scripts, so that they take the same paths in Node as in a worker. */
const HIDDEN_GLOBALS = ["window", "process", "module", "global", "Buffer", "onmessage"];

/** What the compiler needs from the place where it runs: a worker, or Node. */
export interface Environment {
  /** Reads one of the files of `dist/compiler/`. */
  readAsset(name: string): Promise<string>;
  cache: DownloadCache;
}

/** Evaluates MakeCode's prebuilt scripts in a scope of their own: they declare globals, not exports. */
export async function loadPxt({ readAsset, cache }: Environment): Promise<MakeCode> {
  const scripts = await Promise.all(["pxtworker.js", "target.js"].map(readAsset));
  const body = `${scripts.join("\n;")}\n;return { pxt, ts, pxtc: ts.pxtc };`;
  const makecode = new Function(...HIDDEN_GLOBALS, body).call({}) as MakeCode;
  const { pxt } = makecode;

  const ignore = (): void => {};
  const levels = ["info", "log", "debug", "warn", "error", "setLogLevel", "getLogLevel"];
  pxt.setLogger(Object.fromEntries(levels.map((level) => [level, ignore])));
  replace(pxt, "reportException", ignore);
  // The source in a hex and all downloads are ours to make.
  replace(pxt, "lzmaCompressAsync", async () => undefined);
  pxt.setupSimpleCompile({
    cacheGet: (key) => cache.get(key),
    cacheSet: (key, value) => cache.set(key, value),
    httpRequestAsync: () => Promise.reject(new Error("pxt has no network here.")),
  });
  pxt.setupWebConfig();
  pxt.webConfig.cdnUrl = "";
  return makecode;
}
