import { ENABLE } from "../peripheral.js";
import { SpiMaster } from "./spi-master.js";

/** The value of ENABLE that turns SPI on. */
export const SPI_ENABLED = 1;
const EVENTS_READY = 0x108;
const RXD = 0x518;
const TXD = 0x51c;

/** The SPI master without DMA. Its bytes take no time, unless parts are on its pins. */
export class Spi extends SpiMaster {
  // TXD and RXD are double-buffered.
  #waiting?: number;
  readonly #unread: number[] = [];

  override read(offset: number): number {
    if (offset !== RXD) return super.read(offset);
    const byte = this.#unread.shift() ?? this.receivedByte();
    if (this.#unread.length > 0) this.raise(EVENTS_READY);
    return byte;
  }

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (offset !== TXD || this.stored(ENABLE) !== SPI_ENABLED) return;
    if (this.wires.isBusy) this.#waiting = value;
    else this.#transfer(value);
  }

  #transfer(byte: number): void {
    this.#waiting = undefined;
    if (this.isWired) return this.exchange(Uint8Array.of(byte), ([incoming]) => this.#received(incoming!));
    this.send(Uint8Array.of(byte));
    this.#received(this.receivedByte());
  }

  #received(byte: number): void {
    if (this.#unread.push(byte) > 2) this.#unread.shift();
    this.raise(EVENTS_READY);
    if (this.#waiting !== undefined) this.#transfer(this.#waiting);
  }
}
