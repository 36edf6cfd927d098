import { english, str } from "../../../protocol/support/localize/english.js";
import { CFSR, Fault, hex, RAM_BASE, type Bus } from "./architecture.js";

const unaligned = (address: number): Fault =>
  new Fault(english(str`Unaligned access to ${hex(address)}.`), CFSR.UNALIGNED);

/** For the instructions that need alignment even where others do not. */
export function aligned(address: number, size: number): number {
  if (address & (size - 1)) throw unaligned(address);
  return address;
}

/** The address space as instructions see it: RAM and flash directly, and the rest over the bus. */
export class Memory {
  /** Set by every write, and by a read of anything but RAM and flash. */
  hadEffect = false;
  /** Whoever may have changed the flash adds to this, so that translated code is checked again. */
  flashVersion = 0;
  /** Where the bus was last used, which is where a bus fault happened. */
  lastBusAddress = 0;
  /** The address bits that must be clear in a word access: 3 while unaligned accesses fault, or else 0. */
  alignment = 3;
  readonly ramBytes: Uint8Array;
  readonly ramHalves: Uint16Array;
  readonly ramWords: Int32Array;
  readonly flashBytes: Uint8Array;
  readonly flashHalves: Uint16Array;
  readonly flashWords: Int32Array;
  readonly #bus: Bus;
  readonly #ram: DataView;
  readonly #flash: DataView;
  readonly #ramSize: number = 0;
  readonly #flashSize: number = 0;

  constructor(bus: Bus) {
    this.#bus = bus;
    this.#ram = new DataView(bus.ram.buffer);
    this.#flash = new DataView(bus.flash.buffer);
    this.ramBytes = bus.ram;
    this.ramHalves = new Uint16Array(bus.ram.buffer);
    this.ramWords = new Int32Array(bus.ram.buffer);
    this.flashBytes = bus.flash;
    this.flashHalves = new Uint16Array(bus.flash.buffer);
    this.flashWords = new Int32Array(bus.flash.buffer);
    this.#ramSize = bus.ram.length;
    this.#flashSize = bus.flash.length;
  }

  fetch(address: number): number {
    if (address >= 0 && address < this.#flashSize) return this.flashHalves[address >> 1]!;
    const offset = (address - RAM_BASE) | 0;
    if (offset >= 0 && offset < this.#ramSize) return this.ramHalves[offset >> 1]!;
    return this.#fetchFromBus(address);
  }

  read32(address: number): number {
    if ((address & this.alignment) === 0) {
      const offset = (address - RAM_BASE) | 0;
      if (offset >= 0 && offset < this.#ramSize - 3) return this.#ram.getInt32(offset, true);
      if (address >= 0 && address < this.#flashSize - 3) return this.#flash.getInt32(address, true);
    }
    return this.#readBus(address, 4) | 0;
  }

  read16(address: number): number {
    if ((address & this.alignment & 1) === 0) {
      const offset = (address - RAM_BASE) | 0;
      if (offset >= 0 && offset < this.#ramSize - 1) return this.#ram.getUint16(offset, true);
      if (address >= 0 && address < this.#flashSize - 1) return this.#flash.getUint16(address, true);
    }
    return this.#readBus(address, 2) & 0xffff;
  }

  read8(address: number): number {
    const offset = (address - RAM_BASE) | 0;
    if (offset >= 0 && offset < this.#ramSize) return this.#ram.getUint8(offset);
    if (address >= 0 && address < this.#flashSize) return this.#flash.getUint8(address);
    return this.#readBus(address, 1) & 0xff;
  }

  write32(address: number, value: number): void {
    this.hadEffect = true;
    const offset = (address - RAM_BASE) | 0;
    if (offset >= 0 && offset < this.#ramSize && (address & 3) === 0) this.ramWords[offset >> 2] = value;
    else if (offset >= 0 && offset < this.#ramSize - 3 && (address & this.alignment) === 0)
      this.#ram.setInt32(offset, value, true);
    else this.#writeBus(address, 4, value);
  }

  write16(address: number, value: number): void {
    this.hadEffect = true;
    const offset = (address - RAM_BASE) | 0;
    if (offset >= 0 && offset < this.#ramSize - 1 && (address & this.alignment & 1) === 0)
      this.#ram.setUint16(offset, value, true);
    else this.#writeBus(address, 2, value & 0xffff);
  }

  write8(address: number, value: number): void {
    this.hadEffect = true;
    const offset = (address - RAM_BASE) | 0;
    if (offset >= 0 && offset < this.#ramSize) this.#ram.setUint8(offset, value);
    else this.#writeBus(address, 1, value & 0xff);
  }

  #fetchFromBus(address: number): number {
    // The default memory map lets code run only below the peripherals, and in external RAM.
    if (address >>> 0 >= 0x40000000)
      throw new Fault(english(str`No code can run at ${hex(address)}.`), CFSR.IACCVIOL);
    return this.#readBus(address & ~1, 2);
  }

  #readBus(address: number, size: number): number {
    this.hadEffect = true;
    this.lastBusAddress = address;
    if ((address & (size - 1)) === 0) return this.#bus.read(address, size);
    if (this.alignment) throw unaligned(address);
    let value = 0;
    for (let byte = 0; byte < size; byte++) value |= this.#bus.read((address + byte) | 0, 1) << (8 * byte);
    return value;
  }

  #writeBus(address: number, size: number, value: number): void {
    this.lastBusAddress = address;
    if ((address & (size - 1)) === 0) return this.#bus.write(address, size, value);
    if (this.alignment) throw unaligned(address);
    for (let byte = 0; byte < size; byte++)
      this.#bus.write((address + byte) | 0, 1, (value >> (8 * byte)) & 0xff);
  }
}
