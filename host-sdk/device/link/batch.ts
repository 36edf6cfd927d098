import { PACKET_SIZE } from "./usb-link.js";

/** The CMSIS-DAP command that reads and writes registers. */
export const DAP_TRANSFER = 0x05;
const DAP_TRANSFER_BLOCK = 0x06;

/** Request bytes of DAP_Transfer. */
const REQUEST = {
  SELECT: 0x08,
  TAR: 0x05,
  WRITE_DATA: 0x0d,
  READ_DATA: 0x0f,
  ACCESS_PORT: 0x01,
  READ: 0x02,
  MATCH_VALUE: 0x10,
  MATCH_MASK: 0x20,
};
const BANKED_REGISTERS = 0x10;
/** Auto-increment is guaranteed only within this many bytes. */
const WRAP = 1024;
const WORDS_IN_BLOCK = 14;
const READS_IN_TRANSFER = 15;

type Operation = [request: number, value?: number];

/** A word as four bytes, lowest first. */
export const wordBytes = (word: number): number[] => [
  word & 255,
  (word >> 8) & 255,
  (word >> 16) & 255,
  word >>> 24,
];

/** Memory accesses, gathered so that they take as few USB packets as can be. */
export class Batch {
  readonly #operations: Operation[] = [];
  #bank?: number;
  #address?: number;
  /** Gives a batch that waits again. It is set by a wait, which ends a batch. */
  condition?: () => Batch;

  /** An access to one of the debug or access port's own registers. */
  raw(...operation: Operation): this {
    this.#operations.push(operation);
    return this;
  }

  write(address: number, words: ArrayLike<number>): this {
    for (let index = 0; index < words.length; index++)
      this.#step(address + 4 * index).raw(REQUEST.WRITE_DATA, words[index]);
    return this;
  }

  read(address: number, count: number): this {
    for (let index = 0; index < count; index++) this.#step(address + 4 * index).raw(REQUEST.READ_DATA);
    return this;
  }

  /** Writes through the banked registers, so that neighbouring words need no new address. */
  set(address: number, value: number): this {
    return this.raw(this.#banked(address), value);
  }

  /** Has the probe itself wait for a word's value, which takes neither polling nor a timer. */
  until(address: number, mask: number, value: number): this {
    this.condition = () => new Batch().until(address, mask, value);
    return this.#match(this.#banked(address), mask, value);
  }

  /** A register of another access port: `address` has the port's number in its top byte. No value reads it. */
  port(address: number, value?: number): this {
    return this.raw(this.#portRegister(address) | (value === undefined ? REQUEST.READ : 0), value);
  }

  untilPort(address: number, mask: number, value: number): this {
    this.condition = () => new Batch().untilPort(address, mask, value);
    return this.#match(this.#portRegister(address), mask, value);
  }

  /** Each packet, with how many words its reply holds. */
  packets(): { bytes: number[]; reads: number }[] {
    const operations = this.#operations;
    const packets = [];
    for (let next = 0; next < operations.length;) {
      const block = operations.slice(next, next + WORDS_IN_BLOCK);
      if (block.length === WORDS_IN_BLOCK && block.every(([request]) => request === REQUEST.WRITE_DATA)) {
        const data = block.flatMap(([, value = 0]) => wordBytes(value));
        packets.push({
          bytes: [DAP_TRANSFER_BLOCK, 0, WORDS_IN_BLOCK, 0, REQUEST.WRITE_DATA, ...data],
          reads: 0,
        });
        next += WORDS_IN_BLOCK;
        continue;
      }
      const packet = { bytes: [DAP_TRANSFER, 0, 0], reads: 0 };
      for (; next < operations.length && packet.reads < READS_IN_TRANSFER; next++) {
        const [request, value] = operations[next]!;
        const encoded = value === undefined ? [request] : [request, ...wordBytes(value)];
        if (packet.bytes.length + encoded.length > PACKET_SIZE) break;
        packet.bytes.push(...encoded);
        packet.bytes[2]!++;
        if (value === undefined) packet.reads++;
      }
      packets.push(packet);
    }
    return packets;
  }

  #match(request: number, mask: number, value: number): this {
    return this.raw(REQUEST.MATCH_MASK, mask).raw(request | REQUEST.READ | REQUEST.MATCH_VALUE, value);
  }

  #portRegister(address: number): number {
    this.#select(address & ~15);
    return REQUEST.ACCESS_PORT | (address & 12);
  }

  #select(bank: number): void {
    if (this.#bank !== bank) this.raw(REQUEST.SELECT, (this.#bank = bank));
  }

  #step(address: number): this {
    this.#select(0);
    if (this.#address !== address) this.raw(REQUEST.TAR, address);
    this.#address = (address + 4) % WRAP === 0 ? undefined : address + 4;
    return this;
  }

  #banked(address: number): number {
    const base = address - (address % 16);
    if (this.#address !== base) {
      this.#select(0);
      this.raw(REQUEST.TAR, (this.#address = base));
    }
    return this.#portRegister(BANKED_REGISTERS | (address & 12));
  }
}
