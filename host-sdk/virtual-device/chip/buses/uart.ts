import { ENABLE, Peripheral, type ChipAccess } from "../peripheral.js";
import { selectedPin } from "../pins/pins.js";
import { BAUDRATE, byteMicroseconds, PSEL_RXD, PSEL_TXD, type SerialLine } from "./serial-line.js";

/** The value of ENABLE that turns UART on. */
export const UART_ENABLED = 4;
const TASKS = { STARTRX: 0, STOPRX: 4 };
const EVENTS = { RXDRDY: 0x108, TXDRDY: 0x11c };
const RXD = 0x518;
const TXD = 0x51c;
const FIFO_SIZE = 6;

/** The UART without DMA. */
export class Uart extends Peripheral {
  readonly #fifo: number[] = [];
  #receiving = false;
  readonly #sent = this.chip.alarms.add(() => {
    this.line.send(this.stored(PSEL_TXD), this.stored(TXD) & 255);
    this.raise(EVENTS.TXDRDY);
  });

  constructor(
    chip: ChipAccess,
    private readonly line: SerialLine,
  ) {
    super(chip, 2);
    line.receivers.push(this);
  }

  receive(pin: number, byte: number): void {
    const listens = this.#receiving && pin === selectedPin(this.stored(PSEL_RXD));
    if (listens && this.#fifo.length < FIFO_SIZE && this.#fifo.push(byte) === 1) this.raise(EVENTS.RXDRDY);
  }

  override read(offset: number): number {
    if (offset !== RXD) return super.read(offset);
    const byte = this.#fifo.shift() ?? 0;
    if (this.#fifo.length > 0) this.raise(EVENTS.RXDRDY);
    return byte;
  }

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (offset === TXD && this.stored(ENABLE) === UART_ENABLED)
      this.#sent.after(this.microseconds(byteMicroseconds(this.stored(BAUDRATE))));
  }

  protected override task(offset: number): void {
    if (offset === TASKS.STARTRX || offset === TASKS.STOPRX) this.#receiving = offset === TASKS.STARTRX;
  }
}
