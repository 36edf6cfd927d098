import type { Chip } from "../../chip/chip.js";
import type { Motion } from "./motion.js";
import { Sensor } from "./sensor.js";

const CTRL_REG1_A = 0x20;
const CTRL_REG3_A = 0x22;
const CTRL_REG4_A = 0x23;
const I1_DRDY1 = 0x10;
/** By ODR. */
const ACCELEROMETER_RATES = [0, 1, 10, 25, 50, 100, 200, 400, 1620, 1344];

/** The accelerometer of the V2's LSM303AGR. */
export class Lsm303Accelerometer extends Sensor {
  static readonly ADDRESS = 0x19;

  constructor(chip: Chip, motion: Motion) {
    super(chip, motion, { whoAmI: 0x0f, identity: 0x33, status: 0x27, output: 0x28, littleEndian: true });
  }

  protected get rate(): number {
    return ACCELEROMETER_RATES[this.registers[CTRL_REG1_A]! >> 4] ?? 0;
  }

  protected get announces(): boolean {
    return (this.registers[CTRL_REG3_A]! & I1_DRDY1) !== 0;
  }

  protected measure(): number[] {
    const { x, y, z } = this.motion.acceleration;
    const stepsPerMilliG = 16 >> ((this.registers[CTRL_REG4_A]! >> 4) & 3);
    return [x, -y, z].map((milliG) => Math.round(milliG * stepsPerMilliG));
  }
}

const CFG_REG_A_M = 0x60;
const CFG_REG_C_M = 0x62;
const IDLE = 2;
const INT_MAG = 1;
const MAGNETOMETER_RATES = [10, 20, 50, 100];
const NANOTESLAS_PER_STEP = 150;

/** Its magnetometer, which has an address of its own. */
export class Lsm303Magnetometer extends Sensor {
  static readonly ADDRESS = 0x1e;

  constructor(chip: Chip, motion: Motion) {
    super(chip, motion, { whoAmI: 0x4f, identity: 0x40, status: 0x67, output: 0x68, littleEndian: true });
    this.registers[CFG_REG_A_M] = 3;
  }

  protected get rate(): number {
    const config = this.registers[CFG_REG_A_M]!;
    return config & IDLE ? 0 : MAGNETOMETER_RATES[(config >> 2) & 3]!;
  }

  protected get announces(): boolean {
    return (this.registers[CFG_REG_C_M]! & INT_MAG) !== 0;
  }

  protected measure(): number[] {
    const { x, y, z } = this.motion.magneticField;
    return [x, -y, z].map((nanoteslas) => Math.round(nanoteslas / NANOTESLAS_PER_STEP));
  }
}
