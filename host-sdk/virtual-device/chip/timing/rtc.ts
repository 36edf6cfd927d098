import { CC, Counter, EVENTS_COMPARE } from "./counter.js";
import { eventNumber, type ChipAccess } from "../peripheral.js";

const TASKS = { START: 0, STOP: 4, CLEAR: 8, TRIGOVRFLW: 0xc };
const EVENTS = { TICK: 0x100, OVRFLW: 0x104 };
const EVTEN = 0x340;
const EVTENSET = 0x344;
const EVTENCLR = 0x348;
const COUNTER = 0x504;
const PRESCALER = 0x508;
const CHANNELS = [0, 1, 2, 3];

/** The real-time counter, on the 32,768 Hz clock. */
export class RealTimeCounter extends Counter {
  constructor(chip: ChipAccess, id: number) {
    super(chip, id);
    this.period = 2 ** 24;
    this.configured(PRESCALER);
  }

  override read(offset: number): number {
    const value = super.read(offset === EVTENSET || offset === EVTENCLR ? EVTEN : offset);
    return offset === COUNTER ? this.count : value;
  }

  override write(offset: number, value: number): void {
    if (offset === EVTENSET) super.write(EVTEN, this.stored(EVTEN) | value);
    else if (offset === EVTENCLR) super.write(EVTEN, this.stored(EVTEN) & ~value);
    else super.write(offset, value);
  }

  protected override task(offset: number): void {
    if (offset === TASKS.START || offset === TASKS.STOP) this.setRunning(offset === TASKS.START);
    else this.count = offset === TASKS.TRIGOVRFLW ? 0xfffff0 : 0;
  }

  protected configured(offset: number): void {
    if (offset === PRESCALER)
      this.cyclesPerTick = this.microseconds(1e6 / 32768) * ((this.stored(PRESCALER) & 0xfff) + 1);
  }

  protected ticksToMark(): number {
    if (this.#raises(EVENTS.TICK)) return 1;
    return Math.min(this.ticksTo(0), ...CHANNELS.map((channel) => this.ticksTo(this.#compare(channel))));
  }

  protected ticksToAlarm(): number {
    return this.ticksToMark();
  }

  protected reached(): void {
    const compares = CHANNELS.filter((channel) => this.#compare(channel) === this.count);
    const events = [
      EVENTS.TICK,
      ...(this.count === 0 ? [EVENTS.OVRFLW] : []),
      ...compares.map((channel) => EVENTS_COMPARE + 4 * channel),
    ];
    for (const event of events) if (this.#raises(event)) this.raise(event);
  }

  #compare(channel: number): number {
    return this.stored(CC + 4 * channel) & 0xffffff;
  }

  /** To save power, an RTC raises only the events that are enabled. */
  #raises(event: number): boolean {
    return (((this.enabledEvents | this.stored(EVTEN)) >> eventNumber(event)) & 1) === 1;
  }
}
