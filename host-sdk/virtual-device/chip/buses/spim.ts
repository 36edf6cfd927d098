import { RXD, TXD } from "../easy-dma.js";
import { SpiMaster } from "./spi-master.js";

/** The value of ENABLE that turns SPIM on. */
export const SPIM_ENABLED = 7;
const TASKS = { START: 0x10, STOP: 0x14 };
const EVENTS = { STOPPED: 0x104, ENDRX: 0x110, END: 0x118, ENDTX: 0x120, STARTED: 0x14c };
const SHORTS_END_START = 17;
/** What is sent while more is read than written. */
const ORC = 0x5c0;

/** The SPI master with EasyDMA. */
export class Spim extends SpiMaster {
  readonly #ended = this.chip.alarms.add(() => {
    this.raise(EVENTS.ENDTX);
    this.raise(EVENTS.ENDRX);
    this.raise(EVENTS.END);
    if (this.hasShortcut(SHORTS_END_START)) this.task(TASKS.START);
  });

  protected override task(offset: number): void {
    if (offset === TASKS.START) this.#start();
    else if (offset === TASKS.STOP) {
      this.#ended.at(Infinity);
      this.wires.stop();
      this.raise(EVENTS.STOPPED);
    }
  }

  #start(): void {
    const outgoing = this.chip.dma(this.stored(TXD.PTR), this.stored(TXD.MAXCNT));
    const incoming = this.chip.dma(this.stored(RXD.PTR), this.stored(RXD.MAXCNT));
    if (this.isWired) this.#exchange(outgoing, incoming);
    else this.#sendAtOnce(outgoing, incoming);
    this.store(TXD.AMOUNT, outgoing.length);
    this.store(RXD.AMOUNT, incoming.length);
    this.raise(EVENTS.STARTED);
  }

  #exchange(outgoing: Uint8Array, incoming: Uint8Array): void {
    const padded = new Uint8Array(Math.max(outgoing.length, incoming.length)).fill(this.stored(ORC));
    padded.set(outgoing);
    this.exchange(padded, (bytes) => {
      incoming.set(bytes.subarray(0, incoming.length));
      this.#ended.after(this.microseconds(1));
    });
  }

  #sendAtOnce(outgoing: Uint8Array, incoming: Uint8Array): void {
    const padding = incoming.length - outgoing.length;
    let cycles = this.microseconds(1) + this.send(outgoing);
    if (padding > 0) cycles += this.send(new Uint8Array(padding).fill(this.stored(ORC)));
    incoming.fill(this.receivedByte());
    this.#ended.after(cycles);
  }
}
