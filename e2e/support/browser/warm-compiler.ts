// Starting the compiler and its first check of the libraries cost a page more than all else in most of the demo's tests.
// So the demo's worker is given the same engine in the tests' own process, which stays warm. No result is kept.
import { buildSync } from "esbuild";
import { Engine } from "../../../host-sdk/compiler/engine/engine.js";
import { nodeEnvironment } from "../../../host-sdk/compiler/engine/node-environment.js";

const WORKER = `
import { expose } from "comlink";

let findLibrary;

async function call(method, ...parameters) {
  for (const libraries = {}; ; ) {
    const body = JSON.stringify({ method, parameters, libraries });
    const { result, wanted } = await (await fetch("warm-engine", { method: "POST", body })).json();
    if (!wanted) return result;
    libraries[wanted] = (await findLibrary?.(JSON.parse(wanted))) ?? null;
  }
}

// Downloads are left out, since they would outlive their test.
expose({
  start: (_assets, _packages, supplied) => void (findLibrary = supplied),
  compile: (...parameters) => call("compile", ...parameters),
  help: (...parameters) => call("help", ...parameters),
});`;

let script;
let engine;
/** The call under way, with the page's answers about `libraries`. It is made again if another is `wanted`. */
let current;
let calls = Promise.resolve();

async function findLibrary(dependency) {
  const key = JSON.stringify(dependency);
  if (!(key in current.libraries)) current.wanted ??= key;
  return current.libraries[key] ?? undefined;
}

async function answer({ method, parameters, libraries }) {
  engine ??= await Engine.load(nodeEnvironment("dist/demo/makecode"), {}, findLibrary);
  current = { libraries };
  const result = await engine[method](...parameters);
  return { result, wanted: current.wanted };
}

/** Has the demo at this address compile with the warm engine. It takes no downloads, and no author's package. */
export async function useWarmCompiler(context, url) {
  script ??= buildSync({ stdin: { contents: WORKER, resolveDir: "." }, bundle: true, write: false })
    .outputFiles[0].text;
  const { origin } = new URL(url);
  await context.route(`${origin}/demo/makecode/worker.js`, (route) =>
    route.fulfill({ body: script, contentType: "text/javascript" }),
  );
  await context.route(`${origin}/demo/makecode/warm-engine`, async (route) => {
    const answered = calls.then(() => answer(route.request().postDataJSON()));
    calls = answered.catch(() => {});
    await route.fulfill({ json: await answered });
  });
}
