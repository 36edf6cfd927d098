import type { Alarm } from "../../chip/alarms.js";
import type { Chip } from "../../chip/chip.js";
import type { I2cDevice } from "../../chip/world.js";
import type { Motion } from "./motion.js";

/** Where a sensor's registers are, and how it identifies itself. */
export interface SensorLayout {
  whoAmI: number;
  identity: number;
  /** The register whose low four bits say that there is a new sample. */
  status: number;
  /** The first of three 16-bit values. */
  output: number;
  littleEndian: boolean;
}

const NEW_SAMPLE = 0x0f;

/** A three-axis sensor on I²C: the first byte written chooses a register, and each access moves to the next. */
export abstract class Sensor implements I2cDevice {
  /** Called when `interrupts` may have changed. */
  onChange: () => void = () => {};
  protected readonly registers = new Uint8Array(128);
  readonly #view = new DataView(this.registers.buffer);
  readonly #nextSample: Alarm;
  #register = 0;
  #choosing = false;
  #period = Infinity;

  constructor(
    private readonly chip: Chip,
    protected readonly motion: Motion,
    private readonly layout: SensorLayout,
  ) {
    this.registers[layout.whoAmI] = layout.identity;
    this.#nextSample = chip.alarms.addLasting(() => {
      this.registers[layout.status] = NEW_SAMPLE;
      this.#nextSample.after(this.#period);
      this.onChange();
    });
  }

  /** Samples a second, by its control registers; 0 while it is off. */
  protected abstract get rate(): number;
  /** Whether a new sample is to be shown on its interrupt pin. */
  protected abstract get announces(): boolean;
  /** What the three output registers hold now. */
  protected abstract measure(): number[];

  get interrupts(): boolean {
    return this.announces && this.registers[this.layout.status] !== 0;
  }

  start(reading: boolean): void {
    this.#choosing = !reading;
    if (!reading) return;
    const { output, littleEndian } = this.layout;
    this.measure().forEach((value, axis) =>
      this.#view.setInt16(output + 2 * axis, Math.max(-32768, Math.min(32767, value)), littleEndian),
    );
  }

  write(byte: number): void {
    if (this.#choosing) this.#register = byte & 127;
    else this.registers[this.#register++ & 127] = byte;
    this.#choosing = false;
  }

  read(): number {
    const register = this.#register++ & 127;
    const { output, status } = this.layout;
    if (register >= output && register < output + 6) this.registers[status] = 0;
    return this.registers[register]!;
  }

  end(): void {
    const period = (1000 * this.chip.model.cyclesPerMs) / this.rate;
    if (period !== this.#period) this.#nextSample.after((this.#period = period));
    if (period === Infinity) this.registers[this.layout.status] = 0;
    this.onChange();
  }
}
