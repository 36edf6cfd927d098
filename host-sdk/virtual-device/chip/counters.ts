import { Peripheral } from "./peripheral.js";

const COMPARE_EVENT = 0x140;
const CC = 0x540;
const CHANNELS = [0, 1, 2, 3];

/** A counter whose value is worked out from the time, so that it costs nothing between its events. */
abstract class Counter extends Peripheral {
  #running = false;
  #count = 0;
  /** The cycle at which it had `#count`. */
  #since = 0;

  protected abstract get cyclesPerTick(): number;
  protected abstract get period(): number;
  /** Raises the events of the count that has just been reached. */
  protected abstract reached(count: number): void;

  /** The counts at which something happens. */
  protected marks(): number[] {
    return CHANNELS.map((channel) => this.compareValue(channel));
  }

  override write(offset: number, value: number): void {
    this.count();
    super.write(offset, value);
    this.#plan();
  }

  override fire(): void {
    this.count();
    this.#plan();
  }

  /** Catches up with the core, mark by mark, so that no event is skipped. */
  protected count(): number {
    while (this.#running) {
      const elapsed = Math.floor((this.core.cycles - this.#since) / this.cyclesPerTick);
      if (elapsed <= 0) break;
      const toMark = this.#ticksToMark();
      const ticks = Math.min(elapsed, toMark);
      this.#count = (this.#count + ticks) % this.period;
      this.#since += ticks * this.cyclesPerTick;
      if (ticks === toMark) this.reached(this.#count);
    }
    return this.#count;
  }

  protected compareValue(channel: number): number {
    return (this.stored(CC + 4 * channel) >>> 0) % this.period;
  }

  protected setRunning(running: boolean): void {
    if (running && !this.#running) this.#since = this.core.cycles;
    this.#running = running;
  }

  protected setCount(count: number): void {
    this.#count = count;
  }

  protected get lastCount(): number {
    return this.#count;
  }

  #ticksToMark(): number {
    const { period } = this;
    let ticks = period;
    for (const mark of this.marks())
      ticks = Math.min(ticks, (mark - this.#count + period) % period || period);
    return ticks;
  }

  #plan(): void {
    this.fireAt(this.#running ? Math.ceil(this.#since + this.#ticksToMark() * this.cyclesPerTick) : Infinity);
  }
}

const TIMER = {
  START: 0,
  STOP: 4,
  CLEAR: 0xc,
  SHUTDOWN: 0x10,
  CAPTURE: 0x40,
  BITMODE: 0x508,
  PRESCALER: 0x510,
};
const TIMER_PERIODS = [2 ** 16, 2 ** 8, 2 ** 24, 2 ** 32];

export class Timer extends Counter {
  constructor(...place: ConstructorParameters<typeof Peripheral>) {
    super(...place);
    this.store(TIMER.PRESCALER, 4);
  }

  protected get cyclesPerTick(): number {
    return 1 << (this.stored(TIMER.PRESCALER) & 15);
  }

  protected get period(): number {
    return TIMER_PERIODS[this.stored(TIMER.BITMODE) & 3]!;
  }

  protected override task(offset: number): void {
    if (offset === TIMER.START || offset === TIMER.STOP) this.setRunning(offset === TIMER.START);
    else if (offset >= TIMER.CAPTURE) this.store(CC + offset - TIMER.CAPTURE, this.count());
    if (offset === TIMER.SHUTDOWN) this.setRunning(false);
    if (offset === TIMER.CLEAR || offset === TIMER.SHUTDOWN) this.setCount(0);
  }

  protected reached(count: number): void {
    for (const channel of CHANNELS) {
      if (this.compareValue(channel) !== count) continue;
      this.raise(COMPARE_EVENT + 4 * channel);
      if (this.hasShortcut(channel)) this.setCount(0);
      if (this.hasShortcut(8 + channel)) this.setRunning(false);
    }
  }
}

const RTC = {
  START: 0,
  STOP: 4,
  CLEAR: 8,
  TICK: 0x100,
  OVERFLOW: 0x104,
  EVTEN: 0x340,
  EVTENSET: 0x344,
  EVTENCLR: 0x348,
  COUNTER: 0x504,
  PRESCALER: 0x508,
};

export class RealTimeCounter extends Counter {
  protected get cyclesPerTick(): number {
    return (16e6 / 32768) * ((this.stored(RTC.PRESCALER) & 0xfff) + 1);
  }

  protected get period(): number {
    return 2 ** 24;
  }

  override read(offset: number): number {
    return offset === RTC.COUNTER ? this.count() : super.read(offset);
  }

  override write(offset: number, value: number): void {
    if (offset === RTC.EVTENSET) super.write(RTC.EVTEN, this.stored(RTC.EVTEN) | value);
    else if (offset === RTC.EVTENCLR) super.write(RTC.EVTEN, this.stored(RTC.EVTEN) & ~value);
    else super.write(offset, value);
  }

  protected override task(offset: number): void {
    if (offset === RTC.START || offset === RTC.STOP) this.setRunning(offset === RTC.START);
    else this.setCount(offset === RTC.CLEAR ? 0 : 0xfffff0);
  }

  protected override marks(): number[] {
    return [...super.marks(), 0, this.#routes(RTC.TICK) ? this.lastCount + 1 : 0];
  }

  protected reached(count: number): void {
    const compares = CHANNELS.filter((channel) => this.compareValue(channel) === count);
    const events = [
      RTC.TICK,
      count === 0 ? RTC.OVERFLOW : RTC.TICK,
      ...compares.map((channel) => COMPARE_EVENT + 4 * channel),
    ];
    for (const event of events) if (this.#routes(event)) this.raise(event);
  }

  /** To save power, an RTC raises only the events that something listens to. */
  #routes(event: number): boolean {
    return (((this.enabledEvents | this.stored(RTC.EVTEN)) >> ((event - RTC.TICK) >> 2)) & 1) === 1;
  }
}
