/**
 * In a short run, Node 20 spends nearly half of its time on optimising code that is soon done with, MakeCode's compiler
 * above all. With these it optimises only what stays hot, such as the emulator. Later versions have other flags.
 */
export const V8_FLAGS = process.versions.v8.startsWith("11.")
  ? ["--interrupt-budget=1000000", "--max-inlined-bytecode-size-cumulative=200", "--max-semi-space-size=32"]
  : [];
