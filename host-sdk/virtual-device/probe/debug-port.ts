import type { Chip } from "../chip/chip.js";
import { Fault } from "../cpu/architecture.js";

const POWER_REQUESTS = 0x50000000;
const STICKY_ERROR = 1 << 5;
const CLEAR_STICKY_ERROR = 1 << 2;

/** The chip's Serial Wire debug port and its memory access port. A failed access throws a `Fault`. */
export class DebugPort {
  /** Readback protection: memory cannot be reached until the chip has been erased. */
  locked = false;
  #control = 0;
  #select = 0;
  #csw = 0;
  #tar = 0;

  constructor(private readonly chip: Chip) {}

  powerDown(): void {
    this.#control = this.#select = this.#csw = 0;
    this.chip.system.detachDebugger();
  }

  /** `request` is as in DAP_Transfer: bit 0 chooses the access port, bits 2 and 3 the register. No value reads. */
  access(request: number, value?: number): number {
    const register = request & 12;
    if (!(request & 1)) return this.#debugRegister(register, value);
    try {
      if (this.locked || this.#control & STICKY_ERROR || !(this.#control & POWER_REQUESTS)) throw new Fault();
      return this.#accessRegister((this.#select & 0xf0) | register, value);
    } catch (error) {
      this.#control |= STICKY_ERROR;
      throw error;
    }
  }

  #debugRegister(register: number, value?: number): number {
    if (value === undefined) {
      const id = this.chip.model.version === "V1" ? 0x0bb11477 : 0x2ba01477;
      return register === 0 ? id : this.#control | ((this.#control & POWER_REQUESTS) << 1);
    }
    if (register === 0 && value & CLEAR_STICKY_ERROR) this.#control &= ~STICKY_ERROR;
    if (register === 4) this.#control = (this.#control & STICKY_ERROR) | (value & POWER_REQUESTS);
    if (register === 8) this.#select = value;
    return 0;
  }

  #accessRegister(register: number, value?: number): number {
    if (register === 0) return (this.#csw = value ?? this.#csw);
    if (register === 4) return (this.#tar = value ?? this.#tar);
    const banked = register >> 4 === 1;
    if (register !== 12 && !banked) return 0;
    const address = banked ? (this.#tar & ~15) | (register & 12) : this.#tar;
    // Only the low ten bits count up.
    if (!banked && this.#csw & 0x10) this.#tar = (this.#tar & ~0x3ff) | ((this.#tar + 4) & 0x3ff);
    if (value === undefined) return this.chip.read(address, 4);
    this.chip.write(address, 4, value);
    return 0;
  }
}
