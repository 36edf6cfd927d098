import { expose } from "comlink";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { LibraryFinder } from "../../project/libraries/copies.js";
import type { Packages } from "../types.js";
import { browserCache, remembering } from "./caches.js";
import { Engine, type EngineApi } from "./engine.js";

const ASSET_TIMEOUT_MS = 300_000;

let engine: Engine;

const api = {
  async start(assets: string, packages: Packages, supplied?: LibraryFinder): Promise<void> {
    const readAsset = async (name: string): Promise<string> => {
      const url = new URL(name, assets);
      const response = await fetch(url, { signal: AbortSignal.timeout(ASSET_TIMEOUT_MS) }).catch(
        () => undefined,
      );
      // A single-page app's server answers for any absent file with its page.
      const isThere = response?.ok && !response.headers.get("content-type")?.includes("html");
      if (!response || !isThere) throw new Error(english(str`${url.href} could not be loaded.`));
      return response.text();
    };
    engine = await Engine.load({ readAsset, cache: remembering(browserCache()) }, packages, supplied);
  },
  ...({
    compile: (request) => engine.compile(request),
    help: (question, files, cursor) => engine.help(question, files, cursor),
    keepLibrary: (asked, files, tag) => engine.keepLibrary(asked, files, tag),
    keepRuntime: (sha, hex) => engine.keepRuntime(sha, hex),
  } satisfies EngineApi),
};

/** What the page may call in the worker. */
export type WorkerApi = typeof api;
expose(api);
