import type { Chip } from "../chip/chip.js";
import { SUPPLY_VOLTS } from "../chip/world.js";

/** Through its 10 MΩ pull-up, with no finger on it. */
const RISE_MS = 0.02;
/** Slower switching is shown as it happens, and faster as its average. */
const LONGEST_PULSE_MS = 50;
const HIGHEST = 1023;

/** A pad that can be touched or wired to: the logo, or one of the edge connector's large pins. */
export class Pad {
  /** The share of the time that a PWM peripheral makes it high. */
  pulseDuty?: number;
  #input?: number;
  #roseAt = -Infinity;
  #fellAt = -Infinity;
  #floatedAt = -Infinity;
  #switchedDuty?: number;

  constructor(
    private readonly chip: Chip,
    readonly pin: number,
  ) {
    chip.pins.leak(pin, () => RISE_MS * chip.model.cyclesPerMs);
    chip.pins.watch([pin], () => this.#changed());
  }

  /** The finger is taken to be grounded, so both ways of sensing touch feel it. */
  setTouched(touched: boolean): void {
    this.chip.pins.drain(this.pin, touched);
  }

  /** From 0 to 1023, or undefined for no wire. */
  setInput(value: number | undefined): void {
    this.#input = value;
    this.chip.pins.hold(this.pin, value === undefined ? undefined : value > HIGHEST / 2);
  }

  get voltage(): number | undefined {
    if (this.#input === undefined) return undefined;
    return (SUPPLY_VOLTS * this.#input) / (this.chip.model.version === "V1" ? HIGHEST : HIGHEST + 1);
  }

  /** What the chip puts out on average, from 0 to 1023; undefined while the pin is an input. */
  get output(): number | undefined {
    const { pins } = this.chip;
    if (!pins.isDriven(this.pin) || this.#isRecent(this.#floatedAt)) return undefined;
    const switched = this.#isRecent(this.#roseAt) ? this.#switchedDuty : undefined;
    const duty = this.pulseDuty ?? switched ?? Number(pins.isHigh(this.pin));
    return Math.min(HIGHEST, Math.round(duty * (HIGHEST + 1)));
  }

  #isRecent(cycle: number): boolean {
    return this.chip.core.cycles - cycle < LONGEST_PULSE_MS * this.chip.model.cyclesPerMs;
  }

  #changed(): void {
    const { pins, core } = this.chip;
    // Capacitive sensing drives the pin between its measurements, which is no output.
    if (!pins.isDriven(this.pin)) this.#floatedAt = core.cycles;
    else if (!pins.isHigh(this.pin)) this.#fellAt = core.cycles;
    else {
      const isPulse = this.#isRecent(this.#roseAt) && this.#fellAt >= this.#roseAt;
      this.#switchedDuty = isPulse
        ? (this.#fellAt - this.#roseAt) / (core.cycles - this.#roseAt || 1)
        : undefined;
      this.#roseAt = core.cycles;
    }
  }
}
