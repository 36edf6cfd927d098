import { PC, RAM_BASE } from "./architecture.js";
import { basicRunner, finishBasic, FIRST_WIDE, slotAt, STOP } from "./basic-operations.js";
import type { Decoder } from "./decoder.js";
import { holds } from "./instructions/alu.js";
import type { Processor } from "./processor.js";

/** Inside an IT block, only CMP, CMN and TST of the 16-bit instructions change the flags. */
function setsFlagsOutsideItBlock(first: number): boolean {
  const compares = first >> 11 === 0b00101 || first >> 6 === 0b0100001000 || first >> 7 === 0b010000101;
  return first < 0x4400 && !compares;
}

/** The manual's ITAdvance. */
const advanceIt = (it: number): number => ((it & 7) === 0 ? 0 : (it & 0xe0) | ((it << 1) & 0x1f));

const sizeOf = (first: number): number => (first < FIRST_WIDE ? 2 : 4);

/** Fetches instructions and runs them. A fault leaves `r[PC]` and the IT state at the instruction that caused it. */
export class Executor {
  readonly #runBasic: ReturnType<typeof basicRunner>;
  /** The one instruction at PC, where that is not in the flash or the RAM. */
  readonly #fetched = new Uint16Array(2);

  constructor(
    private readonly core: Processor,
    private readonly decoder: Decoder,
  ) {
    this.#runBasic = basicRunner(core, decoder.table);
  }

  runToLimit(): void {
    const { core } = this;
    while (core.cycles < core.limit) {
      if (core.it === 0) this.#run(Math.ceil(core.limit - core.cycles) | 0);
      else this.#stepInItBlock();
    }
  }

  /** Stops early after an instruction that is not basic, or after decoding one. */
  #run(cycles: number): void {
    const { core } = this;
    const { r, memory } = core;
    const stop = this.#runFromPc(cycles);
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

  #runFromPc(cycles: number): number {
    const { r, memory } = this.core;
    const pc = r[PC]!;
    if (pc >>> 1 < memory.flashHalves.length - 1) return this.#runBasic(memory.flashHalves, 0, cycles);
    if ((pc - RAM_BASE) >>> 1 < memory.ramHalves.length - 1)
      return this.#runBasic(memory.ramHalves, RAM_BASE, cycles);
    const first = (this.#fetched[0] = memory.fetch(pc));
    if (first >= FIRST_WIDE) this.#fetched[1] = memory.fetch(pc + 2);
    return this.#runBasic(this.#fetched, pc, 1);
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
