import { SYS_TICK } from "./architecture.js";
import type { Processor } from "./processor.js";

const CSR = 0;
const RVR = 4;
const CVR = 8;
const CALIB = 12;

const ENABLE = 1;
const TICKINT = 2;
const CLKSOURCE = 4;
const COUNTFLAG = 1 << 16;
const NO_REFERENCE_CLOCK = 0xc0000000 | 0;

/** The system timer: it counts the core's cycles down, and is worked out from them when asked. */
export class SysTick {
  /** The cycle of its next interrupt, at which `catchUp` is to be called. */
  due = Infinity;
  #control = 0;
  #reload = 0;
  #count = 0;
  /** The cycle at which it had `#count`. */
  #since = 0;

  constructor(private readonly core: Processor) {}

  reset(): void {
    this.#control = this.#reload = this.#count = 0;
    this.due = Infinity;
  }

  read(offset: number): number {
    this.catchUp();
    if (offset === RVR) return this.#reload;
    if (offset === CVR) return this.#count;
    if (offset === CALIB) return NO_REFERENCE_CLOCK;
    const control = this.#control | CLKSOURCE;
    this.#control &= ~COUNTFLAG;
    return control;
  }

  write(offset: number, value: number): void {
    this.catchUp();
    if (offset === CSR) this.#control = (this.#control & COUNTFLAG) | (value & (ENABLE | TICKINT));
    else if (offset === RVR) this.#reload = value & 0xffffff;
    else if (offset === CVR) {
      this.#count = 0;
      this.#control &= ~COUNTFLAG;
    }
    this.#plan();
  }

  catchUp(): void {
    const elapsed = this.core.cycles - this.#since;
    this.#since = this.core.cycles;
    if (!(this.#control & ENABLE)) return;
    if (elapsed >= this.#cyclesToZero()) {
      this.#control |= COUNTFLAG;
      if (this.#control & TICKINT) this.core.nvic.setPending(SYS_TICK);
    }
    if (elapsed <= this.#count) this.#count -= elapsed;
    else this.#count = this.#reload - ((elapsed - this.#count - 1) % (this.#reload + 1));
    this.#plan();
  }

  /** From zero it reloads first, and a reload value of zero stops it. */
  #cyclesToZero(): number {
    return this.#count || (this.#reload ? this.#reload + 1 : Infinity);
  }

  #plan(): void {
    const interrupts = (this.#control & (ENABLE | TICKINT)) === (ENABLE | TICKINT);
    this.due = interrupts ? this.#since + this.#cyclesToZero() : Infinity;
  }
}
