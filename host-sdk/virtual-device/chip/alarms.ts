import type { Core } from "../cpu/core.js";

/** Something that is to happen at a cycle of the core. */
export interface Alarm {
  /** Infinity while it is not set. */
  readonly due: number;
  /** Replaces the time that it had. Infinity cancels it. */
  at(cycle: number): void;
  after(cycles: number): void;
}

class ScheduledAlarm implements Alarm {
  due = Infinity;

  constructor(
    private readonly alarms: Alarms,
    readonly ring: () => void,
    readonly outlivesReset: boolean,
  ) {}

  at(cycle: number): void {
    this.due = Math.ceil(cycle);
    this.alarms.expect(this.due);
  }

  after(cycles: number): void {
    this.at(this.alarms.core.cycles + cycles);
  }
}

/** All that waits for a time. The core runs undisturbed until the earliest. */
export class Alarms {
  /** No alarm is due before it. */
  next = Infinity;
  #all: ScheduledAlarm[] = [];

  constructor(readonly core: Core) {}

  /** For a peripheral: a reset of the chip ends it. */
  add(ring: () => void): Alarm {
    return this.#add(new ScheduledAlarm(this, ring, false));
  }

  /** For a part of the board. */
  addLasting(ring: () => void): Alarm {
    return this.#add(new ScheduledAlarm(this, ring, true));
  }

  /** For a part that is taken off the board. */
  remove(alarm: Alarm): void {
    this.#all = this.#all.filter((other) => other !== alarm);
  }

  reset(): void {
    this.#all = this.#all.filter((alarm) => alarm.outlivesReset);
  }

  expect(cycle: number): void {
    if (cycle >= this.next) return;
    this.next = cycle;
    this.core.attend();
  }

  /** Rings those that are due, earliest first. */
  ringDue(): void {
    while (this.next <= this.core.cycles) {
      let first: ScheduledAlarm | undefined;
      let second = Infinity;
      for (const alarm of this.#all) {
        if (alarm.due >= second) continue;
        second = first ? Math.max(first.due, alarm.due) : Infinity;
        if (!first || alarm.due < first.due) first = alarm;
      }
      if (!first || first.due > this.core.cycles) {
        this.next = first?.due ?? Infinity;
        return;
      }
      this.next = second;
      first.due = Infinity;
      first.ring();
    }
  }

  #add(alarm: ScheduledAlarm): Alarm {
    this.#all.push(alarm);
    return alarm;
  }
}
