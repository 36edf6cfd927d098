import { RXD, TXD } from "../easy-dma.js";
import { ENABLE, Peripheral, type ChipAccess } from "../peripheral.js";
import { selectedPin } from "../pins/pins.js";
import { BAUDRATE, byteMicroseconds, PSEL_RXD, PSEL_TXD, type SerialLine } from "./serial-line.js";

/** The value of ENABLE that turns UARTE on. */
export const UARTE_ENABLED = 8;
const TASKS = { STARTRX: 0, STOPRX: 4, STARTTX: 8, STOPTX: 0xc, FLUSHRX: 0x2c };
const EVENTS = {
  RXDRDY: 0x108,
  ENDRX: 0x110,
  TXDRDY: 0x11c,
  ENDTX: 0x120,
  RXTO: 0x144,
  RXSTARTED: 0x14c,
  TXSTARTED: 0x150,
  TXSTOPPED: 0x158,
};
const SHORTS = { ENDRX_STARTRX: 5, ENDRX_STOPRX: 6 };

/** The UART with EasyDMA. */
export class Uarte extends Peripheral {
  #incoming?: Uint8Array;
  #received = 0;
  #outgoing?: Uint8Array;
  #sent = 0;
  readonly #byteSent = this.chip.alarms.add(() => {
    this.line.send(this.stored(PSEL_TXD), this.#outgoing![this.#sent++]!);
    this.raise(EVENTS.TXDRDY);
    this.#sendNext();
  });

  constructor(
    chip: ChipAccess,
    id: number,
    private readonly line: SerialLine,
  ) {
    super(chip, id);
    line.receivers.push(this);
  }

  receive(pin: number, byte: number): void {
    const listens = this.stored(ENABLE) === UARTE_ENABLED && pin === selectedPin(this.stored(PSEL_RXD));
    if (!listens || !this.#incoming) return;
    this.#incoming[this.#received++] = byte;
    this.raise(EVENTS.RXDRDY);
    if (this.#received < this.#incoming.length) return;
    this.#endReceiving();
    if (this.hasShortcut(SHORTS.ENDRX_STARTRX)) this.task(TASKS.STARTRX);
    if (this.hasShortcut(SHORTS.ENDRX_STOPRX)) this.task(TASKS.STOPRX);
  }

  protected override task(offset: number): void {
    if (offset === TASKS.STARTRX) {
      this.#incoming = this.chip.dma(this.stored(RXD.PTR), this.stored(RXD.MAXCNT));
      this.#received = 0;
      this.raise(EVENTS.RXSTARTED);
    } else if (offset === TASKS.STOPRX) {
      if (this.#incoming) this.#endReceiving();
      this.raise(EVENTS.RXTO);
    } else if (offset === TASKS.FLUSHRX) this.#endReceiving();
    else if (offset === TASKS.STARTTX) {
      // A copy, since the chip fetches at once: CODAL sends a byte from a stack frame that it then leaves.
      this.#outgoing = this.chip.dma(this.stored(TXD.PTR), this.stored(TXD.MAXCNT)).slice();
      this.#sent = 0;
      this.raise(EVENTS.TXSTARTED);
      this.#sendNext();
    } else if (offset === TASKS.STOPTX) {
      if (this.#outgoing) this.#endSending();
      this.raise(EVENTS.TXSTOPPED);
    }
  }

  #sendNext(): void {
    if (!this.#outgoing) return;
    if (this.#sent === this.#outgoing.length) this.#endSending();
    else this.#byteSent.after(this.microseconds(byteMicroseconds(this.stored(BAUDRATE))));
  }

  #endSending(): void {
    this.#outgoing = undefined;
    this.#byteSent.at(Infinity);
    this.store(TXD.AMOUNT, this.#sent);
    this.raise(EVENTS.ENDTX);
  }

  #endReceiving(): void {
    this.store(RXD.AMOUNT, this.#received);
    this.#incoming = undefined;
    this.#received = 0;
    this.raise(EVENTS.ENDRX);
  }
}
