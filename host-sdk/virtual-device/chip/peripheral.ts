import type { Core } from "../cpu/core.js";

const EVENTS = 0x100;
const SHORTS = 0x200;
const INTENSET = 0x304;
const INTENCLR = 0x308;

/** What every nRF peripheral has: tasks from offset 0, events from 0x100, and an interrupt that follows them. */
export class Peripheral {
  /** The cycle at which `fire` is to be called. */
  due = Infinity;
  protected enabledEvents = 0;
  #events = 0;
  readonly #registers = new Int32Array(1024);

  /** `id` is both the interrupt's number and the place in the address map. */
  constructor(
    protected readonly core: Core,
    readonly id: number,
  ) {}

  read(offset: number): number {
    if (offset >= EVENTS && offset < EVENTS + 128) return (this.#events >> ((offset - EVENTS) >> 2)) & 1;
    return offset === INTENSET || offset === INTENCLR ? this.enabledEvents : this.stored(offset);
  }

  write(offset: number, value: number): void {
    if (offset < EVENTS) {
      if (value) this.task(offset);
    } else if (offset < EVENTS + 128) {
      const bit = 1 << ((offset - EVENTS) >> 2);
      this.#events = value ? this.#events | bit : this.#events & ~bit;
    } else if (offset === INTENSET) this.enabledEvents |= value;
    else if (offset === INTENCLR) this.enabledEvents &= ~value;
    else this.store(offset, value);
    this.#updateInterrupt();
  }

  fire(): void {}

  protected task(_offset: number): void {}

  protected raise(eventOffset: number): void {
    this.#events |= 1 << ((eventOffset - EVENTS) >> 2);
    this.#updateInterrupt();
  }

  protected hasShortcut(bit: number): boolean {
    return ((this.stored(SHORTS) >> bit) & 1) === 1;
  }

  protected stored(offset: number): number {
    return this.#registers[offset >> 2]!;
  }

  protected store(offset: number, value: number): void {
    this.#registers[offset >> 2] = value;
  }

  protected fireAt(cycle: number): void {
    if (cycle < this.due) this.core.attend();
    this.due = cycle;
  }

  #updateInterrupt(): void {
    if (this.id < 32) this.core.nvic.setLevel(this.id, (this.#events & this.enabledEvents) !== 0);
  }
}
