import { Peripheral, type ChipAccess } from "../peripheral.js";

const TASKS = { START: 0, STOP: 4 };
const EVENTS_VALRDY = 0x100;
const SHORTS_VALRDY_STOP = 0;
const VALUE = 0x508;
const BYTE_MICROSECONDS = { V1: 167, V2: 30 };

/** RNG, which makes a random byte at a time. */
export class RandomGenerator extends Peripheral {
  readonly #ready = this.chip.alarms.add(() => {
    this.store(VALUE, Math.floor(this.chip.world.random() * 256));
    this.task(this.hasShortcut(SHORTS_VALRDY_STOP) ? TASKS.STOP : TASKS.START);
    this.raise(EVENTS_VALRDY);
  });

  constructor(chip: ChipAccess) {
    super(chip, 13);
  }

  protected override task(offset: number): void {
    const time = this.microseconds(BYTE_MICROSECONDS[this.chip.model.version]);
    this.#ready.after(offset === TASKS.START ? time : Infinity);
  }
}
