import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { makecodePackage } from "../makecode-cache.mjs";
import { makecodeFiles } from "../makecode-files.mjs";
import { Compiler } from "../../host-sdk/compiler/compiler.js";
import { loadPxt } from "../../host-sdk/compiler/load-pxt.js";

function environment({ serviceUrl = undefined, cache = new Map(), target = "pxt-microbit" } = {}) {
  const paths = { ...makecodeFiles(), "target.js": join(makecodePackage(target), "built/target.js") };
  return {
    readAsset: async (name) => paths[name] && readFile(paths[name], "utf8"),
    cache: { get: async (key) => cache.get(key), set: async (key, value) => void cache.set(key, value) },
    serviceUrl,
  };
}

/** The compiler of the demo's worker, in Node. It reaches no server unless `serviceUrl` names one. */
export const nodeCompiler = (options) => new Compiler(environment(options));

/** MakeCode's own `pxt` and `pxtc`, to compare with. */
export const nodeMakeCode = () => loadPxt(environment());

/** Adds a pxt.json that lists every file, with the packages of a new MakeCode project and `dependencies`. */
export function withConfig(files, dependencies = {}) {
  const config = {
    name: "test",
    dependencies: { core: "*", radio: "*", microphone: "*", ...dependencies },
    // MakeCode runs the files in this order.
    files: Object.keys(files).sort((a, b) => Number(a === "main.ts") - Number(b === "main.ts")),
  };
  return { "pxt.json": JSON.stringify(config, null, 4), ...files };
}
