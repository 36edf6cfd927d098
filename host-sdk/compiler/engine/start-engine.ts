import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { startWorker } from "../../../protocol/support/page/trusted-types.js";
import { proxy } from "comlink";
import { MakeDockError } from "../../../protocol/errors.js";
import { WorkerClient } from "../../../protocol/support/worker-client.js";
import { librarySource } from "../../project/archive/read-libraries.js";
import { finderFor, type LibraryFinder, type LibrarySource } from "../../project/libraries/copies.js";
import { assetFolder } from "../asset-folder.js";
import type { Packages } from "../types.js";
import type { EngineApi } from "./engine.js";
import type { WorkerApi } from "./engine.worker.js";

/** Where the compiler finds its own files, and packages. */
export interface EngineOptions {
  /** Where `dist/compiler/` is served, on the page's own origin. Node finds it by itself. */
  assets?: string | URL;
  /** Packages that projects may name, beside MakeCode's and MakeDock's own: their files, by name. */
  packages?: Packages;
  /** Libraries for projects that only name them: a source, or in Node a folder as `readLibraries` takes it. */
  libraries?: LibrarySource | string;
  /** In Node, a folder that keeps downloads. A page keeps them in the browser's cache. */
  cacheFolder?: string;
  /** @internal Replaces `assets` in Node. */
  readAsset?(name: string): Promise<string>;
}

/** An engine, in a worker or in this thread. */
export interface RunningEngine {
  call<Result>(use: (api: EngineApi) => Promise<Result>): Promise<Result>;
  stop(): void;
}

/** Loads the engine: in a worker in a page, and in the calling thread in Node. */
export async function startEngine(options: EngineOptions): Promise<RunningEngine> {
  const isNode = typeof Worker === "undefined" && typeof globalThis.process?.getBuiltinModule === "function";
  const { libraries } = options;
  const supplied = libraries === undefined ? undefined : finderFor(await librarySource(libraries));
  return isNode ? inThisThread(options, supplied) : inWorker(options, supplied);
}

async function inThisThread(
  { assets, packages, cacheFolder, readAsset }: EngineOptions,
  supplied?: LibraryFinder,
): Promise<RunningEngine> {
  const [{ Engine }, { nodeEnvironment }] = await Promise.all([
    import("./engine.js"),
    import("./node-environment.js"),
  ]);
  const environment = { ...nodeEnvironment(assets, cacheFolder), ...(readAsset && { readAsset }) };
  const engine = await Engine.load(environment, packages, supplied);
  return { call: (use) => use(engine), stop() {} };
}

async function inWorker(
  { assets, packages = {} }: EngineOptions,
  supplied?: LibraryFinder,
): Promise<RunningEngine> {
  const folder = assetFolder(assets);
  const script = new URL("worker.js", folder);
  if (script.origin !== location.origin)
    refuse(`The compiler's assets must be on the page's own origin, not ${script.origin}.`);
  const failure = new Error(english(str`${script.href} could not be loaded.`));
  const worker = new WorkerClient<WorkerApi>(startWorker(script.href, { type: "module" }), failure);
  try {
    await worker.call((api) => api.start(folder.href, packages, supplied && proxy(supplied)));
    return worker;
  } catch (cause) {
    worker.stop();
    const advice = english("Its folder is made by makedock copy.");
    throw new MakeDockError(
      "failed",
      english(str`The compiler did not start. ${(cause as Error).message} ${advice}`),
      { cause },
    );
  }
}
