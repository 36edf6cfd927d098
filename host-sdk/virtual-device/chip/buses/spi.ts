import { ENABLE } from "../peripheral.js";
import { SpiMaster } from "./spi-master.js";

/** The value of ENABLE that turns SPI on. */
export const SPI_ENABLED = 1;
const EVENTS_READY = 0x108;
const RXD = 0x518;
const TXD = 0x51c;

/** The SPI master without DMA. Its bytes take no time. */
export class Spi extends SpiMaster {
  #unread = 0;

  override read(offset: number): number {
    if (offset !== RXD) return super.read(offset);
    this.#unread = Math.max(0, this.#unread - 1);
    if (this.#unread > 0) this.raise(EVENTS_READY);
    return this.receivedByte();
  }

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (offset !== TXD || this.stored(ENABLE) !== SPI_ENABLED) return;
    this.send(Uint8Array.of(value));
    // RXD is double-buffered.
    this.#unread = Math.min(2, this.#unread + 1);
    this.raise(EVENTS_READY);
  }
}
