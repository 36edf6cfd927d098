import { CC, Counter, EVENTS_COMPARE } from "./counter.js";
import { eventNumber, SHORTCUTS, type ChipAccess } from "../peripheral.js";

const TASKS = { START: 0, STOP: 4, COUNT: 8, CLEAR: 0xc, SHUTDOWN: 0x10, CAPTURE: 0x40 };
/** The bits of channel 0; the other channels follow. */
const SHORTS = { COMPARE_CLEAR: 0, COMPARE_STOP: 8 };
const MODE = 0x504;
const BITMODE = 0x508;
const PRESCALER = 0x510;
const PERIODS = [2 ** 16, 2 ** 8, 2 ** 24, 2 ** 32];

/** TIMER, the fast counter. */
export class Timer extends Counter {
  /** CC, cut to the width of the counter. */
  readonly #compares: Float64Array;
  #started = false;
  /** A copy, since a look at what all kinds of peripheral store is slow. */
  #shortcuts = 0;

  constructor(chip: ChipAccess, id: number, channels = 4) {
    super(chip, id);
    this.#compares = new Float64Array(channels);
    this.write(PRESCALER, 4);
  }

  override write(offset: number, value: number): void {
    const channel = (offset - TASKS.CAPTURE) >> 2;
    // Firmware reads the time so, thousands of times a second. That moves no alarm.
    const onlyCaptures = channel >= 0 && channel < this.#compares.length && value !== 0;
    if (!onlyCaptures || this.#shortcuts !== 0 || this.isAwaited(EVENTS_COMPARE + 4 * channel))
      return super.write(offset, value);
    this.sync();
    this.task(offset);
  }

  protected override hasShortcut(bit: number): boolean {
    return ((this.#shortcuts >> bit) & 1) === 1;
  }

  protected override task(offset: number): void {
    if (offset >= TASKS.CAPTURE) {
      const channel = (offset - TASKS.CAPTURE) >> 2;
      this.store(CC + 4 * channel, this.count);
      this.#compares[channel] = this.count;
    } else if (offset === TASKS.COUNT) this.#countOne();
    else if (offset === TASKS.CLEAR) this.count = 0;
    else this.#setStarted(offset === TASKS.START);
    if (offset === TASKS.SHUTDOWN) this.count = 0;
  }

  protected configured(offset: number): void {
    if (offset === SHORTCUTS) this.#shortcuts = this.stored(offset);
    if (offset < MODE) return;
    if (offset < CC) {
      this.cyclesPerTick = this.microseconds(1 << (this.stored(PRESCALER) & 15)) / 16;
      this.period = PERIODS[this.stored(BITMODE) & 3]!;
      this.count %= this.period;
      this.#setStarted(this.#started);
    }
    for (let channel = 0; channel < this.#compares.length; channel++)
      this.#compares[channel] = (this.stored(CC + 4 * channel) & (this.period - 1)) >>> 0;
  }

  protected ticksToMark(): number {
    let ticks = this.period;
    for (let channel = 0; channel < this.#compares.length; channel++)
      ticks = Math.min(ticks, this.ticksTo(this.#compares[channel]!));
    return ticks;
  }

  protected ticksToAlarm(): number {
    let ticks = Infinity;
    for (let channel = 0; channel < this.#compares.length; channel++) {
      const compare = this.#compares[channel]!;
      const clears = this.hasShortcut(SHORTS.COMPARE_CLEAR + channel);
      if (clears && this.count < compare && this.#onlyLaps(channel))
        return this.ticksTo(compare) + (this.#patientLaps(channel) - 1) * compare;
      if (clears || this.isAwaited(EVENTS_COMPARE + 4 * channel))
        ticks = Math.min(ticks, this.ticksTo(compare));
    }
    return ticks;
  }

  protected reached(): void {
    const { count } = this;
    for (let channel = 0; channel < this.#compares.length; channel++) {
      if (this.#compares[channel] !== count) continue;
      const lap = count * this.cyclesPerTick;
      let laps = 1;
      if (this.hasShortcut(SHORTS.COMPARE_CLEAR + channel)) {
        this.count = 0;
        if (this.running && this.#onlyLaps(channel))
          laps += Math.floor((this.core.cycles - this.since) / lap);
        this.since += (laps - 1) * lap;
      }
      if (this.hasShortcut(SHORTS.COMPARE_STOP + channel)) this.#setStarted(false);
      this.raise(EVENTS_COMPARE + 4 * channel, laps, lap);
    }
  }

  #setStarted(started: boolean): void {
    this.#started = started;
    this.setRunning(started && this.stored(MODE) === 0);
  }

  #countOne(): void {
    if (!this.#started || this.stored(MODE) === 0) return;
    this.count = (this.count + 1) % this.period;
    this.reached();
  }

  /**
   * Whether a channel that clears the count is all that ever happens. Such laps are done many at a time: the timer
   * that paces the microphone makes 178,000 a second.
   */
  #onlyLaps(channel: number): boolean {
    const lap = this.#compares[channel]!;
    if (lap === 0 || this.hasShortcut(SHORTS.COMPARE_STOP + channel)) return false;
    return this.#compares.every((compare, other) => other === channel || compare === 0 || compare > lap);
  }

  /** How many laps may pass before their event is raised. What they start is never more than 1 ms late. */
  #patientLaps(channel: number): number {
    const event = eventNumber(EVENTS_COMPARE) + channel;
    if (((this.enabledEvents & ~this.events) >> event) & 1) return 1;
    const routes = this.routes[event];
    if (!routes) return Infinity;
    let laps = Math.floor(this.microseconds(1000) / (this.#compares[channel]! * this.cyclesPerTick));
    for (const { peripheral, task } of routes) laps = Math.min(laps, peripheral.patience(task));
    return Math.max(1, laps);
  }
}
