import type { Chip } from "../chip/chip.js";
import { Fault } from "../cpu/architecture.js";
import { ControlPort } from "./control-port.js";

const POWER_REQUESTS = 0x50000000;
const STICKY_ERROR = 1 << 5;
const CLEAR_STICKY_ERROR = 1 << 2;
const AIRCR = 0xe000ed0c | 0;
const CONTROL_PORT = 1;

/** The chip's Serial Wire debug port and its access ports. A failed access throws a `Fault`. */
export class DebugPort {
  readonly controlPort: ControlPort;
  /** Whether the write that asks for a reset is reported as failed, though it resets. A real chip may do that. */
  failsAtReset = false;
  /** How many of the next accesses to memory fail, as on a noisy line. */
  accessesToFail = 0;
  #control = 0;
  #select = 0;
  #csw = 0;
  #tar = 0;

  constructor(private readonly chip: Chip) {
    this.controlPort = new ControlPort(chip);
  }

  powerDown(): void {
    this.#control = this.#select = this.#csw = 0;
    this.chip.system.detachDebugger();
  }

  /** `request` is as in DAP_Transfer: bit 0 chooses the access port, bits 2 and 3 the register. No value reads. */
  access(request: number, value?: number): number {
    const register = request & 12;
    if (!(request & 1)) return this.#debugRegister(register, value);
    try {
      if (this.#control & STICKY_ERROR || !(this.#control & POWER_REQUESTS)) throw new Fault();
      const port = this.#select >>> 24;
      const address = (this.#select & 0xf0) | register;
      if (port === 0) return this.#accessRegister(address, value);
      if (port !== CONTROL_PORT || this.chip.model.version === "V1") return 0;
      if (value === undefined) return this.controlPort.read(address);
      this.controlPort.write(address, value);
      return 0;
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
    if (this.controlPort.locked) throw new Fault();
    if (register === 0) return (this.#csw = value ?? this.#csw);
    if (register === 4) return (this.#tar = value ?? this.#tar);
    const banked = register >> 4 === 1;
    if (register !== 12 && !banked) return 0;
    const address = banked ? (this.#tar & ~15) | (register & 12) : this.#tar;
    if (this.accessesToFail > 0) {
      this.accessesToFail--;
      throw new Fault();
    }
    // Only the low ten bits count up.
    if (!banked && this.#csw & 0x10) this.#tar = (this.#tar & ~0x3ff) | ((this.#tar + 4) & 0x3ff);
    if (value === undefined) return this.chip.read(address, 4);
    this.chip.write(address, 4, value);
    if (this.failsAtReset && address === AIRCR) throw new Fault();
    return 0;
  }
}
