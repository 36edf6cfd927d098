// Builds the named targets of rollup.config.mjs and `types`, or all of them, on as many threads as help.
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { rollup } from "rollup";
import { targets } from "../rollup.config.mjs";
import { entryPoints } from "./entry-points.mjs";
import { writeFirstProgram } from "./first-program.mjs";
import { makecodeFiles } from "./makecode-files.mjs";
import { writeOfflineRelease } from "./offline-release.mjs";

const MOST_THREADS = 4;
/** These start first, so that the threads end together. */
const SLOWEST = ["types", "cli", "demo", "library", "filesystem"];
const WITH_MAKECODE = ["compiler", "makecode", "demo"];

/** The type declarations, and the reference and the custom elements manifest that are made from them. */
async function buildTypes() {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  const output = {
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    incremental: false,
    outDir: "dist/types",
  };
  ts.createProgram(Object.values(entryPoints), { ...options, ...output }).emit(undefined, (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    // Vue's `ref` maps a class's type, and the result would lack these. Nothing could then take it.
    writeFileSync(path, text.replace(/^ +(#private|private (?!constructor).*);\n/gm, ""));
  });
  const { writeReference } = await import("./reference/write.mjs");
  writeReference();
}

async function buildTarget({ output, ...input }) {
  if (output.chunkFileNames.startsWith("chunks/"))
    rmSync(join(output.dir, "chunks"), { recursive: true, force: true });
  const bundle = await rollup(input);
  await bundle.write(output);
  await bundle.close();
}

/** `taken` counts the names that any thread has begun. */
async function buildShare({ names, taken, hasMakeCode }) {
  for (let name; (name = names[Atomics.add(taken, 0, 1)]);) {
    if (WITH_MAKECODE.includes(name)) Atomics.wait(hasMakeCode, 0, 0);
    console.error(`Building ${name}`);
    await (name === "types" ? buildTypes() : buildTarget(targets[name]));
  }
}

async function build(asked) {
  const known = ["types", ...Object.keys(targets)];
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) {
    console.error(`There is no target "${unknown}". Choose from: ${known.join(", ")}.`);
    process.exit(1);
  }

  if (asked.length === 0) rmSync("dist", { recursive: true, force: true });
  const names = asked.length > 0 ? asked : [...new Set([...SLOWEST, ...known])];
  const sharedNumber = () => new Int32Array(new SharedArrayBuffer(4));
  const work = { names, taken: sharedNumber(), hasMakeCode: sharedNumber() };
  const length = Math.min(availableParallelism(), names.length, MOST_THREADS) - 1;
  const others = Array.from({ length }, () => new Worker(new URL(import.meta.url), { workerData: work }));
  // This thread alone fetches them, while the others begin.
  makecodeFiles();
  Atomics.store(work.hasMakeCode, 0, 1);
  Atomics.notify(work.hasMakeCode, 0);
  await Promise.all([buildShare(work), ...others.map((worker) => once(worker, "exit"))]);

  // The example is also what `makedock create` starts from, with another view for each other template.
  cpSync("demo-host/templates/lit", "dist/template", { recursive: true });
  for (const name of ["pages.yml", "react", "shared", "simx", "vanilla", "xliff"]) {
    cpSync(`demo-host/templates/${name}`, `dist/templates/${name}`, { recursive: true });
  }
  if (existsSync("dist/cli/makedock.js")) chmodSync("dist/cli/makedock.js", 0o755);
  await writeFirstProgram();
  await writeOfflineRelease();
}

await (isMainThread ? build(process.argv.slice(2)) : buildShare(workerData));
