import { PC, RAM_BASE } from "../architecture.js";
import type { Decoder } from "../decoder.js";
import type { Processor } from "../processor.js";
import { link, type Trace } from "./linking.js";
import { watchStep, type Step } from "./step.js";
import { TraceSource } from "./trace-source.js";
import { Traffic } from "./traffic.js";

/** In instructions. Once it has the first length, a trace ends at the start of another, unless it soon loops. */
const SHORTEST_TRACE = 8;
const LONGEST_LOOP = 40;
const LONGEST_TRACE = 80;
/** Those of firmware that has been replaced go when this is reached. */
const MOST_TRACES = 8000;
/** In characters. An engine does not optimise a function that is much longer. */
const LARGEST_UNIT = 50_000;
/** In cycles. A path that is seldom taken runs sooner in the interpreter than as JavaScript that nothing optimises. */
const HALF_LIFE = 64_000_000;
const NEVER = -1;

/** One trace, or several that often follow each other, as one JavaScript function. */
interface Unit {
  readonly run: () => void;
  readonly entries: readonly Entry[];
  /** Of the traces' text. */
  readonly size: number;
  /** For each word of memory that it was made from: its index, the mask of its instructions, and their bits. */
  readonly code: Int32Array;
  /** The `flashVersion` at which the flash was last seen to hold that. Code in RAM is checked before every run. */
  checkedAt: number;
}

type Halfword = [address: number, value: number];

interface Entry {
  readonly number: number;
  readonly trace: Trace;
  readonly halfwords: readonly Halfword[];
}

let isForbidden = false;

/** Finds the paths that a program takes often, and translates them. They do just what the interpreter would. */
export class Traces {
  /** How often the interpreter starts at an address before the path from there is translated. */
  threshold = 300;
  readonly traffic = new Traffic<Unit>();
  /** By halfword of the flash, then of the RAM: the count of such starts, or the complement of a trace's number. */
  readonly #starts: Int16Array;
  /** By a trace's number. They are apart from the traces, since each look into another object may miss the cache. */
  readonly #cycles = new Uint16Array(MOST_TRACES);
  readonly #units: Unit[] = [];
  /** The indexes in `#starts` that have a count, and the cycle at which those are next halved. */
  #counted: number[] = [];
  #agesAt = HALF_LIFE;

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
    return this.#units.length;
  }

  /** How many functions hold them. */
  get unitCount(): number {
    return new Set(this.#units).size;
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
      else if (start === 0) this.#counted.push(index);
      if (core.cycles >= this.#agesAt) this.#age();
      return isHot;
    }

    const { cycles } = core;
    // The interpreter can stop at the very cycle.
    if (cycles + this.#cycles[~start]! >= core.limit) return false;
    const unit = this.#units[~start]!;
    if (unit.checkedAt !== core.memory.flashVersion && !this.#check(unit)) return false;
    unit.run();
    if (core.cycles === cycles) this.interpretOne();
    if (this.traffic.note(unit)) this.#join();
    return true;
  }

  #age(): void {
    const starts = this.#starts;
    this.#counted = [...new Set(this.#counted)].filter(
      (index) => starts[index]! > 0 && (starts[index]! >>= 1) > 0,
    );
    this.#agesAt = this.core.cycles + HALF_LIFE;
  }

  /** In `#starts`, or -1 where a 32-bit instruction would not lie in the flash or the RAM. */
  #indexOf(address: number): number {
    const { flashHalves, ramHalves } = this.core.memory;
    if (address >>> 1 < flashHalves.length - 1) return address >>> 1;
    const inRam = (address ^ RAM_BASE) >>> 1;
    return inRam < ramHalves.length - 1 ? flashHalves.length + inRam : -1;
  }

  /** Forgets a unit whose code has changed, and then gives false. */
  #check(unit: Unit): boolean {
    const { memory } = this.core;
    const { code } = unit;
    const isInRam = unit.checkedAt === NEVER;
    const words = isInRam ? memory.ramWords : memory.flashWords;
    for (let at = 0; at < code.length; at += 3) {
      if ((words[code[at]!]! & code[at + 1]!) === code[at + 2]) continue;
      for (const { trace } of unit.entries) this.#starts[this.#indexOf(trace.start)] = 0;
      return false;
    }
    if (!isInRam) unit.checkedAt = memory.flashVersion;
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
    if (this.count === MOST_TRACES) {
      this.#units.length = 0;
      this.#starts.fill(0);
    }
    const number = this.count;
    try {
      this.#link([{ number, trace: source.trace, halfwords: steps.flatMap(halfwordsOf) }], checkedAt);
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      isForbidden = true;
      return;
    }
    this.#starts[index] = ~number;
    this.#cycles[number] = source.cycles;
  }

  #link(entries: Entry[], checkedAt: number): void {
    const traces = entries.map(({ trace }) => trace);
    const size = traces.reduce((sum, { text }) => sum + text.length, 0);
    const unit = { run: link(this.core, traces), entries, size, code: codeOf(entries), checkedAt };
    for (const { number } of entries) this.#units[number] = unit;
  }

  /** Going from one function to the next costs more than most traces do. */
  #join(): void {
    const isInUse = (unit: Unit): boolean =>
      this.#units[~this.#starts[this.#indexOf(unit.entries[0]!.trace.start)]!] === unit;
    const mayJoin = (unit: Unit): boolean => unit.checkedAt !== NEVER && isInUse(unit) && this.#check(unit);
    for (const units of this.traffic.takeGroups(this.core.cycles, LARGEST_UNIT, mayJoin))
      this.#link(
        units.flatMap(({ entries }) => entries),
        this.core.memory.flashVersion,
      );
  }
}

const halfwordsOf = ({ pc, next, bits }: Step): Halfword[] =>
  next - pc === 2
    ? [[pc, bits]]
    : [
        [pc, bits >>> 16],
        [pc + 2, bits & 0xffff],
      ];

/** As `Unit.code`. */
function codeOf(entries: readonly Entry[]): Int32Array {
  const words = new Map<number, [mask: number, bits: number]>();
  for (const [address, value] of entries.flatMap(({ halfwords }) => halfwords)) {
    const [index, shift] = [(address & ~RAM_BASE) >> 2, 8 * (address & 2)];
    const [mask, bits] = words.get(index) ?? [0, 0];
    words.set(index, [mask | (0xffff << shift), bits | (value << shift)]);
  }
  return Int32Array.from([...words].flat(2));
}
