import { PC, RAM_BASE } from "./architecture.js";
import { basicRunner, finishBasic, FIRST_WIDE, slotAt, STOP } from "./basic-operations.js";
import type { Decoder } from "./decoder.js";
import { holds } from "./instructions/alu.js";
import { advanceIt, setsFlagsOutsideItBlock } from "./it-blocks.js";
import type { Processor } from "./processor.js";
import { Traces } from "./translation/traces.js";

const sizeOf = (first: number): number => (first < FIRST_WIDE ? 2 : 4);

/** Fetches instructions and runs them. A fault leaves `r[PC]` and the IT state at the instruction that caused it. */
export class Executor {
  readonly traces: Traces;
  readonly #runBasic: ReturnType<typeof basicRunner>;
  /** The one instruction at PC, where that is not in the flash or the RAM. */
  readonly #fetched = new Uint16Array(2);

  constructor(
    private readonly core: Processor,
    private readonly decoder: Decoder,
  ) {
    this.#runBasic = basicRunner(core, decoder.table);
    this.traces = new Traces(core, decoder, () => this.#interpretOne());
  }

  runToLimit(): void {
    const { core, traces } = this;
    while (core.cycles < core.limit) {
      const translates = traces.isOn;
      if (core.it !== 0) this.#stepInItBlock();
      else if (!translates || !traces.run()) this.#run(Math.ceil(core.limit - core.cycles) | 0, translates);
    }
  }

  #interpretOne(): void {
    if (this.core.it !== 0) return this.#stepInItBlock();
    this.#decode(this.core.r[PC]!);
    this.#run(1);
  }

  /** Stops early after an instruction that is not basic, or after decoding one. */
  #run(cycles: number, stopsAtJump = false): void {
    const { core } = this;
    const { r, memory } = core;
    const stop = this.#runFromPc(cycles, stopsAtJump);
    if (stop === STOP.DONE) return;
    const pc = r[PC]!;
    if (stop === STOP.UNDECODED) return this.#decode(pc);
    r[PC] = pc + sizeOf(memory.fetch(pc));
    try {
      const taken = finishBasic(core, stop, this.decoder.routines[slotAt(pc)]);
      core.cycles += taken;
    } catch (error) {
      r[PC] = pc;
      throw error;
    }
  }

  #runFromPc(cycles: number, stopsAtJump: boolean): number {
    const { r, memory } = this.core;
    const pc = r[PC]!;
    if (pc >>> 1 < memory.flashHalves.length - 1)
      return this.#runBasic(memory.flashHalves, 0, cycles, stopsAtJump);
    if ((pc - RAM_BASE) >>> 1 < memory.ramHalves.length - 1)
      return this.#runBasic(memory.ramHalves, RAM_BASE, cycles, stopsAtJump);
    const first = (this.#fetched[0] = memory.fetch(pc));
    if (first >= FIRST_WIDE) this.#fetched[1] = memory.fetch(pc + 2);
    return this.#runBasic(this.#fetched, pc, 1, false);
  }

  #decode(pc: number): void {
    const { memory } = this.core;
    const first = memory.fetch(pc);
    this.decoder.load(slotAt(pc), first < FIRST_WIDE ? first : (first << 16) | memory.fetch(pc + 2));
  }

  #stepInItBlock(): void {
    const { core } = this;
    const { it, apsr, r } = core;
    const first = core.memory.fetch(r[PC]!);
    this.#decode(r[PC]!);
    // This comes first, since SVC stacks the state and an exception return replaces it.
    core.it = advanceIt(it);
    if (!holds(core, it >> 4)) {
      r[PC]! += sizeOf(first);
      core.cycles++;
      return;
    }
    try {
      this.#run(1);
    } catch (error) {
      core.it = it;
      throw error;
    }
    if (setsFlagsOutsideItBlock(first)) core.setFlags(apsr);
  }
}
