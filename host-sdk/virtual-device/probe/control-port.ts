import type { Chip } from "../chip/chip.js";

const RESET = 0x00;
const ERASEALL = 0x04;
const ERASEALLSTATUS = 0x08;
const APPROTECTSTATUS = 0x0c;
const IDR = 0xfc;

/** An nRF52's CTRL-AP, which answers even while the chip is protected. */
export class ControlPort {
  /** Readback protection: memory cannot be reached until the chip has been erased. */
  locked = false;
  #erasedAt?: number;
  #holdsReset = false;

  constructor(private readonly chip: Chip) {}

  read(register: number): number {
    if (register === ERASEALLSTATUS) return +(this.chip.time < (this.#erasedAt ?? 0));
    if (register === APPROTECTSTATUS) return +!this.locked;
    return register === IDR ? 0x02880000 : 0;
  }

  write(register: number, value: number): void {
    const { chip } = this;
    if (register === ERASEALL && value & 1) {
      chip.core.halted = true;
      chip.flash.fill(0xff);
      chip.core.memory.flashVersion++;
      chip.uicr.fill(0xff);
      chip.ram.fill(0);
      chip.busyTime += chip.model.chipErase;
      this.#erasedAt = chip.time + chip.model.chipErase;
    }
    if (register !== RESET) return;
    if (this.#holdsReset && !(value & 1)) {
      // The protection is read from the UICR at a reset.
      if (chip.time >= (this.#erasedAt ?? Infinity)) this.locked = false;
      chip.reset("software");
    }
    this.#holdsReset = (value & 1) === 1;
  }
}
