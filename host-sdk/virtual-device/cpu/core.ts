import { CFSR, Fault, hex, LR, PC, type Bus, type CoreModel } from "./architecture.js";
import { decoderFor, FIRST_WIDE, type Decoder } from "./decoder.js";
import { enterException, takeFault } from "./exceptions.js";
import { holds } from "./instructions/alu.js";
import { setsFlagsOutsideItBlock } from "./instructions/narrow-arithmetic.js";
import type { Instruction } from "./instructions/encoding.js";
import { Processor } from "./processor.js";
import { SysTick } from "./systick.js";

/** In instructions. */
const LONGEST_IDLE_LOOP = 4;
/** The cycles that run undisturbed before the first look for an idle loop, and between later ones. */
const FIRST_STRETCH = 200;
const LATER_STRETCH = 20_000;

/** A Cortex-M0 or Cortex-M4F that runs: it fetches instructions, takes exceptions and sleeps. */
export class Core extends Processor {
  readonly sysTick = new SysTick(this);
  /** Nothing runs before this cycle, as while the flash is being written. */
  stalledUntil = 0;
  readonly #decoder: Decoder;
  readonly #before = new Int32Array(16);

  constructor(bus: Bus, model: CoreModel) {
    super(bus, model);
    this.#decoder = decoderFor(model);
  }

  override reset(): void {
    super.reset();
    this.sysTick.reset();
  }

  /** Runs towards `until`, and returns early when something needs attention. Sleep costs nothing. */
  run(until: number): void {
    if (this.cycles < this.stalledUntil) {
      this.cycles = Math.min(until, this.stalledUntil);
      return;
    }
    if (this.sysTick.due <= this.cycles) this.sysTick.catchUp();
    until = Math.min(until, this.sysTick.due);
    try {
      if (!this.halted && this.state !== "locked-up") this.#wake();
      if (this.halted || this.state !== "running") this.cycles = until;
      else if (this.thumb) this.#runAwake(until);
      else throw new Fault(`Jump out of Thumb state, with ${hex(this.r[LR]!)} in LR`, CFSR.INVSTATE);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      takeFault(this, error, this.r[PC]!);
    }
  }

  #wake(): void {
    const { nvic } = this;
    const next = nvic.next();
    if (next !== 0 && nvic.preempts(next)) enterException(this, next);
    else if (this.state === "waiting-for-event" && nvic.event) {
      nvic.event = false;
      this.state = "running";
    } else if (this.state === "waiting-for-interrupt" && next !== 0 && nvic.wakes(next)) {
      this.state = "running";
    }
  }

  #runAwake(until: number): void {
    let stretch = FIRST_STRETCH;
    while (this.#execute(Math.min(until, this.cycles + stretch)) && this.cycles < until) {
      if (!this.#skipIdleLoop(until)) return;
      stretch = LATER_STRETCH;
    }
  }

  /**
   * A short loop that changes nothing would go on until `until`, so it is skipped as sleep is.
   * Returns false if something needs attention.
   */
  #skipIdleLoop(until: number): boolean {
    const { r, memory, xpsr } = this;
    const before = this.#before;
    before.set(r);
    memory.hadEffect = false;
    for (let step = 0; step < LONGEST_IDLE_LOOP && !memory.hadEffect && this.cycles < until; step++) {
      if (!this.#execute(this.cycles + 1)) return false;
      if (r[PC] !== before[PC]) continue;
      const isIdle = !memory.hadEffect && this.xpsr === xpsr && r.every((value, n) => value === before[n]);
      if (isIdle) this.cycles = Math.max(this.cycles, until);
      break;
    }
    return true;
  }

  /** Returns false if it stopped because something needs attention. A fault leaves `r[PC]` at its instruction. */
  #execute(limit: number): boolean {
    const { r, memory } = this;
    const decoder = this.#decoder;
    let pc = 0;
    this.limit = limit;
    try {
      while (this.cycles < this.limit) {
        pc = r[PC]!;
        const first = memory.fetch(pc);
        let instruction: Instruction;
        if (first < FIRST_WIDE) {
          instruction = decoder.narrow(first);
          r[PC] = pc + 2;
        } else {
          instruction = decoder.wide((first << 16) | memory.fetch(pc + 2));
          r[PC] = pc + 4;
        }
        const cycles = this.it === 0 ? instruction(this, r) : this.#executeInItBlock(instruction, first);
        this.cycles += cycles;
      }
    } catch (error) {
      r[PC] = pc;
      throw error;
    }
    return this.limit !== 0;
  }

  #executeInItBlock(instruction: Instruction, first: number): number {
    const { it, n, z, c, v } = this;
    // The manual's ITAdvance. It comes first, since SVC stacks the state and an exception return replaces it.
    this.it = (it & 7) === 0 ? 0 : (it & 0xe0) | ((it << 1) & 0x1f);
    if (!holds(this, it >> 4)) return 1;
    try {
      const cycles = instruction(this, this.r);
      if (setsFlagsOutsideItBlock(first)) {
        this.n = n;
        this.z = z;
        this.c = c;
        this.v = v;
      }
      return cycles;
    } catch (error) {
      this.it = it;
      throw error;
    }
  }
}
