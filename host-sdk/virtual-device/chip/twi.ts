import type { Core } from "../cpu/core.js";
import { Peripheral } from "./peripheral.js";
import type { World } from "../board/world.js";

const TASK = { STARTRX: 0, STARTTX: 8, STOP: 0x14, RESUME: 0x20 };
const EVENT = { STOPPED: 0x104, RXDREADY: 0x108, TXDSENT: 0x11c, ERROR: 0x124 };
const ERRORSRC = 0x4c4;
const RXD = 0x518;
const TXD = 0x51c;
const ADDRESS = 0x588;
const ADDRESS_NOT_ACKNOWLEDGED = 2;

const ACCELEROMETER = 0x1d;
const MAGNETOMETER = 0x0e;
const ACCELEROMETER_RANGE = 0x0e;
const SAMPLE_CYCLES = 20 * 16_000;

function registersWithId(register: number, id: number): Uint8Array {
  return new Uint8Array(256).fill(id, register, register + 1);
}

/** The I²C master, with the V1's MMA8653 accelerometer and MAG3110 magnetometer on its bus. */
export class Twi extends Peripheral {
  readonly #sensors = new Map([
    [ACCELEROMETER, registersWithId(0x0d, 0x5a)],
    [MAGNETOMETER, registersWithId(0x07, 0xc4)],
  ]);
  #mode: "idle" | "selecting" | "writing" | "reading" = "idle";
  #hasByteToSend = false;
  #register = 0;
  #sampledAt = 0;

  constructor(
    core: Core,
    id: number,
    private readonly world: World,
  ) {
    super(core, id);
  }

  get hasNewSample(): boolean {
    return this.core.cycles - this.#sampledAt >= SAMPLE_CYCLES;
  }

  override write(offset: number, value: number): void {
    super.write(offset, offset === ERRORSRC ? this.stored(ERRORSRC) & ~value : value);
    if (offset !== TXD) return;
    this.#hasByteToSend = true;
    this.#send();
  }

  override read(offset: number): number {
    if (offset !== RXD || this.#mode !== "reading") return super.read(offset);
    const byte = this.#sensor?.[this.#register++ & 255] ?? 0;
    // The byte boundary's shortcuts: 0 suspends until RESUME, 1 stops.
    if (this.hasShortcut(1)) this.task(TASK.STOP);
    else if (!this.hasShortcut(0)) this.raise(EVENT.RXDREADY);
    return byte;
  }

  protected override task(offset: number): void {
    if (offset === TASK.STOP) {
      this.#mode = "idle";
      this.raise(EVENT.STOPPED);
    } else if (offset === TASK.STARTTX || offset === TASK.STARTRX) this.#start(offset === TASK.STARTRX);
    else if (offset === TASK.RESUME && this.#mode === "reading") this.raise(EVENT.RXDREADY);
  }

  get #sensor(): Uint8Array | undefined {
    return this.#sensors.get(this.stored(ADDRESS));
  }

  #start(reading: boolean): void {
    if (!this.#sensor) {
      this.#hasByteToSend = false;
      this.#mode = "idle";
      this.store(ERRORSRC, ADDRESS_NOT_ACKNOWLEDGED);
      return this.raise(EVENT.ERROR);
    }
    this.#mode = reading ? "reading" : "selecting";
    if (!reading) return this.#send();
    if (this.stored(ADDRESS) === ACCELEROMETER) this.#sample(this.#sensor);
    this.raise(EVENT.RXDREADY);
  }

  #send(): void {
    const sensor = this.#sensor;
    if (!sensor) this.#hasByteToSend = false;
    if (!sensor || !this.#hasByteToSend || (this.#mode !== "selecting" && this.#mode !== "writing")) return;
    this.#hasByteToSend = false;
    if (this.#mode === "selecting") this.#register = this.stored(TXD) & 255;
    else sensor[this.#register++ & 255] = this.stored(TXD);
    this.#mode = "writing";
    this.raise(EVENT.TXDSENT);
  }

  /** Ten bits an axis, left-aligned from register 1. The sensor is on the back, so x and y are mirrored. */
  #sample(registers: Uint8Array): void {
    const { x, y, z } = this.world.acceleration;
    const milliGPerStep = 4 << (registers[ACCELEROMETER_RANGE]! & 3);
    [-x, -y, z].forEach((milliG, axis) => {
      const steps = Math.max(-512, Math.min(511, Math.round(milliG / milliGPerStep)));
      new DataView(registers.buffer).setInt16(1 + 2 * axis, steps << 6);
    });
    this.#sampledAt = this.core.cycles;
  }
}
