import { PC } from "./architecture.js";
import type { Core } from "./core.js";

const ISER = 0x100;
const ICER = 0x180;
const ISPR = 0x200;
const ICPR = 0x280;
const IPR = 0x400;
const CPUID = 0xd00;
const ICSR = 0xd04;
const AIRCR = 0xd0c;
const SCR = 0xd10;
const SHPR = 0xd18;
const DHCSR = 0xdf0;
const DCRSR = 0xdf4;
const DCRDR = 0xdf8;
const DEMCR = 0xdfc;

const XPSR = 16;

/** What MRS and MSR call one of DCRSR's other registers: the two stack pointers, or PRIMASK. */
const specialNumber = (register: number): number => ({ 17: 8, 18: 9 })[register] ?? 16;

/** The System Control Space at 0xE000E000: the NVIC's registers, reset, and halting debug. */
export class SystemControl {
  #data = 0;
  #demcr = 0;
  #wasReset = false;
  readonly #priorities: DataView;

  constructor(
    private readonly core: Core,
    private readonly cpuId: number,
    private readonly requestReset: () => void,
  ) {
    this.#priorities = new DataView(core.nvic.priorities.buffer);
  }

  /** Debug state outlives a reset, and may catch the core at its first instruction. */
  afterReset(): void {
    this.#wasReset = true;
    this.core.halted = this.core.debugEnabled && (this.#demcr & 1) === 1;
  }

  detachDebugger(): void {
    this.#demcr = 0;
    this.core.debugEnabled = this.core.halted = false;
  }

  read(offset: number): number {
    const { core } = this;
    const { nvic } = core;
    const priorities = priorityIndex(offset);
    if (priorities) return this.#priorities.getInt32(priorities, true);
    if (offset === ISER || offset === ICER) return nvic.enabled;
    if (offset === ISPR || offset === ICPR) return nvic.pending;
    if (offset === CPUID) return this.cpuId;
    if (offset === ICSR) return core.exception | (nvic.next() << 12) | (+nvic.pendSv << 28);
    if (offset === SCR) return +nvic.eventOnPending << 4;
    if (offset === DCRDR) return this.#data;
    if (offset === DEMCR) return this.#demcr;
    if (offset !== DHCSR) return 0;
    const status = (1 << 16) | (+(core.state === "locked-up") << 19) | (+this.#wasReset << 25);
    this.#wasReset = false;
    return status | +core.debugEnabled | (core.halted ? 0x20002 : 0);
  }

  write(offset: number, value: number): void {
    const { core } = this;
    const { nvic } = core;
    const priorities = priorityIndex(offset);
    if (priorities) this.#priorities.setInt32(priorities, value & 0xc0c0c0c0, true);
    else if (offset === ISER) nvic.enabled |= value;
    else if (offset === ICER) nvic.enabled &= ~value;
    else if (offset === ISPR) nvic.setPending(value);
    else if (offset === ICPR) nvic.clearPending(value);
    else if (offset === ICSR && value & (3 << 27)) nvic.pendSv = (value & (1 << 28)) !== 0;
    else if (offset === AIRCR && value >>> 16 === 0x05fa && value & 4) this.requestReset();
    else if (offset === SCR) nvic.eventOnPending = (value & 16) !== 0;
    else if (offset === DCRDR) this.#data = value;
    else if (offset === DEMCR) this.#demcr = value;
    else if (offset === DCRSR && core.halted) this.#moveRegister(value & 31, (value & 0x10000) !== 0);
    else if (offset === DHCSR && value >>> 16 === 0xa05f) {
      core.debugEnabled = (value & 1) === 1;
      core.halted = (value & 3) === 3;
      if (core.halted) core.state = "running";
    }
    core.attend();
  }

  #moveRegister(register: number, writes: boolean): void {
    const { core } = this;
    if (writes) this.#setRegister(register, this.#data);
    else if (register < 16) this.#data = core.r[register]!;
    else this.#data = register === XPSR ? core.xpsr : core.readSpecial(specialNumber(register));
  }

  #setRegister(register: number, value: number): void {
    const { core } = this;
    if (register < 16) {
      core.r[register] = register === PC ? value & ~1 : value;
      core.state = "running";
    } else if (register === XPSR) core.setFlags(value);
    else core.writeSpecial(specialNumber(register), value);
  }
}

/** The first exception number whose priority a register holds, or 0. */
function priorityIndex(offset: number): number {
  if (offset >= IPR && offset < IPR + 32) return 16 + offset - IPR;
  return offset >= SHPR && offset < SHPR + 12 ? 4 + offset - SHPR : 0;
}
