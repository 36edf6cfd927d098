import { Peripheral, type ChipAccess } from "../peripheral.js";

const TASKS_STARTECB = 0;
const EVENTS_ENDECB = 0x100;

/** The AES block. It finishes without encrypting, which is enough for Bluetooth to start. */
export class Ecb extends Peripheral {
  constructor(chip: ChipAccess) {
    super(chip, 14);
  }

  protected override task(offset: number): void {
    if (offset === TASKS_STARTECB) this.raise(EVENTS_ENDECB);
  }
}
