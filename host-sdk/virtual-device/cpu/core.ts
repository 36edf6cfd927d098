import { Fault, PC } from "./architecture.js";
import { execute } from "./execute.js";
import { Processor } from "./processor.js";

const LONGEST_IDLE_LOOP = 4;

/** A processor that runs. */
export class Core extends Processor {
  readonly #before = new Int32Array(16);

  /** Runs towards `until`, and returns early when something needs attention. Sleep costs nothing. */
  run(until: number): void {
    if (this.cycles < this.stalledUntil) {
      this.cycles = Math.min(until, this.stalledUntil);
      return;
    }
    try {
      if (!this.halted && this.state !== "locked-up") this.wake();
      if (this.halted || this.state !== "running") this.cycles = until;
      else this.#execute(until);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.hardFault();
    }
  }

  /** A short loop that changes nothing would go on until `until`, so it is skipped as sleep is. */
  #execute(until: number): void {
    const { r, xpsr } = this;
    const { effects } = this.bus;
    this.#before.set(r);
    for (let step = 0; step < LONGEST_IDLE_LOOP && this.bus.effects === effects; step++) {
      this.limit = this.cycles + 1;
      execute(this);
      if (this.limit === 0 || this.cycles >= until) return;
      if (r[PC] !== this.#before[PC]) continue;
      const idle =
        this.bus.effects === effects &&
        this.xpsr === xpsr &&
        r.every((value, index) => value === this.#before[index]);
      if (idle) this.cycles = until;
      break;
    }
    this.limit = until;
    execute(this);
  }
}
