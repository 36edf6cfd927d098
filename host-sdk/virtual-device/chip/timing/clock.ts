import { Peripheral, type ResetCause, type ChipAccess } from "../peripheral.js";

const TASKS = { HFCLKSTART: 0, LFCLKSTART: 8, LFCLKSTOP: 0xc, CAL: 0x10, CTSTART: 0x14, CTSTOP: 0x18 };
const EVENTS = {
  HFCLKSTARTED: 0x100,
  LFCLKSTARTED: 0x104,
  DONE: 0x10c,
  CTTO: 0x110,
  CTSTARTED: 0x128,
  CTSTOPPED: 0x12c,
};
const RESETREAS = 0x400;
const HFCLKSTAT = 0x40c;
const LFCLKSTAT = 0x418;
const SYSTEMOFF = 0x500;
const LFCLKSRC = 0x518;
const GPREGRET = 0x51c;
const GPREGRET2 = 0x520;
const CTIV = 0x538;
const RUNNING = 0x10000;
const CRYSTAL = 1;

const RESET_REASONS: Record<ResetCause, number> = {
  power: 0,
  pin: 1,
  watchdog: 2,
  software: 4,
  wake: 1 << 16,
};

/** POWER and CLOCK, which share one place. Every oscillator starts at once. */
export class PowerAndClock extends Peripheral {
  /** In System OFF, which only a reset or a sensed pin ends. */
  isOff = false;
  #lowFrequencyRuns = false;
  readonly #calibrationTimer = this.chip.alarms.add(() => this.raise(EVENTS.CTTO));

  /** `before` is this peripheral as it was until the reset: some of its registers are retained. */
  constructor(chip: ChipAccess, cause: ResetCause, before?: PowerAndClock) {
    super(chip, 0);
    if (!before || cause === "power") return;
    this.store(RESETREAS, before.stored(RESETREAS) | RESET_REASONS[cause]);
    for (const offset of [GPREGRET, GPREGRET2]) this.store(offset, before.stored(offset));
  }

  override read(offset: number): number {
    if (offset === HFCLKSTAT) return RUNNING | CRYSTAL;
    if (offset === LFCLKSTAT) return this.#lowFrequencyRuns ? RUNNING | this.stored(LFCLKSRC) : 0;
    return super.read(offset);
  }

  override write(offset: number, value: number): void {
    super.write(offset, offset === RESETREAS ? this.stored(RESETREAS) & ~value : value);
    if (offset !== SYSTEMOFF || !(value & 1)) return;
    this.isOff = true;
    this.chip.alarms.reset();
    this.core.stalledUntil = Infinity;
    this.core.attend();
  }

  protected override task(offset: number): void {
    if (offset === TASKS.HFCLKSTART) this.raise(EVENTS.HFCLKSTARTED);
    else if (offset === TASKS.CAL) this.raise(EVENTS.DONE);
    else if (offset === TASKS.LFCLKSTOP) this.#lowFrequencyRuns = false;
    else if (offset === TASKS.LFCLKSTART) {
      this.#lowFrequencyRuns = true;
      this.raise(EVENTS.LFCLKSTARTED);
    } else if (offset === TASKS.CTSTART || offset === TASKS.CTSTOP) {
      const starts = offset === TASKS.CTSTART;
      this.#calibrationTimer.after(starts ? this.microseconds(250_000 * this.stored(CTIV)) : Infinity);
      this.raise(starts ? EVENTS.CTSTARTED : EVENTS.CTSTOPPED);
    }
  }
}
