import type { Core } from "../cpu/core.js";
import { Peripheral } from "./peripheral.js";
import type { Twi } from "./twi.js";
import type { World } from "../board/world.js";

/** After those of the peripherals that have an interrupt. */
export const GPIO_ID = 32;

const OUT = 0x504;
const IN = 0x510;
const DIR = 0x514;
const PIN_CNF = 0x700;

const BUTTON_A = 1 << 17;
const BUTTON_B = 1 << 26;
const ACCELEROMETER_READY = 1 << 28;
/** The edge connector's touch pins, the reset button and the I²C lines have pull-ups on the board. */
const PULLED_UP = 0b1111 | (1 << 19) | (1 << 30) | BUTTON_A | BUTTON_B | ACCELEROMETER_READY;

/** The matrix row and column of each LED, from the top left. */
const LEDS = "00 13 01 14 02 23 24 25 26 27 11 08 12 28 10 07 06 05 04 03 22 16 20 15 21"
  .split(" ")
  .map(([row, column]) => ({ row: 1 << (13 + Number(row)), column: 1 << (4 + Number(column)) }));

/** Two whole scans of the matrix's three rows, so that a steady picture measures steady. */
const EXPOSURE_CYCLES = 2 * 18 * 16_000;

/** The pins, with the buttons and the LED matrix on them. */
export class Gpio extends Peripheral {
  #out = 0;
  #direction = 0;
  #pullUps = 0;
  #measuredAt: number;
  readonly #litCycles = new Float64Array(LEDS.length);

  constructor(
    core: Core,
    private readonly world: World,
    private readonly sensors: Twi,
  ) {
    super(core, GPIO_ID);
    this.#measuredAt = core.cycles;
    this.due = core.cycles + EXPOSURE_CYCLES;
  }

  override read(offset: number): number {
    if (offset >= OUT && offset < IN) return this.#out;
    if (offset >= DIR && offset < DIR + 12) return this.#direction;
    if (offset !== IN) return super.read(offset);
    const { A, B } = this.world.buttons;
    const low =
      (A ? BUTTON_A : 0) | (B ? BUTTON_B : 0) | (this.sensors.hasNewSample ? ACCELEROMETER_READY : 0);
    return (this.#out & this.#direction) | ((PULLED_UP | this.#pullUps) & ~low & ~this.#direction);
  }

  override write(offset: number, value: number): void {
    this.#measure();
    if (offset >= OUT && offset < IN) this.#out = assignSetOrClear(this.#out, offset - OUT, value);
    else if (offset >= DIR && offset < DIR + 12)
      this.#direction = assignSetOrClear(this.#direction, offset - DIR, value);
    else if (offset >= PIN_CNF && offset < PIN_CNF + 128) {
      const pin = 1 << ((offset - PIN_CNF) >> 2);
      this.#direction = value & 1 ? this.#direction | pin : this.#direction & ~pin;
      this.#pullUps = (value & 12) === 12 ? this.#pullUps | pin : this.#pullUps & ~pin;
      this.store(offset, value);
    }
  }

  override fire(): void {
    this.#measure();
    this.world.onLeds(
      Array.from(this.#litCycles, (lit) => Math.min(1, Math.ceil((30 * lit) / EXPOSURE_CYCLES) / 10)),
    );
    this.#litCycles.fill(0);
    this.fireAt(this.core.cycles + EXPOSURE_CYCLES);
  }

  #measure(): void {
    const elapsed = this.core.cycles - this.#measuredAt;
    this.#measuredAt = this.core.cycles;
    const high = this.#out & this.#direction;
    const low = ~this.#out & this.#direction;
    // Firmware changes rows and columns one after the other, which flashes the wrong LEDs too briefly to see.
    if (elapsed < 400) return;
    LEDS.forEach(({ row, column }, index) => {
      if (high & row && low & column) this.#litCycles[index]! += elapsed;
    });
  }
}

/** Registers come in threes: the value itself, then one that sets bits and one that clears them. */
function assignSetOrClear(current: number, offset: number, value: number): number {
  if (offset === 0) return value;
  return offset === 4 ? current | value : current & ~value;
}
