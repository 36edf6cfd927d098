import { Peripheral } from "../peripheral.js";
import { selectedPin } from "../pins/pins.js";
import type { I2cDevice } from "../world.js";

/** The offsets of the tasks that both kinds of I²C master have. */
export const TASKS = { STARTRX: 0, STARTTX: 8, STOP: 0x14, SUSPEND: 0x1c, RESUME: 0x20 };
const EVENTS = { STOPPED: 0x104, ERROR: 0x124 };
const ERRORSRC = 0x4c4;
const PSEL_SCL = 0x508;
const PSEL_SDA = 0x50c;
const ADDRESS = 0x588;
const POWER = 0xffc;
const ANACK = 2;

/** What TWI and TWIM have in common: choosing a device, and letting go of it. */
export abstract class I2cMaster extends Peripheral {
  protected device?: I2cDevice;

  override write(offset: number, value: number): void {
    if (offset === POWER && value === 0) {
      this.device?.end();
      this.device = undefined;
      this.clear();
    }
    super.write(offset, offset === ERRORSRC ? this.stored(ERRORSRC) & ~value : value);
  }

  /** Sends a start condition and the address. Gives the device, or raises an error if none answers. */
  protected address(reading: boolean): I2cDevice | undefined {
    this.device?.end();
    const [clock, data] = [selectedPin(this.stored(PSEL_SCL)), selectedPin(this.stored(PSEL_SDA))];
    this.device = this.chip.world.i2cDevice(clock, this.stored(ADDRESS), data);
    if (this.device) this.device.start(reading);
    else {
      this.store(ERRORSRC, ANACK);
      this.raise(EVENTS.ERROR);
    }
    return this.device;
  }

  protected stop(): void {
    this.device?.end();
    this.device = undefined;
    this.raise(EVENTS.STOPPED);
  }
}
