import { Peripheral } from "./peripheral.js";

/** POWER and CLOCK share one place. Every oscillator starts at once. */
export class Clock extends Peripheral {
  override read(offset: number): number {
    if (offset === 0x40c) return 0x10001;
    return offset === 0x418 ? 0x10000 | this.stored(0x518) : super.read(offset);
  }

  protected override task(offset: number): void {
    const event = { 0: 0x100, 8: 0x104, 0x10: 0x10c }[offset];
    if (event) this.raise(event);
  }
}
