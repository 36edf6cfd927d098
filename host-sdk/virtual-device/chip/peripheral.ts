import type { Core } from "../cpu/core.js";
import type { Alarms } from "./alarms.js";
import type { ChipModel } from "./models.js";
import type { Pins } from "./pins/pins.js";
import type { World } from "./world.js";

/** The offset of a peripheral's first event. */
export const EVENTS = 0x100;
/** The offset of the register that turns a peripheral on. */
export const ENABLE = 0x500;
/** The offset of the register whose bits connect events to the peripheral's own tasks. */
export const SHORTCUTS = 0x200;
const INTEN = 0x300;
const INTENSET = 0x304;
const INTENCLR = 0x308;
const EVENTS_END = 0x180;
const UNROUTED: Routes = [];

/** Why the chip was reset. */
export type ResetCause = "power" | "pin" | "watchdog" | "software" | "wake";

/** What a peripheral can reach of the chip around it. */
export interface ChipAccess {
  readonly model: ChipModel;
  readonly core: Core;
  readonly alarms: Alarms;
  readonly pins: Pins;
  readonly world: World;
  /** The RAM itself, for EasyDMA. Elsewhere it reads zeros, and writes are lost. */
  dma(pointer: number, length: number): Uint8Array;
  reset(cause: ResetCause): void;
}

/** A task that PPI connects an event to. */
export interface Route {
  peripheral: Peripheral;
  task: number;
}

/** By the event's number, which is also its bit in INTEN. */
export type Routes = readonly (readonly Route[] | undefined)[];

/** The number of the event at an offset, which is also its bit in INTEN. */
export const eventNumber = (offset: number): number => (offset - EVENTS) >> 2;

/** What every nRF peripheral has: tasks from offset 0, events from 0x100, and an interrupt that follows them. */
export class Peripheral {
  protected readonly core: Core;
  protected enabledEvents = 0;
  protected events = 0;
  protected routes = UNROUTED;
  // Not `#` names, which cost far more where many classes share the code.
  private interrupting = false;
  private readonly registers = new Int32Array(1024);

  /** `id` is both the interrupt's number and the place in the address map. */
  constructor(
    protected readonly chip: ChipAccess,
    readonly id: number,
  ) {
    this.core = chip.core;
  }

  read(offset: number): number {
    if (offset >= EVENTS && offset < EVENTS_END) return (this.events >> eventNumber(offset)) & 1;
    return offset >= INTEN && offset <= INTENCLR ? this.enabledEvents : this.stored(offset);
  }

  write(offset: number, value: number): void {
    if (offset < EVENTS) {
      if (value) this.task(offset);
      return;
    }
    if (offset < EVENTS_END) {
      const bit = 1 << eventNumber(offset);
      this.events = value ? this.events | bit : this.events & ~bit;
    } else if (offset === INTEN) this.enabledEvents = value;
    else if (offset === INTENSET) this.enabledEvents |= value;
    else if (offset === INTENCLR) this.enabledEvents &= ~value;
    else return this.store(offset, value);
    this.updateInterrupt();
  }

  /** Catches up with the core. A peripheral may lag behind while nothing can tell. */
  sync(): void {}

  reroute(routes: Routes): void {
    this.routes = routes;
  }

  /** How many triggers of a task may be held back and given together, without firmware noticing. */
  patience(_task: number): number {
    return 1;
  }

  /** Triggers a task `times` times, the last now and the others `interval` cycles apart. */
  trigger(task: number, times: number, _interval: number): void {
    for (let time = 0; time < times; time++) this.write(task, 1);
  }

  protected task(_offset: number): void {}

  protected raise(offset: number, times = 1, interval = 0): void {
    const event = eventNumber(offset);
    this.events |= 1 << event;
    this.updateInterrupt();
    if (event >= this.routes.length) return;
    const routes = this.routes[event];
    if (routes) for (const { peripheral, task } of routes) peripheral.trigger(task, times, interval);
  }

  protected hasShortcut(bit: number): boolean {
    return ((this.stored(SHORTCUTS) >> bit) & 1) === 1;
  }

  protected stored(offset: number): number {
    return this.registers[offset >> 2]!;
  }

  protected store(offset: number, value: number): void {
    this.registers[offset >> 2] = value;
  }

  /** As when its POWER register switches it off. */
  protected clear(): void {
    this.registers.fill(0);
    this.events = this.enabledEvents = 0;
    this.updateInterrupt();
  }

  protected microseconds(count: number): number {
    return (count * this.chip.model.cyclesPerMs) / 1000;
  }

  private updateInterrupt(): void {
    const interrupting = (this.events & this.enabledEvents) !== 0;
    if (interrupting === this.interrupting) return;
    this.interrupting = interrupting;
    this.core.nvic.setLevel(this.id, interrupting);
  }
}
