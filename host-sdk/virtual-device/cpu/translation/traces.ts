import { makeFunction } from "../../../../protocol/support/trusted-types.js";
import { PC, RAM_BASE } from "../architecture.js";
import type { Routine } from "../basic-operations.js";
import type { Decoder } from "../decoder.js";
import type { Processor } from "../processor.js";
import { watchStep, type Step } from "./step.js";
import { TraceSource } from "./trace-source.js";

/** In instructions. Once it has the first length, a trace ends at the start of another, unless it soon loops. */
const SHORTEST_TRACE = 8;
const LONGEST_LOOP = 40;
const LONGEST_TRACE = 80;
/** Those of firmware that has been replaced go when this is reached. */
const MOST_TRACES = 8000;
const NEVER = -1;

/** A run of instructions, as one JavaScript function. */
interface Trace {
  run(): void;
  /** The most that it takes. */
  cycles: number;
  /** The address of each halfword that it was made from, and then its value. */
  code: Int32Array;
  /** The `flashVersion` at which the flash was last seen to hold that. Code in RAM is checked before every run. */
  checkedAt: number;
}

type TraceMaker = (core: Processor, routines: Routine[]) => () => void;

let isForbidden = false;
let made = 0;

function compile(source: TraceSource): TraceMaker | undefined {
  try {
    // The number keeps two cores from sharing one function, which the engine could then fit to neither.
    return makeFunction(["processor", "routines"], `${source.text} // ${made++}`) as TraceMaker;
  } catch (error) {
    // That is a Content Security Policy without 'unsafe-eval'.
    if (!(error instanceof EvalError)) throw error;
    isForbidden = true;
    return undefined;
  }
}

/** Finds the paths that a program takes often, and translates them. They do just what the interpreter would. */
export class Traces {
  /** How often the interpreter starts at an address before the path from there is translated. */
  threshold = 300;
  /** By halfword of the flash, then of the RAM: the count of such starts, or the complement of an index in `#all`. */
  readonly #starts: Int16Array;
  #all: Trace[] = [];

  constructor(
    private readonly core: Processor,
    private readonly decoder: Decoder,
    private readonly interpretOne: () => void,
  ) {
    this.#starts = new Int16Array(core.memory.flashHalves.length + core.memory.ramHalves.length);
  }

  get isOn(): boolean {
    return !isForbidden && this.threshold !== Infinity;
  }

  get count(): number {
    return this.#all.length;
  }

  /** Runs some instructions from PC, outside an IT block, or returns false to leave them to the interpreter. */
  run(): boolean {
    const { core } = this;
    const starts = this.#starts;
    const index = this.#indexOf(core.operands[PC]!);
    if (index < 0) return false;
    const start = starts[index]!;
    if (start >= 0) {
      const isHot = start >= this.threshold;
      starts[index] = isHot ? 0 : start + 1;
      if (isHot) this.#translate(index);
      return isHot;
    }

    const trace = this.#all[~start]!;
    const { cycles } = core;
    // The interpreter can stop at the very cycle.
    if (cycles + trace.cycles >= core.limit) return false;
    if (trace.checkedAt !== core.memory.flashVersion && !this.#isCurrent(trace)) {
      starts[index] = 0;
      return false;
    }
    trace.run();
    if (core.cycles === cycles) this.interpretOne();
    return true;
  }

  /** In `#starts`, or -1 where a 32-bit instruction would not lie in the flash or the RAM. */
  #indexOf(address: number): number {
    const { flashHalves, ramHalves } = this.core.memory;
    if (address >>> 1 < flashHalves.length - 1) return address >>> 1;
    const inRam = (address ^ RAM_BASE) >>> 1;
    return inRam < ramHalves.length - 1 ? flashHalves.length + inRam : -1;
  }

  #isCurrent(trace: Trace): boolean {
    const { memory } = this.core;
    const { code } = trace;
    for (let at = 0; at < code.length; at += 2) if (memory.fetch(code[at]!) !== code[at + 1]) return false;
    if (trace.checkedAt !== NEVER) trace.checkedAt = memory.flashVersion;
    return true;
  }

  /** Runs on from PC, and gives the steps that are worth a trace. */
  #watchPath(): Step[] {
    const { core } = this;
    const start = core.r[PC]!;
    const steps: Step[] = [];
    let untilAnotherTrace = Infinity;
    while (core.cycles < core.limit) {
      const step = watchStep(core, this.decoder, this.interpretOne);
      const staysInMemory = ((step.target ^ start) & RAM_BASE) === 0;
      const next = staysInMemory ? this.#starts[this.#indexOf(step.target)] : undefined;
      const length = steps.push(step);
      if (core.limit === 0 || next === undefined || step.changedMode)
        return steps.slice(0, untilAnotherTrace);
      if (core.it !== 0) continue;
      if (step.target === start) return steps;
      if (next < 0 && length >= SHORTEST_TRACE) untilAnotherTrace = Math.min(untilAnotherTrace, length);
      if (length >= (untilAnotherTrace === Infinity ? LONGEST_TRACE : LONGEST_LOOP))
        return steps.slice(0, untilAnotherTrace);
    }
    // Time is up, which says nothing of where the path ends. It is tried again.
    return [];
  }

  #translate(index: number): void {
    const { core } = this;
    const start = core.r[PC]!;
    const checkedAt = start < RAM_BASE ? core.memory.flashVersion : NEVER;
    const source = new TraceSource(core.memory, start);
    const steps = this.#watchPath().filter((step) => !source.isClosed && source.add(step));
    const last = steps.at(-1);
    if (!last) return;
    source.close(last.target, last.itAfter);
    const run = compile(source)?.(core, source.routines);
    if (!run) return;
    if (this.#all.length === MOST_TRACES) {
      this.#all = [];
      this.#starts.fill(0);
    }
    this.#starts[index] = ~this.#all.length;
    this.#all.push({
      run,
      cycles: source.cycles,
      code: Int32Array.from(steps.flatMap(halfwordsOf)),
      checkedAt,
    });
  }
}

const halfwordsOf = ({ pc, next, bits }: Step): number[] =>
  next - pc === 2 ? [pc, bits] : [pc, bits >>> 16, pc + 2, bits & 0xffff];
