import { english, str } from "../../../protocol/support/localize/english.js";
import { CFSR, Fault, hex, LR, PC, type Bus, type CoreModel } from "./architecture.js";
import { decoderFor } from "./decoder.js";
import { enterException, takeFault } from "./exceptions.js";
import { Executor } from "./execute.js";
import { Processor } from "./processor.js";
import { SysTick } from "./systick.js";
import type { Traces } from "./translation/traces.js";

/** In instructions. */
const LONGEST_IDLE_LOOP = 6;
/** The cycles that run undisturbed between looks for an idle loop. Each look that finds none doubles them. */
const SHORTEST_STRETCH = 4000;
const LONGEST_STRETCH = 32_000;

/** A Cortex-M0 or Cortex-M4F that runs: it fetches instructions, takes exceptions and sleeps. */
export class Core extends Processor {
  readonly sysTick = new SysTick(this);
  /** Nothing runs before this cycle, as while the flash is being written. */
  stalledUntil = 0;
  readonly #executor: Executor;
  readonly #before = new Int32Array(16);
  #stretch = SHORTEST_STRETCH;

  constructor(bus: Bus, model: CoreModel) {
    super(bus, model);
    this.#executor = new Executor(this, decoderFor(model));
  }

  get traces(): Traces {
    return this.#executor.traces;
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
      else
        throw new Fault(
          english(str`Jump out of Thumb state, with ${hex(this.r[LR]!)} in LR.`),
          CFSR.INVSTATE,
        );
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
    while (this.#execute(Math.min(until, this.cycles + this.#stretch)) && this.cycles < until) {
      this.#stretch = Math.min(2 * this.#stretch, LONGEST_STRETCH);
      if (!this.#skipIdleLoop(until)) return;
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
      if (!isIdle) break;
      this.cycles = Math.max(this.cycles, until);
      this.#stretch = SHORTEST_STRETCH;
      break;
    }
    return true;
  }

  /** Returns false if it stopped because something needs attention. */
  #execute(limit: number): boolean {
    this.limit = limit;
    this.#executor.runToLimit();
    return this.limit !== 0;
  }
}
