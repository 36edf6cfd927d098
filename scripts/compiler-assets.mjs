import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import { approvedRepositories, compilerTarget } from "./compiler-target.mjs";
import { readPackages, ROOT } from "./folders.mjs";
import { makecodeFiles } from "./makecode-files.mjs";
import { changed } from "./pxt-changes.mjs";

const SOFTDEVICE_NOTICE = `The files in hexcache/ are MakeCode's prebuilt runtimes for the micro:bit. They contain Nordic
Semiconductor's SoftDevice, which has its own licence terms and may be used only with Nordic's chips.
`;
const source = (path) => join(ROOT, "host-sdk/compiler", path);
const read = (path) => readFileSync(path, "utf8");

/** The source of the compiler's worker. */
export const COMPILER_WORKER = source("engine/engine.worker.ts");

function index(files) {
  const rules = Object.entries(approvedRepositories()).flatMap(([repository, { upgrades }]) =>
    upgrades ? [[repository.toLowerCase(), upgrades]] : [],
  );
  const runtimes = Object.keys(files).filter((name) => name.startsWith("hexcache/"));
  return JSON.stringify({
    packages: readPackages(),
    rules: Object.fromEntries(rules),
    runtimes: runtimes.map((name) => basename(name, ".hex")),
  });
}

/** One of our own scripts for a simulator's frame. */
export const simulatorScript = (name) =>
  buildSync({ entryPoints: [source(`simulator/page/${name}`)], bundle: true, minify: true, write: false })
    .outputFiles[0].text;

/** A script as it can stand inside a page. */
export const inlined = (script) => script.replace(/<(?=\/script|!--)/gi, "\\x3c");

/** With its scripts inside: the frame has no origin, and some servers refuse such a page any script. */
function simulatorPage(files) {
  const script = (name) => (name in files ? changed(name, read(files[name])) : simulatorScript(name));
  return read(source("simulator/page/simulator.html")).replace(
    /<script src="(.+?)">/g,
    (_tag, name) => `<script>${inlined(script(name))}`,
  );
}

/** The files that `makedock/compiler` loads at run time, apart from its worker: what makes each, by its name. */
export function compilerAssets() {
  const files = makecodeFiles();
  const asTheyAre = Object.entries(files).filter(([name]) => !name.endsWith("sim.js"));
  return {
    ...Object.fromEntries(asTheyAre.map(([name, path]) => [name, () => changed(name, read(path))])),
    "target.js": () => compilerTarget(),
    "index.json": () => index(files),
    "simulator.html": () => simulatorPage(files),
    "NOTICE.txt": () => SOFTDEVICE_NOTICE,
  };
}

/** Puts them and the worker in a bundle, under `prefix`. */
export function emitCompilerAssets(prefix = "") {
  return {
    name: "compiler-assets",
    buildStart() {
      if (prefix) this.emitFile({ type: "chunk", id: COMPILER_WORKER, fileName: `${prefix}worker.js` });
    },
    generateBundle() {
      for (const [name, make] of Object.entries(compilerAssets())) {
        this.emitFile({ type: "asset", fileName: prefix + name, source: make() });
      }
    },
  };
}
