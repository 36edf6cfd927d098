import type { Core } from "../cpu/core.js";
import { Peripheral } from "./peripheral.js";
import type { World } from "./world.js";

const START = 0;
const DONE = 0x100;
const RESULT = 0x508;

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

/** TEMP, ADC and ECB: starting one ends it, with a result. */
export class Converter extends Peripheral {
  constructor(
    core: Core,
    id: number,
    private readonly measure: () => number = () => 0,
  ) {
    super(core, id);
  }

  protected override task(offset: number): void {
    if (offset !== START) return;
    this.store(RESULT, this.measure());
    this.raise(DONE);
  }
}

export const thermometer = (core: Core, world: World): Converter =>
  new Converter(core, 12, () => Math.round(world.temperature * 4));

const RANDOM_BYTE_CYCLES = 2672;

export class RandomGenerator extends Peripheral {
  override fire(): void {
    this.store(RESULT, Math.floor(Math.random() * 256));
    this.raise(DONE);
    this.task(this.hasShortcut(0) ? 4 : START);
  }

  protected override task(offset: number): void {
    this.fireAt(offset === START ? this.core.cycles + RANDOM_BYTE_CYCLES : Infinity);
  }
}

const RADIO = { TXEN: 0, RXEN: 4, START: 8, DISABLE: 0x10, READY: 0x100, END: 0x10c, DISABLED: 0x110 };

/** Sends into the void and hears nothing, so that programs which use the radio still run. */
export class Radio extends Peripheral {
  #sending = false;

  protected override task(offset: number): void {
    if (offset === RADIO.TXEN || offset === RADIO.RXEN) {
      this.#sending = offset === RADIO.TXEN;
      this.raise(RADIO.READY);
      if (this.hasShortcut(0)) this.task(RADIO.START);
    } else if (offset === RADIO.START && this.#sending) {
      this.raise(RADIO.END);
      if (this.hasShortcut(1)) this.task(RADIO.DISABLE);
    } else if (offset === RADIO.DISABLE) this.raise(RADIO.DISABLED);
  }
}
