// In most of the demo's tests, nothing costs a page more than starting the compiler and its first check of the libraries.
import { buildSync } from "esbuild";

/** Stands in for the compiler's worker, and passes its calls on to `warm-engine.ts`. */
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

/** Has the demo at this address compile with the warm engine. It takes no downloads, and no author's package. */
export async function useWarmCompiler(context, url) {
  script ??= buildSync({ stdin: { contents: WORKER, resolveDir: "." }, bundle: true, write: false })
    .outputFiles[0].text;
  const folder = `${new URL(url).origin}/demo/makecode`;
  await context.route(`${folder}/worker.js`, (route) =>
    route.fulfill({ body: script, contentType: "text/javascript" }),
  );
  await context.route(`${folder}/warm-engine`, async (route) => {
    const response = await fetch(process.env.WARM_ENGINE, {
      method: "POST",
      body: route.request().postData(),
    });
    await route.fulfill({ status: response.status, body: await response.text() });
  });
}
