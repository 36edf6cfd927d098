import { CHANNELS, COMPARE_EVENT, Counter } from "./counter.js";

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
