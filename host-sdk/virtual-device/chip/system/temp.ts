import { Peripheral, type ChipAccess } from "../peripheral.js";

const TASKS_START = 0;
const EVENTS_DATARDY = 0x100;
/** In quarters of a degree. */
const TEMP = 0x508;

/** TEMP, the chip's own thermometer. */
export class Thermometer extends Peripheral {
  constructor(chip: ChipAccess) {
    super(chip, 12);
  }

  protected override task(offset: number): void {
    if (offset !== TASKS_START) return;
    this.store(TEMP, Math.round(this.chip.world.temperature * 4));
    this.raise(EVENTS_DATARDY);
  }
}
