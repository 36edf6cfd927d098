import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MakeCodeCompiler } from "makedock/compiler";
import { loadPxt } from "../../../host-sdk/compiler/engine/load-pxt.js";
import { compilerAssets } from "../../../scripts/compiler-assets.mjs";
import { compilerTarget } from "../../../scripts/compiler-target.mjs";
import { makecodePackage } from "../../../scripts/makecode-cache.mjs";
import { library } from "./makecode-service.js";

/** Reads from the sources, so that an edited package counts without a build. */
function assetReader(targetScript) {
  const assets = { ...compilerAssets(), "target.js": targetScript };
  return async (name) => assets[name]();
}

/** `MakeCodeCompiler.start(options)`. `target` names another of MakeCode's targets. */
export const nodeCompiler = ({ target = undefined, ...options } = {}) =>
  MakeCodeCompiler.start({ readAsset: assetReader(() => compilerTarget(target)), ...options });

/** A library that the shared compiler has at hand. */
export const TOOLS = library("tools", "function half(n: number) { return n / 2 }");

let shared;

/** This process's compiler. It is warm from other tests, so it must not be disposed of. */
export const sharedCompiler = () => (shared ??= nodeCompiler({ packages: { tools: TOOLS } }));

const stockTarget = () => readFileSync(join(makecodePackage("pxt-microbit"), "built/target.js"), "utf8");

/** MakeCode's own `pxt` and `pxtc`, to compare with. */
export const nodeMakeCode = () =>
  loadPxt({
    readAsset: assetReader(stockTarget),
    cache: { get: async () => undefined, set: async () => {} },
  });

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
