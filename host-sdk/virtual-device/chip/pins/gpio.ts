import { Peripheral, type ChipAccess } from "../peripheral.js";
import { withBits } from "./pins.js";

/** It has no interrupt, and lies apart from the others. */
export const GPIO_ID = 64;

/** OUT and DIR are each followed by a register that sets bits and one that clears them. */
const OUT = 0x504;
const IN = 0x510;
const DIR = 0x514;
const LATCH = 0x520;
const DETECTMODE = 0x524;
const PIN_CNF = 0x700;
/** P1's registers lie this far above P0's. */
const PORT_STRIDE = 0x300;
const INPUT_DISCONNECTED = 2;

class Sensing {
  connected = 0;
  high = 0;
  low = 0;
  latch = 0;
}

/** The pins as inputs and outputs. */
export class Gpio extends Peripheral {
  /** Called when the DETECT signal rises. */
  onDetect: () => void = () => {};
  readonly #sensing = [new Sensing(), new Sensing()] as const;
  #detecting = false;

  constructor(chip: ChipAccess) {
    super(chip, GPIO_ID);
    for (const base of [PIN_CNF, PIN_CNF + PORT_STRIDE])
      for (let pin = 0; pin < 32; pin++) this.store(base + 4 * pin, INPUT_DISCONNECTED);
  }

  override read(offset: number): number {
    const index = offset >= OUT + PORT_STRIDE ? 1 : 0;
    const register = offset - index * PORT_STRIDE;
    const port = this.chip.pins.ports[index];
    if (register >= OUT && register < IN) return port.out;
    if (register === IN) return port.levels & (this.#sensing[index].connected | port.forcedInput);
    if (register >= DIR && register < LATCH) return port.output;
    if (register === LATCH) return this.#sensing[index].latch;
    if (!isPinConfig(register)) return this.stored(offset);
    return (this.stored(offset) & ~1) | ((port.output >> ((register - PIN_CNF) >> 2)) & 1);
  }

  override write(offset: number, value: number): void {
    const index = offset >= OUT + PORT_STRIDE ? 1 : 0;
    const register = offset - index * PORT_STRIDE;
    const port = this.chip.pins.ports[index];
    if (register >= OUT && register < IN) port.out = assignSetOrClear(port.out, register - OUT, value);
    else if (register >= DIR && register < LATCH)
      port.output = assignSetOrClear(port.output, register - DIR, value);
    else if (register === LATCH) return this.#clearLatch(index, value);
    else if (register >= DETECTMODE) this.store(offset, value);
    if (isPinConfig(register)) this.#configure(index, 1 << ((register - PIN_CNF) >> 2), value);
    this.chip.pins.update(index);
    if (register >= DETECTMODE) this.sense();
  }

  /** Call when a level has changed. */
  sense(): void {
    const wasDetecting = this.#detecting;
    this.#detecting = (this.#detected(0) | this.#detected(1)) !== 0;
    if (this.#detecting && !wasDetecting) this.onDetect();
  }

  #detected(index: 0 | 1): number {
    const sensing = this.#sensing[index];
    const { levels } = this.chip.pins.ports[index];
    const met = (levels & sensing.high) | (~levels & sensing.low);
    sensing.latch |= met;
    return this.stored(DETECTMODE + index * PORT_STRIDE) & 1 ? sensing.latch : met;
  }

  #clearLatch(index: 0 | 1, bits: number): void {
    this.#sensing[index].latch &= ~bits;
    // Where the latch is what is detected, a bit that is still set makes a new edge.
    if (this.stored(DETECTMODE + index * PORT_STRIDE) & 1) this.#detecting = false;
    this.sense();
  }

  #configure(index: 0 | 1, bit: number, config: number): void {
    const port = this.chip.pins.ports[index];
    const sensing = this.#sensing[index];
    const pull = (config >> 2) & 3;
    const drive = (config >> 8) & 7;
    const sense = (config >> 16) & 3;
    port.output = withBits(port.output, bit, (config & 1) === 1);
    port.pullDown = withBits(port.pullDown, bit, pull === 1);
    port.pullUp = withBits(port.pullUp, bit, pull === 3);
    port.openWhenLow = withBits(port.openWhenLow, bit, drive === 4 || drive === 5);
    port.openWhenHigh = withBits(port.openWhenHigh, bit, drive >= 6);
    sensing.connected = withBits(sensing.connected, bit, !(config & INPUT_DISCONNECTED));
    sensing.high = withBits(sensing.high, bit, sense === 2);
    sensing.low = withBits(sensing.low, bit, sense === 3);
  }
}

const isPinConfig = (register: number): boolean => register >= PIN_CNF && register < PIN_CNF + 128;

function assignSetOrClear(current: number, offset: number, value: number): number {
  return offset === 0 ? value | 0 : withBits(current, value, offset === 4);
}
