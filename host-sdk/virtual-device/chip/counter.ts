import { Peripheral } from "./peripheral.js";

export const COMPARE_EVENT = 0x140;
export const CC = 0x540;
export const CHANNELS = [0, 1, 2, 3];

/** A counter whose value is worked out from the time, so that it costs nothing between its events. */
export abstract class Counter extends Peripheral {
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
