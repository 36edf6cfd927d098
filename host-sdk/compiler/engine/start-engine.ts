import { MakeDockError } from "../../../protocol/errors.js";
import { WorkerClient } from "../../../protocol/support/worker-client.js";
import { assetFolder } from "../asset-folder.js";
import type { Packages } from "../types.js";
import type { EngineApi } from "./engine.js";
import type { WorkerApi } from "./engine.worker.js";

export interface EngineOptions {
  /** Where `dist/compiler/` is served, on the page's own origin. Node finds it by itself. */
  assets?: string | URL;
  /** Packages that projects may name, beside MakeCode's and MakeDock's own: their files, by name. */
  packages?: Packages;
  /** In Node, a folder that keeps downloads. A page keeps them in the browser's cache. */
  cacheFolder?: string;
  /** @internal Replaces `assets` in Node. */
  readAsset?(name: string): Promise<string>;
}

export interface RunningEngine {
  call<Result>(use: (api: EngineApi) => Promise<Result>): Promise<Result>;
  stop(): void;
}

export function startEngine(options: EngineOptions): Promise<RunningEngine> {
  const isNode = typeof Worker === "undefined" && typeof globalThis.process?.getBuiltinModule === "function";
  return isNode ? inThisThread(options) : inWorker(options);
}

async function inThisThread({
  assets,
  packages,
  cacheFolder,
  readAsset,
}: EngineOptions): Promise<RunningEngine> {
  const [{ Engine }, { nodeEnvironment }] = await Promise.all([
    import("./engine.js"),
    import("./node-environment.js"),
  ]);
  const environment = { ...nodeEnvironment(assets, cacheFolder), ...(readAsset && { readAsset }) };
  const engine = await Engine.load(environment, packages);
  return { call: (use) => use(engine), stop() {} };
}

async function inWorker({ assets, packages = {} }: EngineOptions): Promise<RunningEngine> {
  const folder = assetFolder(assets);
  const script = new URL("worker.js", folder);
  if (script.origin !== location.origin) {
    throw new MakeDockError(
      "invalid",
      `The compiler's assets must be on the page's own origin, not ${script.origin}.`,
    );
  }
  const failure = new Error(`${script.href} could not be loaded.`);
  const worker = new WorkerClient<WorkerApi>(new Worker(script, { type: "module" }), failure);
  try {
    await worker.call((api) => api.start(folder.href, packages));
    return worker;
  } catch (cause) {
    worker.stop();
    const advice = "Its folder is made by makedock copy.";
    throw new MakeDockError("failed", `The compiler did not start. ${(cause as Error).message} ${advice}`, {
      cause,
    });
  }
}
