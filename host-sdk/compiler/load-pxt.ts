import type { Pxt, Pxtc, PxtRequest, PxtResponse } from "./pxt-api.js";
import type { CompilerEnvironment } from "./types.js";

const REQUEST_TIMEOUT_MS = 60_000;

/** Hidden from MakeCode's scripts, so that they take the same paths in Node as in a worker. */
const HIDDEN_GLOBALS = ["window", "process", "module", "global", "Buffer", "onmessage"];

export interface MakeCode {
  pxt: Pxt;
  pxtc: Pxtc;
}

async function send({ url, method, data }: PxtRequest): Promise<PxtResponse> {
  const response = await fetch(url, {
    method: method ?? (data ? "POST" : "GET"),
    ...(data ? { body: JSON.stringify(data), headers: { "content-type": "application/json" } } : {}),
    credentials: "omit",
    signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
  });
  const headers = Object.fromEntries(response.headers);
  return { statusCode: response.status, headers, text: await response.text() };
}

/** Evaluates MakeCode's prebuilt scripts in a scope of their own: they declare globals, not exports. */
export async function loadPxt({ readAsset, cache, serviceUrl }: CompilerEnvironment): Promise<MakeCode> {
  const scripts = await Promise.all(
    ["pxtworker.js", "target.js"].map(async (name) => {
      const text = await readAsset(name);
      if (text === undefined) throw new Error(`MakeCode's ${name} is missing from the demo.`);
      return text;
    }),
  );
  const body = `${scripts.join("\n;")}\n;return { pxt, pxtc: ts.pxtc };`;
  // The scripts carry their own copy of LZMA and put it on `this`, but then `require` it.
  const scope: { LZMA?: unknown } = {};
  const evaluate = new Function("require", ...HIDDEN_GLOBALS, body);
  const { pxt, pxtc } = evaluate.call(scope, () => scope.LZMA) as MakeCode;

  const ignore = (): void => {};
  const levels = ["info", "log", "debug", "warn", "error", "setLogLevel", "getLogLevel"];
  pxt.setLogger(Object.fromEntries(levels.map((level) => [level, ignore])));
  pxt.reportException = ignore;
  pxt.setupSimpleCompile({
    cacheGet: (key) => cache.get(key),
    cacheSet: (key, value) => cache.set(key, value),
    httpRequestAsync: (request) =>
      serviceUrl ? send(request) : Promise.reject(new Error("The user has not agreed to go online.")),
  });
  pxt.setupWebConfig();
  pxt.webConfig.cdnUrl = "";
  pxt.Cloud.apiRoot = serviceUrl ?? "";
  return { pxt, pxtc };
}
