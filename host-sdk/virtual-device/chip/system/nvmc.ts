import type { ChipModel } from "../models.js";
import { Peripheral, type ChipAccess } from "../peripheral.js";

const READY = 0x400;
const READYNEXT = 0x408;
const CONFIG = 0x504;
const ERASEPAGE = 0x508;
const ERASEALL = 0x50c;
const ERASEPCR0 = 0x510;
const ERASEUICR = 0x514;
const WRITE_ENABLED = 1;
const ERASE_ENABLED = 2;

/** The memories that the flash controller erases and writes. */
export interface Storage {
  readonly model: ChipModel;
  readonly flash: Uint8Array;
  readonly uicr: Uint8Array;
  /** Milliseconds spent erasing and writing so far. */
  busyTime: number;
}

/** The flash controller. */
export class Nvmc extends Peripheral {
  #busyUntil = 0;

  constructor(private readonly storage: Storage & ChipAccess) {
    super(storage, 30);
  }

  override read(offset: number): number {
    if (offset !== READY && offset !== READYNEXT) return super.read(offset);
    if (this.core.cycles >= this.#busyUntil) return 1;
    // A program that asks would only ask again, so it may as well sleep.
    this.core.stalledUntil = this.#busyUntil;
    this.core.attend();
    return 0;
  }

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (this.stored(CONFIG) !== ERASE_ENABLED) return;
    const { flash, uicr, model } = this.storage;
    if (offset === ERASEPAGE || offset === ERASEPCR0) {
      const start = (value >>> 0) - ((value >>> 0) % model.pageSize);
      flash.fill(0xff, start, start + model.pageSize);
      this.#takeTime(model.pageErase);
    } else if (offset === ERASEALL && value) {
      flash.fill(0xff);
      uicr.fill(0xff);
      this.#takeTime(model.chipErase);
    } else if (offset === ERASEUICR && value && model.version === "V2") {
      uicr.fill(0xff);
      this.#takeTime(model.pageErase);
    }
  }

  /** A write can only clear bits. */
  program(memory: Uint8Array, offset: number, word: number): void {
    if (this.stored(CONFIG) !== WRITE_ENABLED) return;
    for (let byte = 0; byte < 4; byte++) memory[offset + byte]! &= word >> (8 * byte);
    this.#takeTime(this.storage.model.wordWrite);
  }

  #takeTime(milliseconds: number): void {
    const { core, storage } = this;
    const start = Math.max(core.cycles, this.#busyUntil);
    this.#busyUntil = start + Math.round(milliseconds * storage.model.cyclesPerMs);
    storage.busyTime += milliseconds;
    core.memory.flashVersion++;
    // A V2 runs on from RAM, until it needs the flash again.
    core.stalledUntil = storage.model.version === "V1" ? this.#busyUntil : start;
    core.attend();
  }
}
