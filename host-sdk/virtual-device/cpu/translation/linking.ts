import { makeFunction } from "../../../../protocol/support/page/trusted-types.js";
import { PC } from "../architecture.js";
import type { Routine } from "../basic-operations.js";
import type { Processor } from "../processor.js";

/** In a trace, N and V are the signs of `n` and `v`, Z is set if `z` is 0, and `c` is a boolean. */
export const LOAD_FLAGS = "n = -core.n | 0; z = core.z ^ 1; c = core.c === 1; v = -core.v | 0;";
/** Gives the core the flags of those variables. */
export const STORE_FLAGS =
  "core.n = n >>> 31; core.z = z === 0 ? 1 : 0; core.c = c ? 1 : 0; core.v = v >>> 31;";

/** A run of instructions, as JavaScript. */
export interface Trace {
  readonly start: number;
  /** The most that it takes. */
  readonly cycles: number;
  /**
   * It ends in `break leave`, with the next instruction in `pc` and `it`, and its cycles in `used`. With a `room`
   * of 0, the core has that instruction already, and needs attention. Or it ends in `break afterRoutine`: that routine
   * has left all but its own `taken` cycles in the core.
   */
  readonly text: string;
  /** By their names in the text. */
  readonly routines: ReadonlyMap<string, Routine>;
}

const REGISTERS = Array.from({ length: PC }, (_, register) => `r${register}`).join();

let made = 0;

/** Finds the trace at `pc` by comparisons, which a processor predicts far better than a jump through a table. */
function choiceAmong(sorted: readonly Trace[]): string {
  const half = sorted.length >> 1;
  const { start, cycles, text } = sorted[half]!;
  if (half === 0) return `if (pc !== ${start} || (spent + ${cycles} | 0) >= room) break run;\n${text}`;
  return `if (pc < ${start}) { ${choiceAmong(sorted.slice(0, half))} } else { ${choiceAmong(sorted.slice(half))} }`;
}

/**
 * Makes one function of some traces. It runs from PC, and goes from trace to trace for as long as it has the next one,
 * and that would end before the core's limit.
 * @throws an `EvalError` under a Content Security Policy without 'unsafe-eval'.
 */
export function link(core: Processor, traces: readonly Trace[]): () => void {
  const { operands: r, memory } = core;
  const { ramBytes, ramHalves, ramWords, flashBytes, flashHalves, flashWords } = memory;
  const constants = {
    ...{ core, r, memory, ramBytes, ramHalves, ramWords, flashBytes, flashHalves, flashWords },
    ...Object.fromEntries(traces.flatMap((trace) => [...trace.routines])),
  };
  const names = Object.keys(constants);
  const loop = `run: for (;;) {
    leave: {
      afterRoutine: { ${choiceAmong([...traces].sort((a, b) => a.start - b.start))} }
      core.cycles += taken;
      if (core.limit !== limit || core.it !== 0) return;
      spent = core.cycles - start | 0; pc = r[${PC}]; ${LOAD_FLAGS}
      continue;
    }
    spent = spent + used | 0;
    if (it !== 0 || used === 0) break;
  }`;
  // The number keeps two cores from sharing one function, which the engine could then fit to neither. The constants
  // are copied before the loop, since V8 takes a closure's arrays as fixed, and drops their checks, only outside one.
  const text = `"use strict"; // ${made++}
    const [${names.map((name) => `_${name}`).join()}] = values;
    return function trace() {
      const ${names.map((name) => `${name} = _${name}`).join()};
      const limit = core.limit, start = core.cycles;
      let room = Math.ceil(limit - start) | 0, ${REGISTERS}, x, n, z, c, v, pc = r[${PC}], spent = 0, used = 0, it = 0, taken = 0;
      ${LOAD_FLAGS}
      try { ${loop} } catch (fault) { ${STORE_FLAGS} r[${PC}] = pc; throw fault; }
      ${STORE_FLAGS} if (room !== 0) r[${PC}] = pc; core.it = it; core.cycles = start + spent;
    };`;
  const make = makeFunction(["values"], text) as (values: unknown[]) => () => void;
  return make(Object.values(constants));
}
