import type { Chip } from "../chip/chip.js";
import { Signal } from "./signal.js";
import { V2_PINS } from "./wiring.js";

const SAMPLES_PER_MS = 44.1;
/** A steady level makes no sound: this much of it is left after each sample, which cuts off at 35 Hz. */
const DECAY = 0.995;
const INAUDIBLE = 1e-5;
const PIN = V2_PINS.speaker;

/** The V2's speaker: turns what its pin does into samples, while anyone listens. */
export class Speaker {
  readonly sound = new Signal<Float32Array>();
  readonly #cyclesPerSample: number;
  #samples: number[] = [];
  #renderedTo = 0;
  #sampleEnd = 0;
  #highCycles = 0;
  #lastLevel = 0;
  #lastSample = 0;
  // The pin is high for `#duty` of each `#period`, counted from `#since`. With no period it is steady.
  #since = 0;
  #period = 0;
  #duty = 0;

  constructor(private readonly chip: Chip) {
    this.#cyclesPerSample = chip.model.cyclesPerMs / SAMPLES_PER_MS;
    chip.pins.watch([PIN], () => this.#period === 0 && this.pulse(chip.core.cycles, 0, 0));
  }

  /** As `World.onPulses`. */
  pulse(cycle: number, period: number, duty: number): void {
    this.#renderTo(cycle);
    this.#since = cycle;
    this.#period = period;
    this.#duty = period > 0 ? duty : Number(this.chip.pins.isHigh(PIN));
  }

  /** Gives listeners the samples up to now. */
  flush(): void {
    const { audiblePins } = this.chip.world;
    if (audiblePins.has(PIN)) this.chip.syncPulses();
    this.#renderTo(this.chip.core.cycles);
    const samples = this.#samples;
    this.#samples = [];
    if (this.sound.isHeard) audiblePins.add(PIN);
    else audiblePins.delete(PIN);
    if (samples.length > 0) this.sound.emit(new Float32Array(samples));
  }

  #renderTo(cycle: number): void {
    if (!this.chip.world.audiblePins.has(PIN)) {
      this.#renderedTo = cycle;
      this.#sampleEnd = cycle + this.#cyclesPerSample;
      this.#lastLevel = this.#duty;
    }
    while (this.#renderedTo < cycle) {
      const end = Math.min(cycle, this.#sampleEnd);
      this.#highCycles += this.#highUntil(end) - this.#highUntil(this.#renderedTo);
      this.#renderedTo = end;
      if (end === this.#sampleEnd) this.#finishSample();
    }
  }

  /** The cycles for which the pin has been high since its last change. */
  #highUntil(cycle: number): number {
    const elapsed = cycle - this.#since;
    const period = this.#period;
    // Pulses too quick to hear carry a level.
    if (period < 2 * this.#cyclesPerSample) return elapsed * this.#duty;
    return (
      Math.floor(elapsed / period) * period * this.#duty + Math.min(elapsed % period, period * this.#duty)
    );
  }

  #finishSample(): void {
    const level = this.#highCycles / this.#cyclesPerSample;
    const sample = level - this.#lastLevel + DECAY * this.#lastSample;
    this.#lastSample = Math.abs(sample) < INAUDIBLE ? 0 : sample;
    this.#samples.push(this.#lastSample);
    this.#lastLevel = level;
    this.#highCycles = 0;
    this.#sampleEnd += this.#cyclesPerSample;
  }
}
