import { RXD, TXD } from "../easy-dma.js";
import { I2cMaster, TASKS } from "./i2c-master.js";

/** The value of ENABLE that turns TWIM on. */
export const TWIM_ENABLED = 6;
const EVENTS = { SUSPENDED: 0x148, RXSTARTED: 0x14c, TXSTARTED: 0x150, LASTRX: 0x15c, LASTTX: 0x160 };
const SHORTS = {
  LASTTX_STARTRX: 7,
  LASTTX_SUSPEND: 8,
  LASTTX_STOP: 9,
  LASTRX_STARTTX: 10,
  LASTRX_SUSPEND: 11,
  LASTRX_STOP: 12,
};
/** The clock, as a fraction of 16 MHz. */
const FREQUENCY = 0x524;
const FREQUENCY_AT_RESET = 0x04000000;
const BITS_PER_BYTE = 9;

/** The I²C master with EasyDMA. */
export class Twim extends I2cMaster {
  #reading = false;
  #buffer: Uint8Array = new Uint8Array(0);
  readonly #transferred = this.chip.alarms.add(() => this.#transfer());

  protected override task(offset: number): void {
    if (offset === TASKS.STARTTX || offset === TASKS.STARTRX) this.#start(offset === TASKS.STARTRX);
    else if (offset === TASKS.SUSPEND) this.raise(EVENTS.SUSPENDED);
    else if (offset === TASKS.STOP) {
      this.#transferred.at(Infinity);
      this.stop();
    }
  }

  #start(reading: boolean): void {
    const { PTR, MAXCNT } = reading ? RXD : TXD;
    this.#reading = reading;
    this.#buffer = this.chip.dma(this.stored(PTR), this.stored(MAXCNT));
    const bitMicroseconds = 2 ** 32 / 16 / (this.stored(FREQUENCY) >>> 0 || FREQUENCY_AT_RESET);
    this.#transferred.after(this.microseconds((1 + this.#buffer.length) * BITS_PER_BYTE * bitMicroseconds));
    this.raise(reading ? EVENTS.RXSTARTED : EVENTS.TXSTARTED);
  }

  #transfer(): void {
    const buffer = this.#buffer;
    const device = this.address(this.#reading);
    this.store(this.#reading ? RXD.AMOUNT : TXD.AMOUNT, device ? buffer.length : 0);
    // With no last byte, the chip raises no event for it, and holds the bus until it is stopped.
    if (!device || buffer.length === 0) return;
    if (this.#reading) {
      for (let index = 0; index < buffer.length; index++) buffer[index] = device.read();
      this.raise(EVENTS.LASTRX);
      this.#follow(SHORTS.LASTRX_STOP, SHORTS.LASTRX_SUSPEND, SHORTS.LASTRX_STARTTX);
    } else {
      for (const byte of buffer) device.write(byte);
      this.raise(EVENTS.LASTTX);
      this.#follow(SHORTS.LASTTX_STOP, SHORTS.LASTTX_SUSPEND, SHORTS.LASTTX_STARTRX);
    }
  }

  #follow(stop: number, suspend: number, turnAround: number): void {
    if (this.hasShortcut(stop)) this.stop();
    else if (this.hasShortcut(suspend)) this.raise(EVENTS.SUSPENDED);
    else if (this.hasShortcut(turnAround)) this.#start(!this.#reading);
  }
}
