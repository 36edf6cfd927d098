import type { Core } from "../cpu/core.js";
import { Peripheral } from "./peripheral.js";
import type { World } from "../board/world.js";

const STARTRX = 0;
const STOPRX = 4;
const RXDRDY = 0x108;
const TXDRDY = 0x11c;
const RXD = 0x518;
const TXD = 0x51c;

/** Ten bits at 115200 baud, in cycles of 16 MHz. */
const BYTE_CYCLES = 1389;
const FIFO_SIZE = 6;

export class Uart extends Peripheral {
  readonly #fifo: number[] = [];
  #receiving = false;
  #sentAt = Infinity;
  #receivedAt = Infinity;

  constructor(
    core: Core,
    private readonly world: World,
  ) {
    super(core, 2);
  }

  /** Call when bytes have been added to the world's `serialInput`. */
  listen(): void {
    if (this.#receivedAt === Infinity && this.world.serialInput.length > 0) {
      this.#receivedAt = this.core.cycles + BYTE_CYCLES;
    }
    this.fireAt(Math.min(this.#sentAt, this.#receivedAt));
  }

  override read(offset: number): number {
    if (offset !== RXD) return super.read(offset);
    const byte = this.#fifo.shift() ?? 0;
    if (this.#fifo.length > 0) this.raise(RXDRDY);
    return byte;
  }

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (offset === TXD) this.#sentAt = this.core.cycles + BYTE_CYCLES;
    this.listen();
  }

  override fire(): void {
    if (this.#sentAt <= this.core.cycles) {
      this.#sentAt = Infinity;
      this.world.onSerialOutput(this.stored(TXD) & 255);
      this.raise(TXDRDY);
    }
    if (this.#receivedAt <= this.core.cycles) {
      this.#receivedAt = Infinity;
      const byte = this.world.serialInput.shift() ?? 0;
      if (this.#receiving && this.#fifo.length < FIFO_SIZE && this.#fifo.push(byte) === 1) this.raise(RXDRDY);
    }
    this.listen();
  }

  protected override task(offset: number): void {
    if (offset === STARTRX || offset === STOPRX) this.#receiving = offset === STARTRX;
  }
}
