import type { Chip } from "../chip/chip.js";
import { SUPPLY_VOLTS } from "../chip/world.js";

/** Through its 10 MΩ pull-up, with no finger on it. */
const RISE_MS = 0.02;
/** Slower switching is shown as it happens, and faster as its average. */
const LONGEST_PULSE_MS = 50;
const HIGHEST = 1023;
/** A button, or a wire from a voltage. */
const CONTACT_OHMS = 1;

/** A circuit on a pad. It takes over working out the pad's level. */
export interface PadWiring {
  /** Undefined while it floats. */
  readonly volts: number | undefined;
  /** The pad's `sources` have changed. */
  sourcesChanged(): void;
  /** As `World.onPulses`. */
  pulse(cycle: number, period: number, duty: number): void;
}

/** A pin of the edge connector, or the logo. */
export class Pad {
  /** The share of the time that a PWM peripheral makes it high. */
  pulseDuty?: number;
  /** That PWM's period in cycles, or 0. */
  pulsePeriod = 0;
  #pulsedAt = 0;
  #input?: number;
  #held?: boolean;
  #wiring?: PadWiring;
  #roseAt = -Infinity;
  #fellAt = -Infinity;
  #floatedAt = -Infinity;
  #switchedDuty?: number;

  /** `pullUp` is in ohms. "touch" stands for the 10 MΩ that a finger can overcome. */
  constructor(
    private readonly chip: Chip,
    readonly pin: number,
    private readonly pullUp?: number | "touch",
  ) {
    if (pullUp === "touch") chip.pins.leak(pin, () => RISE_MS * chip.model.cyclesPerMs);
    chip.pins.watch([pin], () => this.#changed());
    this.#apply();
  }

  /** The finger is taken to be grounded, so both ways of sensing touch feel it. */
  setTouched(touched: boolean): void {
    this.chip.pins.drain(this.pin, touched);
  }

  /** From 0 to 1023, or undefined for no wire. */
  setInput(value: number | undefined): void {
    this.#input = value;
    this.#apply();
  }

  /** For a button or the shield, which hold it high or low, or let go of it. */
  hold(high: boolean | undefined): void {
    if (high === this.#held) return;
    this.#held = high;
    this.#apply();
  }

  /** Puts a circuit on it, or takes that off. */
  setWiring(wiring: PadWiring | undefined): void {
    this.#wiring = wiring;
    if (!wiring) this.#apply();
  }

  /** As `World.onPulses`. */
  pulse(cycle: number, period: number, duty: number): void {
    if (period !== this.pulsePeriod) this.#pulsedAt = cycle;
    this.pulsePeriod = period;
    this.pulseDuty = period > 0 ? duty : undefined;
    this.#wiring?.pulse(cycle, period, duty);
  }

  /** What pulls it towards a voltage on the board, apart from the chip. The strongest is first. */
  get sources(): { volts: number; ohms: number }[] {
    const volts =
      this.#inputVolts ?? (this.#held === undefined ? undefined : SUPPLY_VOLTS * Number(this.#held));
    return [
      ...(volts === undefined ? [] : [{ volts, ohms: CONTACT_OHMS }]),
      ...(typeof this.pullUp === "number" ? [{ volts: SUPPLY_VOLTS, ohms: this.pullUp }] : []),
    ];
  }

  /** Undefined unless an input or a circuit gives it one. */
  get voltage(): number | undefined {
    return this.#inputVolts ?? this.#wiring?.volts;
  }

  /** Its level now, within a PWM's period too. */
  get isHigh(): boolean {
    if (this.pulseDuty === undefined) return this.chip.pins.isHigh(this.pin);
    return (this.chip.core.cycles - this.#pulsedAt) % this.pulsePeriod < this.pulseDuty * this.pulsePeriod;
  }

  /** What the chip puts out on average, from 0 to 1023; undefined while the pin is an input. */
  get output(): number | undefined {
    const { pins } = this.chip;
    if (!pins.isDriven(this.pin) || this.#isRecent(this.#floatedAt)) return undefined;
    const switched = this.#isRecent(this.#roseAt) ? this.#switchedDuty : undefined;
    const duty = this.pulseDuty ?? switched ?? Number(pins.isHigh(this.pin));
    return Math.min(HIGHEST, Math.round(duty * (HIGHEST + 1)));
  }

  get #inputVolts(): number | undefined {
    if (this.#input === undefined) return undefined;
    return (SUPPLY_VOLTS * this.#input) / (this.chip.model.version === "V1" ? HIGHEST : HIGHEST + 1);
  }

  #apply(): void {
    if (this.#wiring) return this.#wiring.sourcesChanged();
    const pulled = typeof this.pullUp === "number" || undefined;
    this.chip.pins.hold(
      this.pin,
      this.#input === undefined ? (this.#held ?? pulled) : this.#input > HIGHEST / 2,
    );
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
