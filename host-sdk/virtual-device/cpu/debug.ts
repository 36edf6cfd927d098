import { PC } from "./architecture.js";
import type { Processor } from "./processor.js";
import { readSpecial, SYSM, writeSpecial } from "./special-registers.js";

const DHCSR = 0xe000edf0;
const DCRSR = 0xe000edf4;
const DCRDR = 0xe000edf8;
const DEMCR = 0xe000edfc;
const DWT_CTRL = 0xe0001000;
const DWT_CYCCNT = 0xe0001004;

const DEBUG_KEY = 0xa05f;
const C_DEBUGEN = 1;
const C_HALT = 2;
const S_REGRDY = 1 << 16;
const S_HALT = 1 << 17;
const S_LOCKUP = 1 << 19;
const S_RESET_ST = 1 << 25;
const REG_WRITE = 1 << 16;
const VC_CORERESET = 1;
const CYCCNTENA = 1;

/** DCRSR's numbers for the registers after R15. */
const SELECT = { XPSR: 16, MSP: 17, PSP: 18, MASKS: 20, FPSCR: 33, S0: 64 };
/** The bytes of `SELECT.MASKS`, lowest first. */
const MASKS = [SYSM.PRIMASK, SYSM.BASEPRI, SYSM.FAULTMASK, SYSM.CONTROL];

/** Halting debug, and the cycle counter of the Data Watchpoint and Trace unit. */
export class Debug {
  #data = 0;
  #demcr = 0;
  #wasReset = false;
  #counts = false;
  /** CYCCNT, less the core's cycles while it counts. */
  #count = 0;

  constructor(private readonly core: Processor) {}

  /** Debug state outlives a reset, and may catch the core at its first instruction. */
  afterReset(): void {
    this.#wasReset = true;
    this.core.halted = this.core.debugEnabled && (this.#demcr & VC_CORERESET) !== 0;
  }

  detach(): void {
    this.#demcr = 0;
    this.core.debugEnabled = this.core.halted = false;
  }

  read(address: number): number {
    if (address === DHCSR) return this.#status();
    if (address === DCRDR) return this.#data;
    if (address === DEMCR) return this.#demcr;
    if (address === DWT_CTRL) return +this.#counts;
    return address === DWT_CYCCNT ? this.#cycleCount() : 0;
  }

  write(address: number, value: number): void {
    const { core } = this;
    if (address === DCRDR) this.#data = value;
    else if (address === DEMCR) this.#demcr = value;
    else if (address === DCRSR && core.halted) {
      if (value & REG_WRITE) this.#setRegister(value & 127, this.#data);
      else this.#data = this.#register(value & 127);
    } else if (address === DHCSR && value >>> 16 === DEBUG_KEY) {
      core.debugEnabled = (value & C_DEBUGEN) !== 0;
      core.halted = core.debugEnabled && (value & C_HALT) !== 0;
      if (core.halted) core.state = "running";
    } else if (address === DWT_CTRL && core.model.isV7) {
      this.#setCycleCount(this.#cycleCount(), (value & CYCCNTENA) !== 0);
    } else if (address === DWT_CYCCNT && core.model.isV7) this.#setCycleCount(value, this.#counts);
  }

  #status(): number {
    const { core } = this;
    const reset = this.#wasReset ? S_RESET_ST : 0;
    this.#wasReset = false;
    const lockedUp = core.state === "locked-up" ? S_LOCKUP : 0;
    return S_REGRDY | reset | lockedUp | +core.debugEnabled | (core.halted ? S_HALT | C_HALT : 0);
  }

  #cycleCount(): number {
    return (this.#count + (this.#counts ? this.core.cycles : 0)) | 0;
  }

  #setCycleCount(count: number, counts: boolean): void {
    this.#counts = counts;
    this.#count = count - (counts ? this.core.cycles : 0);
  }

  #register(select: number): number {
    const { core } = this;
    if (select <= PC) return core.r[select]!;
    if (select === SELECT.XPSR) return core.xpsr;
    if (select === SELECT.MSP || select === SELECT.PSP) return core.stackPointer(select === SELECT.PSP);
    if (select === SELECT.MASKS)
      return MASKS.reduce((word, register, byte) => word | (readSpecial(core, register) << (8 * byte)), 0);
    return select === SELECT.FPSCR ? core.fpu.fpscr : (core.fpu.s[select - SELECT.S0] ?? 0);
  }

  #setRegister(select: number, value: number): void {
    const { core } = this;
    if (select <= PC) {
      core.r[select] = select === PC ? value & ~1 : value;
      core.state = "running";
    } else if (select === SELECT.XPSR) core.xpsr = value;
    else if (select === SELECT.MSP || select === SELECT.PSP)
      core.setStackPointer(select === SELECT.PSP, value);
    else if (select === SELECT.MASKS)
      MASKS.forEach((register, byte) => writeSpecial(core, register, (value >> (8 * byte)) & 0xff));
    else if (select === SELECT.FPSCR) core.fpu.fpscr = value;
    else if (select >= SELECT.S0) core.fpu.s[select - SELECT.S0] = value;
  }
}
