import { readFileSync } from "node:fs";
import { compile } from "../../../../scripts/testing/compile.js";
import { makecodeFiles } from "../../../../scripts/makecode-files.mjs";
import { simulate } from "../../../../scripts/testing/simulate.js";

export const CHANNEL = "microbit-apps/display-shield";

export const withLibrary = (source, options = {}) =>
  compile({ "main.ts": source }, { dependencies: { "display-shield": "*" }, ...options });

/** MakeCode's own `bitmap`, under a name that is not taken for ours. */
export function makecodeBitmap() {
  const target = JSON.parse(readFileSync(makecodeFiles()["target.js"].replace(/js$/, "json"), "utf8"));
  const files = ["bitmap.ts", "shims.d.ts"];
  const config = JSON.stringify({ name: "oracle", dependencies: {}, files });
  return { ...target.bundledpkgs.bitmap, "pxt.json": config };
}

export const withMakeCodeBitmap = (source) =>
  compile({ "main.ts": source }, { dependencies: { oracle: "*" }, packages: { oracle: makecodeBitmap() } });

export function randomDrawing(rounds) {
  const source = readFileSync(new URL("random-drawing.ts", import.meta.url), "utf8");
  return `const SEED = ${Number(process.env.FC_SEED ?? 1) | 0 || 1}; const ROUNDS = ${rounds}; ${source}`;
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
