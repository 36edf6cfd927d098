import type { Chip } from "../../chip/chip.js";
import type { Motion } from "./motion.js";
import { Sensor } from "./sensor.js";

const XYZ_DATA_CFG = 0x0e;
const CTRL_REG1 = 0x2a;
const CTRL_REG4 = 0x2d;
const ACTIVE = 1;
const INT_EN_DRDY = 1;
/** By DR. */
const RATES = [800, 400, 200, 100, 50, 12.5, 6.25, 1.56];

/** The V1's accelerometer. */
export class Mma8653 extends Sensor {
  static readonly ADDRESS = 0x1d;

  constructor(chip: Chip, motion: Motion) {
    super(chip, motion, { whoAmI: 0x0d, identity: 0x5a, status: 0, output: 1, littleEndian: false });
  }

  protected get rate(): number {
    const control = this.registers[CTRL_REG1]!;
    return control & ACTIVE ? RATES[(control >> 3) & 7]! : 0;
  }

  protected get announces(): boolean {
    return (this.registers[CTRL_REG4]! & INT_EN_DRDY) !== 0;
  }

  /** Ten bits an axis, left-aligned. The sensor is on the back, so x and y are mirrored. */
  protected measure(): number[] {
    const { x, y, z } = this.motion.acceleration;
    const milliGPerStep = 4 << (this.registers[XYZ_DATA_CFG]! & 3);
    return [-x, -y, z].map((milliG) => Math.min(511, Math.round(milliG / milliGPerStep)) * 64);
  }
}
