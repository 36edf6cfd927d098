import { existsSync, writeFileSync } from "node:fs";
import { readExamples } from "./folders.mjs";

/** Compiles the demo's first example for the simulator, with the compiler that has just been built. */
export async function writeFirstProgram() {
  // A build of some targets may lack these.
  if (!["compiler.js", "compiler/index.json"].every((path) => existsSync(`dist/${path}`))) return;
  const { MakeCodeCompiler } = await import(new URL("../dist/compiler.js", import.meta.url));
  const files = readExamples().sensors;
  const { program, problems } = await (await MakeCodeCompiler.start()).compile(files);
  if (!program) throw new Error(`The first example does not compile: ${problems[0].message}`);
  writeFileSync("dist/demo/first-program.json", JSON.stringify({ files, program }));
}
