import type { Core } from "../cpu/core.js";
import { Peripheral } from "./peripheral.js";
import type { World } from "../board/world.js";

const START = 0;
const DONE = 0x100;
const RESULT = 0x508;

/** TEMP, ADC and ECB: starting one ends it, with a result. */
export class Converter extends Peripheral {
  constructor(
    core: Core,
    id: number,
    private readonly measure: () => number = () => 0,
  ) {
    super(core, id);
  }

  protected override task(offset: number): void {
    if (offset !== START) return;
    this.store(RESULT, this.measure());
    this.raise(DONE);
  }
}

export const thermometer = (core: Core, world: World): Converter =>
  new Converter(core, 12, () => Math.round(world.temperature * 4));
