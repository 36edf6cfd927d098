import type { Chip } from "../../chip/chip.js";
import type { Motion } from "./motion.js";
import { Sensor } from "./sensor.js";

const CTRL_REG1 = 0x10;
const ACTIVE = 1;
const NANOTESLAS_PER_STEP = 100;

/** The V1's magnetometer. */
export class Mag3110 extends Sensor {
  static readonly ADDRESS = 0x0e;

  constructor(chip: Chip, motion: Motion) {
    super(chip, motion, { whoAmI: 7, identity: 0xc4, status: 0, output: 1, littleEndian: false });
  }

  /** Each step of the data rate, DR, or of the oversampling, OS, halves it. */
  protected get rate(): number {
    const control = this.registers[CTRL_REG1]!;
    return control & ACTIVE ? 80 / 2 ** ((control >> 5) + ((control >> 3) & 3)) : 0;
  }

  protected get announces(): boolean {
    return true;
  }

  protected measure(): number[] {
    const { x, y, z } = this.motion.magneticField;
    return [x, y, z].map((nanoteslas) => Math.round(-nanoteslas / NANOTESLAS_PER_STEP));
  }
}
