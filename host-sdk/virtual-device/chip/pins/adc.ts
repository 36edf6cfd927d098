import { voltageOn } from "./analog.js";
import { Peripheral, type ChipAccess } from "../peripheral.js";
import { SUPPLY_VOLTS } from "../world.js";

const TASKS_START = 0;
const EVENTS_END = 0x100;
const CONFIG = 0x504;
const RESULT = 0x508;
/** The pins of AIN0 to AIN7. */
const INPUTS = [26, 27, 1, 2, 3, 4, 5, 6];
/** By the low bits of INPSEL, whose high bit measures the supply instead of a pin. */
const PRESCALINGS = [1, 2 / 3, 1 / 3, 1];
const BAND_GAP_VOLTS = 1.2;
/** By REFSEL. No external reference is wired. */
const REFERENCES = [BAND_GAP_VOLTS, BAND_GAP_VOLTS, SUPPLY_VOLTS / 2, SUPPLY_VOLTS / 3];

/** The nRF51's analogue converter. */
export class Adc extends Peripheral {
  constructor(chip: ChipAccess) {
    super(chip, 7);
  }

  protected override task(offset: number): void {
    if (offset !== TASKS_START) return;
    const config = this.stored(CONFIG);
    const highest = (256 << (config & 3)) - 1;
    const input = (config >> 2) & 7;
    const pin = INPUTS[31 - Math.clz32((config >> 8) & 255)];
    const onPin = pin === undefined ? 0 : voltageOn(this.chip, pin, this.core.cycles);
    const volts = (input & 4 ? SUPPLY_VOLTS : onPin) * PRESCALINGS[input & 3]!;
    this.store(RESULT, Math.min(highest, Math.round((highest * volts) / REFERENCES[(config >> 5) & 3]!)));
    this.raise(EVENTS_END);
  }
}
