import { wrap } from "comlink";
import type { CompilerApi } from "./compiler.worker.js";
import type { CompileRequest, CompileResult } from "./types.js";

export interface RemoteCompiler {
  compile(request: CompileRequest): Promise<CompileResult>;
  stop(): void;
}

/** The compiler in a worker. Without `serviceUrl`, it reaches no server but the demo's own. */
export function startCompiler(serviceUrl?: string): RemoteCompiler {
  const worker = new Worker(new URL("./compiler.worker.js", import.meta.url), { type: "module" });
  const failed = new Promise<never>(
    (_resolve, reject) => (worker.onerror = () => reject(new Error("The compiler could not be started."))),
  );
  const api = wrap<CompilerApi>(worker);
  void api.start(new URL("makecode/", document.baseURI).href, serviceUrl);
  return {
    compile: (request) => Promise.race([api.compile(request), failed]),
    stop: () => worker.terminate(),
  };
}
