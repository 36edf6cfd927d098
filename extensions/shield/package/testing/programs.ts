import { readFileSync } from "node:fs";
import { compile } from "../../../../e2e/support/compiler/compile.js";
import { readTarget } from "../../../../e2e/support/build-inputs.js";
import { simulate } from "../../../../e2e/support/compiler/simulate.js";

export const CHANNEL = "microbit-apps/display-shield";

export const read = (file) => readFileSync(new URL(file, import.meta.url), "utf8");

export const withLibrary = (source, { files = {}, ...options } = {}) =>
  compile({ "main.ts": source, ...files }, { dependencies: { "display-shield": "*" }, ...options });

/** MakeCode's own `bitmap`, under a name that is not taken for ours. */
export function makecodeBitmap() {
  const files = ["bitmap.ts", "shims.d.ts"];
  const config = JSON.stringify({ name: "oracle", dependencies: {}, files });
  return { ...readTarget().bundledpkgs.bitmap, "pxt.json": config };
}

export const withMakeCodeBitmap = (source) =>
  compile({ "main.ts": source }, { dependencies: { oracle: "*" }, packages: { oracle: makecodeBitmap() } });

export const hexWithLibrary = (source, files = {}) => withLibrary(source, { board: "V2", files });

/** One of the programs beside this file, after the random numbers that it draws on. */
export function seeded(name, rounds) {
  const seed = Number(process.env.FC_SEED ?? 1) | 0 || 1;
  return `const SEED = ${seed}; const ROUNDS = ${rounds}; ${read("random.ts")}\n${read(name)}`;
}

export const linesOf = (serial) =>
  serial
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/** The lines that a simulated program prints, up to its "done". */
export async function simulatedLines(code) {
  const simulation = simulate(await code);
  return linesOf(await simulation.until("done").finally(simulation.stop));
}
