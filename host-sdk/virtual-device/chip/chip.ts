import { english, str } from "../../../protocol/support/localize/english.js";
import { Fault, hex, RAM_BASE, type Bus } from "../cpu/architecture.js";
import { Core } from "../cpu/core.js";
import { SystemControl } from "../cpu/system-control.js";
import { Alarms } from "./alarms.js";
import { PowerAndClock } from "./timing/clock.js";
import { DEFAULT_SERIAL_NUMBER, factoryInformation, FICR_BASE, ROM_TABLE_BASE } from "./system/ficr.js";
import { Gpio, GPIO_ID } from "./pins/gpio.js";
import { Gpiote } from "./pins/gpiote.js";
import { instances, PWM_IDS } from "./instances.js";
import { UICR_BASE, UICR_SIZE, type ChipModel } from "./models.js";
import { Nvmc, type Storage } from "./system/nvmc.js";
import type { Peripheral, ResetCause, ChipAccess } from "./peripheral.js";
import { Pins } from "./pins/pins.js";
import { Ppi } from "./system/ppi.js";
import { Radio } from "./system/radio.js";
import { SerialLine } from "./buses/serial-line.js";
import { Unmodelled } from "./unmodelled.js";
import { Watchdog } from "./timing/wdt.js";
import { World } from "./world.js";

/** An nRF52 shows its RAM here too, for code. */
const CODE_RAM_BASE = 0x00800000;
const PERIPHERALS_BASE = 0x40000000;
const GPIO_BASE = 0x50000000;
const PERIPHERAL_COUNT = { V1: 32, V2: 48 };

const isSystemSpace = (address: number): boolean => address >>> 20 === 0xe00;

function readSized(memory: DataView, offset: number, size: number): number {
  if (size === 4) return memory.getInt32(offset, true);
  return size === 2 ? memory.getUint16(offset, true) : memory.getUint8(offset);
}

/** An nRF51822 or nRF52833: its address map, and time passing for the core and the peripherals together. */
export class Chip implements Bus, Storage, ChipAccess {
  readonly world = new World();
  readonly flash: Uint8Array;
  readonly ram: Uint8Array;
  readonly uicr = new Uint8Array(UICR_SIZE).fill(0xff);
  readonly core: Core;
  readonly system: SystemControl;
  readonly alarms: Alarms;
  readonly pins: Pins;
  readonly uart: SerialLine;
  radio!: Radio;
  busyTime = 0;
  /** Someone has `flash` who may change it without a word, so translated code is checked at every step. */
  isFlashShared = true;
  /** Milliseconds since it was made. */
  time = 0;
  readonly #flash: DataView;
  readonly #ram: DataView;
  readonly #uicr = new DataView(this.uicr.buffer);
  readonly #constants: Map<number, number>;
  readonly #peripheralCount: number;
  #nvmc!: Nvmc;
  #power?: PowerAndClock;
  #watchdog?: Watchdog;
  #peripherals: (Peripheral | undefined)[] = [];

  constructor(
    readonly model: ChipModel,
    serialNumber = DEFAULT_SERIAL_NUMBER,
  ) {
    this.flash = new Uint8Array(model.pageSize * model.pageCount).fill(0xff);
    this.ram = new Uint8Array(model.ramSize);
    this.#flash = new DataView(this.flash.buffer);
    this.#ram = new DataView(this.ram.buffer);
    this.#constants = factoryInformation(model, serialNumber);
    this.#peripheralCount = PERIPHERAL_COUNT[model.version];
    this.core = new Core(this, model.core);
    this.system = new SystemControl(this.core, () => this.reset("software"));
    this.alarms = new Alarms(this.core);
    this.pins = new Pins(this.alarms);
    this.uart = new SerialLine(this);
    this.reset("power");
  }

  /** Flash, UICR and RAM keep their contents. */
  reset(cause: ResetCause = "pin"): void {
    if (this.#power?.isOff) this.core.stalledUntil = 0;
    this.core.reset();
    this.system.afterReset();
    this.alarms.reset();
    this.pins.reset();
    this.uart.receivers = [];

    const power = (this.#power = new PowerAndClock(this, cause, this.#power));
    const gpio = new Gpio(this);
    const gpiote = new Gpiote(this);
    const ppi = new Ppi(this, (address) => this.#peripheralAt(address));
    this.#nvmc = new Nvmc(this);
    this.#watchdog = new Watchdog(this, cause === "software" ? this.#watchdog : undefined);
    this.radio = new Radio(this);
    this.#peripherals = Array<undefined>(GPIO_ID + 1).fill(undefined);
    for (const peripheral of [
      power,
      gpio,
      gpiote,
      ppi,
      this.#nvmc,
      this.#watchdog,
      this.radio,
      ...instances(this, this.uart),
    ])
      this.#peripherals[peripheral.id] = peripheral;

    gpio.onDetect = () => (power.isOff ? this.reset("wake") : gpiote.onDetect());
    this.pins.onLevels = (port, changed) => {
      gpiote.onLevels(port, changed);
      gpio.sense();
    };
    this.world.onReset();
  }

  /** Until the next reset. */
  powerOff(): void {
    this.core.halted = true;
    this.alarms.reset();
    this.pins.reset();
    this.world.onReset();
  }

  advance(milliseconds: number): void {
    const { core, alarms } = this;
    this.time += milliseconds;
    if (this.isFlashShared) core.memory.flashVersion++;
    const end = Math.floor(this.time * this.model.cyclesPerMs);
    while (core.cycles < end) {
      alarms.ringDue();
      core.run(Math.min(end, alarms.next));
    }
  }

  /** Brings `world.onPulses` up to the present. */
  syncPulses(): void {
    for (const id of this.model.version === "V2" ? PWM_IDS : []) this.#peripherals[id]!.sync();
  }

  dma(pointer: number, length: number): Uint8Array {
    const offset = (pointer - RAM_BASE) >>> 0;
    const size = length & 0xffff;
    return offset + size <= this.ram.length ? this.ram.subarray(offset, offset + size) : new Uint8Array(size);
  }

  read(address: number, size: number): number {
    if (address & (size - 1)) throw new Fault(english("Unaligned read."));
    const offset = this.#inRam(address);
    if (offset >= 0) return readSized(this.#ram, offset, size);
    if (address >>> 0 < this.flash.length) return readSized(this.#flash, address, size);
    const word = this.#readWord(address & ~3);
    return size === 4 ? word | 0 : (word >> (8 * (address & 3))) & ((1 << (8 * size)) - 1);
  }

  write(address: number, size: number, value: number): void {
    if (address & (size - 1)) throw new Fault(english("Unaligned write."));
    const offset = this.#inRam(address);
    if (isSystemSpace(address)) this.system.write(address, size, value);
    else if (offset < 0) this.#writeWord(address & ~3, value | 0);
    else if (size === 4) this.#ram.setInt32(offset, value, true);
    else if (size === 2) this.#ram.setUint16(offset, value, true);
    else this.#ram.setUint8(offset, value);
  }

  /** The offset in RAM, or -1. */
  #inRam(address: number): number {
    const { length } = this.ram;
    if ((address - RAM_BASE) >>> 0 < length) return address - RAM_BASE;
    const isCode = (address - CODE_RAM_BASE) >>> 0 < length && this.model.version === "V2";
    return isCode ? address - CODE_RAM_BASE : -1;
  }

  #readWord(address: number): number {
    const peripheral = this.#peripheralAt(address);
    if (peripheral) return peripheral.read(address & 0xfff);
    if (isSystemSpace(address)) return this.system.read(address);
    if ((address - UICR_BASE) >>> 0 < UICR_SIZE) return this.#uicr.getInt32(address - UICR_BASE, true);
    const page = (address & ~0xfff) >>> 0;
    if (page !== FICR_BASE && page !== ROM_TABLE_BASE) throw nothingAt(address);
    return this.#constants.get(address >>> 0) ?? (page === FICR_BASE ? -1 : 0);
  }

  #writeWord(address: number, value: number): void {
    const peripheral = this.#peripheralAt(address);
    if (peripheral) peripheral.write(address & 0xfff, value);
    else if (address >>> 0 < this.flash.length) this.#nvmc.program(this.flash, address, value);
    else if ((address - UICR_BASE) >>> 0 < UICR_SIZE)
      this.#nvmc.program(this.uicr, address - UICR_BASE, value);
    else throw nothingAt(address);
  }

  #peripheralAt(address: number): Peripheral | undefined {
    const id = (address - PERIPHERALS_BASE) >>> 12;
    if (id < this.#peripheralCount) return (this.#peripherals[id] ??= new Unmodelled(this, id));
    return (address - GPIO_BASE) >>> 12 === 0 ? this.#peripherals[GPIO_ID] : undefined;
  }
}

const nothingAt = (address: number): Fault => new Fault(english(str`Nothing is at ${hex(address)}.`));
