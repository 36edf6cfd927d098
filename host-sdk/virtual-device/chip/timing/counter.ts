import { eventNumber, Peripheral, type Routes } from "../peripheral.js";

/** The offset of the first compare event. */
export const EVENTS_COMPARE = 0x140;
/** The offset of the first compare register. */
export const CC = 0x540;

/** A counter whose value is worked out from the time, so that it costs nothing between its events. */
export abstract class Counter extends Peripheral {
  protected running = false;
  protected count = 0;
  /** The cycle at which it had `count`. */
  protected since = 0;
  protected cyclesPerTick = 1;
  /** The count at which it wraps to 0. */
  protected period = 1;
  readonly #alarm = this.chip.alarms.add(() => {
    this.sync();
    this.#plan();
  });

  /** To the next count at which something happens. */
  protected abstract ticksToMark(): number;
  /** To the next count whose effect must come on time; Infinity if there is none. */
  protected abstract ticksToAlarm(): number;
  /** Raises the events of the count that has just been reached. */
  protected abstract reached(): void;
  /** Follows a write, for what is worked out from the registers. */
  protected abstract configured(offset: number): void;

  override read(offset: number): number {
    if (offset < CC) this.sync();
    return super.read(offset);
  }

  override write(offset: number, value: number): void {
    this.sync();
    super.write(offset, value);
    this.configured(offset);
    this.#plan();
  }

  override reroute(routes: Routes): void {
    this.sync();
    super.reroute(routes);
    this.#plan();
  }

  /** Goes mark by mark, so that no event is skipped. */
  override sync(): void {
    while (this.running) {
      const elapsed = Math.floor((this.core.cycles - this.since) / this.cyclesPerTick);
      if (elapsed <= 0) return;
      const toMark = this.ticksToMark();
      const ticks = Math.min(elapsed, toMark);
      this.count += ticks;
      if (this.count >= this.period) this.count -= this.period;
      this.since += ticks * this.cyclesPerTick;
      if (ticks < toMark) return;
      this.reached();
    }
  }

  protected ticksTo(mark: number): number {
    return mark > this.count ? mark - this.count : mark - this.count + this.period;
  }

  /** Whether raising an event would start a task or an interrupt. */
  protected isAwaited(offset: number): boolean {
    const event = eventNumber(offset);
    const isRouted = event < this.routes.length && this.routes[event] !== undefined;
    return isRouted || (((this.enabledEvents & ~this.events) >> event) & 1) === 1;
  }

  protected setRunning(running: boolean): void {
    if (running && !this.running) this.since = this.core.cycles;
    this.running = running;
  }

  #plan(): void {
    this.#alarm.at(this.running ? this.since + this.ticksToAlarm() * this.cyclesPerTick : Infinity);
  }
}
