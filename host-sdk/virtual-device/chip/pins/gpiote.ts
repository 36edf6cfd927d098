import { Peripheral, type ChipAccess } from "../peripheral.js";
import { bitOf, portOf, withBits } from "./pins.js";

/** Each is the first of eight. */
const TASKS = { OUT: 0, SET: 0x30, CLR: 0x60 };
const EVENTS = { IN: 0x100, PORT: 0x17c };
const CONFIG = 0x510;
const CHANNELS = 8;
const MODE = { EVENT: 1, TASK: 3 };
const POLARITY = { LO_TO_HI: 1, HI_TO_LO: 2, TOGGLE: 3 };
const OUTINIT = 1 << 20;

const modeOf = (config: number): number => config & 3;
const pinOf = (config: number): number => (config >> 8) & 63;
const polarityOf = (config: number): number => (config >> 16) & 3;

/** Pins that tasks drive, and whose edges are events. */
export class Gpiote extends Peripheral {
  constructor(chip: ChipAccess) {
    super(chip, 6);
  }

  override write(offset: number, value: number): void {
    if (offset < CONFIG || offset >= CONFIG + 4 * CHANNELS) return super.write(offset, value);
    const before = this.stored(offset);
    this.store(offset, value);
    this.#claim(before, false);
    this.#claim(value, true);
    // Every write applies OUTINIT, even one that changes nothing: the display starts each pulse so.
    this.#drive(value, (value & OUTINIT) !== 0);
    if (portOf(pinOf(before)) !== portOf(pinOf(value))) this.chip.pins.update(portOf(pinOf(before)));
  }

  onLevels(index: number, changed: number): void {
    const { pins } = this.chip;
    if (!(changed & pins.ports[index]!.forcedInput)) return;
    for (let channel = 0; channel < CHANNELS; channel++) {
      const config = this.stored(CONFIG + 4 * channel);
      const pin = pinOf(config);
      if (modeOf(config) !== MODE.EVENT || portOf(pin) !== index || !(changed & bitOf(pin))) continue;
      if (polarityOf(config) & (pins.isHigh(pin) ? POLARITY.LO_TO_HI : POLARITY.HI_TO_LO))
        this.raise(EVENTS.IN + 4 * channel);
    }
  }

  onDetect(): void {
    this.raise(EVENTS.PORT);
  }

  protected override task(offset: number): void {
    const kind = offset - (offset % TASKS.SET);
    const config = this.stored(CONFIG + offset - kind);
    if (modeOf(config) !== MODE.TASK) return;
    if (kind !== TASKS.OUT) return this.#drive(config, kind === TASKS.SET);
    const pin = pinOf(config);
    const polarity = polarityOf(config);
    const isHigh = (this.chip.pins.port(pin).takenOut & bitOf(pin)) !== 0;
    if (polarity === POLARITY.TOGGLE) this.#drive(config, !isHigh);
    else if (polarity !== 0) this.#drive(config, polarity === POLARITY.LO_TO_HI);
  }

  #claim(config: number, claimed: boolean): void {
    const pin = pinOf(config);
    const port = this.chip.pins.port(pin);
    if (modeOf(config) === MODE.TASK) port.taken = withBits(port.taken, bitOf(pin), claimed);
    if (modeOf(config) === MODE.EVENT) port.forcedInput = withBits(port.forcedInput, bitOf(pin), claimed);
  }

  #drive(config: number, high: boolean): void {
    const pin = pinOf(config);
    const port = this.chip.pins.port(pin);
    if (modeOf(config) === MODE.TASK) port.takenOut = withBits(port.takenOut, bitOf(pin), high);
    this.chip.pins.update(portOf(pin));
  }
}
