import type { Chip } from "../../chip/chip.js";
import { V2_PINS } from "../wiring.js";

const BIAS_VOLTS = 0.1;
/** The amplitude at level 255, which is 100 dB. Level 0 is 48 dB less. */
const LOUDEST_VOLTS = 0.0516;
const DECIBEL_RANGE = 48;
const TONE_KHZ = 0.7;

/** The V2's microphone, hearing a steady tone. */
export class Microphone {
  #amplitude = 0;

  constructor(private readonly chip: Chip) {}

  /** From 0 to 255, as MakeCode programs read it. */
  setLevel(level: number): void {
    const decibels = ((level + 0.5) / 255 - 1) * DECIBEL_RANGE;
    this.#amplitude = level > 0 ? LOUDEST_VOLTS * 10 ** (decibels / 20) : 0;
  }

  voltage(cycle: number): number {
    if (!this.chip.pins.isHigh(V2_PINS.microphonePower)) return 0;
    if (this.#amplitude === 0) return BIAS_VOLTS;
    return (
      BIAS_VOLTS + this.#amplitude * Math.sin((2 * Math.PI * TONE_KHZ * cycle) / this.chip.model.cyclesPerMs)
    );
  }
}
