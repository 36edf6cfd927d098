import { CORTEX_M0, CORTEX_M4F, Fault, RAM_BASE, type Bus } from "../cpu/architecture.js";
import { Core } from "../cpu/core.js";
import { SystemControl } from "../cpu/system-control.js";
import { Clock } from "./clock.js";
import { Converter, thermometer } from "./converter.js";
import { Gpio, GPIO_ID } from "./gpio.js";
import { UICR_BASE, UICR_SIZE, type ChipModel } from "./models.js";
import { Nvmc, type Storage } from "./nvmc.js";
import { Peripheral } from "./peripheral.js";
import { Radio } from "./radio.js";
import { RandomGenerator } from "./rng.js";
import { RealTimeCounter } from "./rtc.js";
import { Timer } from "./timer.js";
import { Twi } from "./twi.js";
import { Uart } from "./uart.js";
import { World } from "../board/world.js";

function readSized(memory: DataView, offset: number, size: number): number {
  if (size === 4) return memory.getInt32(offset, true);
  return size === 2 ? memory.getUint16(offset, true) : memory.getUint8(offset);
}

/** An nRF51822 or nRF52833: its address map, and time passing for the core and the peripherals together. */
export class Chip implements Bus, Storage {
  readonly world = new World();
  readonly flash: Uint8Array;
  readonly uicr = new Uint8Array(UICR_SIZE).fill(0xff);
  readonly ram: Uint8Array;
  readonly core: Core;
  readonly system: SystemControl;
  busyTime = 0;
  /** Milliseconds since it was made. */
  time = 0;
  uart!: Uart;
  readonly #flash: DataView;
  readonly #ram: DataView;
  readonly #ramSize: number;
  /** FICR and the ROM table. */
  readonly #constants: Map<number, number>;
  #nvmc!: Nvmc;
  #peripherals: Peripheral[] = [];
  #timed: Peripheral[] = [];

  constructor(readonly model: ChipModel) {
    this.flash = new Uint8Array(model.pageSize * model.pageCount).fill(0xff);
    this.ram = new Uint8Array(model.ramSize);
    this.#flash = new DataView(this.flash.buffer);
    this.#ramSize = model.ramSize;
    this.#ram = new DataView(this.ram.buffer);
    this.#constants = new Map([
      [0x10000010, model.pageSize],
      [0x10000014, model.pageCount],
      [0x10000034, 2],
      [0x10000038, 8192],
      [0x1000003c, 8192],
      [0x10000060, 0x4d616b65],
      [0x10000064, 0x446f636b],
      [0xf0000fe0, 1],
      [0xf0000fe8, 0x90],
    ]);
    this.core = new Core(this, model.version === "V1" ? CORTEX_M0 : CORTEX_M4F);
    this.system = new SystemControl(this.core, () => this.reset());
    this.reset();
  }

  reset(): void {
    const { core, world } = this;
    core.reset();
    // V2 firmware needs peripherals that are not here, so only what a debugger starts is run.
    if (this.model.version === "V2") core.state = "locked-up";
    this.system.afterReset();

    const sensors = new Twi(core, 3, world);
    this.uart = new Uart(core, world);
    this.#nvmc = new Nvmc(core, this);
    this.#timed = [
      this.uart,
      new Gpio(core, world, sensors),
      new RandomGenerator(core, 13),
      ...[8, 9, 10].map((id) => new Timer(core, id)),
      ...[11, 17].map((id) => new RealTimeCounter(core, id)),
    ];
    const untimed = [this.#nvmc, sensors, new Twi(core, 4, world), new Clock(core, 0), new Radio(core, 1)];
    const converters = [thermometer(core, world), new Converter(core, 7), new Converter(core, 14)];
    this.#peripherals = [];
    for (const peripheral of [...this.#timed, ...untimed, ...converters])
      this.#peripherals[peripheral.id] = peripheral;
  }

  advance(milliseconds: number): void {
    const { core } = this;
    this.time += milliseconds;
    const end = Math.floor(this.time * this.model.cyclesPerMs);
    while (core.cycles < end) {
      let until = end;
      for (const peripheral of this.#timed) {
        if (peripheral.due <= core.cycles) peripheral.fire();
        if (peripheral.due < until) until = peripheral.due;
      }
      core.run(until);
    }
  }

  read(address: number, size: number): number {
    if (address & (size - 1)) throw new Fault("Unaligned read");
    if ((address - RAM_BASE) >>> 0 < this.#ramSize) return readSized(this.#ram, address - RAM_BASE, size);
    if (address >>> 0 < this.flash.length) return readSized(this.#flash, address, size);
    const word = this.#readWord((address & ~3) >>> 0);
    return size === 4 ? word | 0 : (word >> (8 * (address & 3))) & ((1 << (8 * size)) - 1);
  }

  write(address: number, size: number, value: number): void {
    if (address & (size - 1)) throw new Fault("Unaligned write");
    const offset = (address - RAM_BASE) >>> 0;
    if (address >>> 20 === 0xe00) this.system.write(address, size, value);
    else if (offset >= this.#ramSize) this.#writeWord((address & ~3) >>> 0, value);
    else if (size === 4) this.#ram.setInt32(offset, value, true);
    else if (size === 2) this.#ram.setUint16(offset, value, true);
    else this.#ram.setUint8(offset, value);
  }

  #readWord(address: number): number {
    const block = address >>> 12;
    if (address >>> 20 === 0xe00) return this.system.read(address);
    if (block === 0x10000 || block === 0xf0000)
      return this.#constants.get(address) ?? (block === 0x10000 ? -1 : 0);
    if ((address - UICR_BASE) >>> 0 < UICR_SIZE)
      return new DataView(this.uicr.buffer).getInt32(address - UICR_BASE, true);
    return this.#peripheralAt(address).read(address & 0xfff);
  }

  #writeWord(address: number, value: number): void {
    if (address < this.flash.length) this.#nvmc.program(this.flash, address, value);
    else if ((address - UICR_BASE) >>> 0 < UICR_SIZE)
      this.#nvmc.program(this.uicr, address - UICR_BASE, value);
    else this.#peripheralAt(address).write(address & 0xfff, value);
  }

  /** Peripherals that are not modelled keep what is written to them. */
  #peripheralAt(address: number): Peripheral {
    const isGpio = address >>> 12 === 0x50000;
    if (!isGpio && address >>> 17 !== 0x2000) throw new Fault(`Nothing is at 0x${address.toString(16)}`);
    const id = isGpio ? GPIO_ID : (address >>> 12) & 31;
    return (this.#peripherals[id] ??= new Peripheral(this.core, id));
  }
}
