import { Peripheral } from "../peripheral.js";
import { selectedPin } from "../pins/pins.js";

const PSEL = { SCK: 0x508, MOSI: 0x50c, MISO: 0x510 };
/** The clock as a fraction of 16 MHz, apart from SPIM3's two fastest. */
const FREQUENCY = 0x524;
const FAST_MHZ: Record<number, number> = { 0x0a000000: 16, 0x14000000: 32 };
const FREQUENCY_AT_RESET = 0x04000000;

/** What SPI and SPIM have in common: the wires. */
export abstract class SpiMaster extends Peripheral {
  /** Gives the cycles that it takes. */
  protected send(bytes: Uint8Array): number {
    this.chip.world.onSpi(selectedPin(this.stored(PSEL.SCK)), selectedPin(this.stored(PSEL.MOSI)), bytes);
    const frequency = this.stored(FREQUENCY) >>> 0 || FREQUENCY_AT_RESET;
    return this.microseconds((8 * bytes.length) / (FAST_MHZ[frequency] ?? (16 * frequency) / 2 ** 32));
  }

  /** Nothing on the board answers, so every bit is the level of the pin. */
  protected receivedByte(): number {
    const pin = selectedPin(this.stored(PSEL.MISO));
    return pin >= 0 && this.chip.pins.isHigh(pin) ? 0xff : 0;
  }
}
