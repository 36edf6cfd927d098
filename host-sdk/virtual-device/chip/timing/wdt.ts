import { Peripheral, type ChipAccess } from "../peripheral.js";

const EVENTS_TIMEOUT = 0x100;
const RUNSTATUS = 0x400;
const REQSTATUS = 0x404;
const CRV = 0x504;
const RREN = 0x508;
const CONFIG = 0x50c;
const RUNS_WHILE_HALTED = 1 << 3;
const RR = 0x600;
const RELOAD = 0x6e524635;
const TICK_MICROSECONDS = 1e6 / 32768;

/** The watchdog, which resets the chip unless every enabled reload register is written in time. */
export class Watchdog extends Peripheral {
  readonly #reset = this.chip.alarms.add(() => this.chip.reset("watchdog"));
  readonly #timeout = this.chip.alarms.add(() => {
    if (this.core.halted && !(this.stored(CONFIG) & RUNS_WHILE_HALTED)) return this.#reload();
    this.raise(EVENTS_TIMEOUT);
    this.#reset.after(this.microseconds(2 * TICK_MICROSECONDS));
  });

  /** `before` is this peripheral as it was until a software reset, which it outlives. */
  constructor(chip: ChipAccess, before?: Watchdog) {
    super(chip, 16);
    this.store(CRV, -1);
    this.store(RREN, 1);
    if (!before?.stored(RUNSTATUS)) return;
    for (const offset of [RUNSTATUS, REQSTATUS, CRV, RREN, CONFIG]) this.store(offset, before.stored(offset));
    this.#timeout.at(before.#timeout.due);
    this.#reset.at(before.#reset.due);
  }

  override write(offset: number, value: number): void {
    if (offset < RR || offset >= RR + 32) return super.write(offset, value);
    if (value !== RELOAD || !this.stored(RUNSTATUS)) return;
    this.store(REQSTATUS, this.stored(REQSTATUS) & ~(1 << ((offset - RR) >> 2)));
    if (this.stored(REQSTATUS) === 0) this.#reload();
  }

  /** Its only task starts it, and nothing stops it. */
  protected override task(): void {
    if (this.stored(RUNSTATUS)) return;
    this.store(RUNSTATUS, 1);
    this.#reload();
  }

  #reload(): void {
    this.store(REQSTATUS, this.stored(RREN));
    this.#timeout.after(this.microseconds(((this.stored(CRV) >>> 0) + 1) * TICK_MICROSECONDS));
  }
}
