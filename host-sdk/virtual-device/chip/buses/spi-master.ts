import { Peripheral } from "../peripheral.js";
import { selectedPin } from "../pins/pins.js";
import { SpiWires } from "./spi-wires.js";

const PSEL = { SCK: 0x508, MOSI: 0x50c, MISO: 0x510 };
/** The clock as a fraction of 16 MHz, apart from SPIM3's two fastest. */
const FREQUENCY = 0x524;
const FAST_MHZ: Record<number, number> = { 0x0a000000: 16, 0x14000000: 32 };
const FREQUENCY_AT_RESET = 0x04000000;
const CONFIG = 0x554;

/** What SPI and SPIM have in common: the wires. */
export abstract class SpiMaster extends Peripheral {
  protected readonly wires = new SpiWires(this.chip);

  /** Whether parts are on its pins. Only then does a transfer move them, which costs far more than `send`. */
  protected get isWired(): boolean {
    return [PSEL.SCK, PSEL.MOSI, PSEL.MISO].some(
      (psel) => this.#pin(psel) >= 0 && this.chip.pins.isWired(this.#pin(psel)),
    );
  }

  /** Sends and receives on the pins themselves. */
  protected exchange(outgoing: Uint8Array, done: (incoming: Uint8Array) => void): void {
    const pins = { clock: this.#pin(PSEL.SCK), out: this.#pin(PSEL.MOSI), in: this.#pin(PSEL.MISO) };
    this.wires.play({ pins, config: this.stored(CONFIG), cyclesPerBit: this.#cyclesFor(1), outgoing, done });
  }

  /** Gives the cycles that it takes. */
  protected send(bytes: Uint8Array): number {
    this.chip.world.onSpi(this.#pin(PSEL.SCK), this.#pin(PSEL.MOSI), bytes);
    return this.#cyclesFor(8 * bytes.length);
  }

  /** Nothing on the board answers, so every bit is the level of the pin. */
  protected receivedByte(): number {
    const pin = this.#pin(PSEL.MISO);
    return pin >= 0 && this.chip.pins.isHigh(pin) ? 0xff : 0;
  }

  #pin(psel: number): number {
    return selectedPin(this.stored(psel));
  }

  #cyclesFor(bits: number): number {
    const frequency = this.stored(FREQUENCY) >>> 0 || FREQUENCY_AT_RESET;
    return this.microseconds(bits / (FAST_MHZ[frequency] ?? (16 * frequency) / 2 ** 32));
  }
}
