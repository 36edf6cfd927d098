import { I2cMaster, TASKS } from "./i2c-master.js";
import { ENABLE } from "../peripheral.js";

/** The value of ENABLE that turns TWI on. */
export const TWI_ENABLED = 5;
const EVENTS = { RXDREADY: 0x108, TXDSENT: 0x11c };
const SHORTS = { BB_SUSPEND: 0, BB_STOP: 1 };
const RXD = 0x518;
const TXD = 0x51c;

/** The I²C master without DMA. Its bytes take no time. */
export class Twi extends I2cMaster {
  #reading = false;
  #hasByteToSend = false;

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (offset !== TXD || this.stored(ENABLE) !== TWI_ENABLED) return;
    this.#hasByteToSend = true;
    this.#send();
  }

  override read(offset: number): number {
    if (offset !== RXD || !this.device || !this.#reading) return super.read(offset);
    const byte = this.device.read();
    if (this.hasShortcut(SHORTS.BB_STOP)) this.stop();
    else if (!this.hasShortcut(SHORTS.BB_SUSPEND)) this.raise(EVENTS.RXDREADY);
    return byte;
  }

  protected override task(offset: number): void {
    if (offset === TASKS.STOP) {
      this.#hasByteToSend = false;
      this.stop();
    } else if (offset === TASKS.STARTTX || offset === TASKS.STARTRX) {
      this.#reading = offset === TASKS.STARTRX;
      if (!this.address(this.#reading)) this.#hasByteToSend = false;
      else if (this.#reading) this.raise(EVENTS.RXDREADY);
      else this.#send();
    } else if (offset === TASKS.RESUME && this.device && this.#reading) this.raise(EVENTS.RXDREADY);
  }

  #send(): void {
    if (!this.device || this.#reading || !this.#hasByteToSend) return;
    this.#hasByteToSend = false;
    this.device.write(this.stored(TXD) & 255);
    this.raise(EVENTS.TXDSENT);
  }
}
