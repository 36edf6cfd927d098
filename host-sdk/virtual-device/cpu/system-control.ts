import {
  BUS_FAULT,
  FIRST_INTERRUPT,
  lowestBit,
  MEM_MANAGE,
  NMI,
  PEND_SV,
  SV_CALL,
  SYS_TICK,
  USAGE_FAULT,
} from "./architecture.js";
import type { Core } from "./core.js";
import { Debug } from "./debug.js";

const SYSTEM_CONTROL_SPACE = 0xe000e000;

/** Offsets into the System Control Space. */
const ICTR = 0x004;
const SYST_CSR = 0x010;
const SYST_CALIB = 0x01c;
const ISER = 0x100;
const ICER = 0x180;
const ISPR = 0x200;
const ICPR = 0x280;
const IABR = 0x300;
const IPR = 0x400;
const CPUID = 0xd00;
const ICSR = 0xd04;
const VTOR = 0xd08;
const AIRCR = 0xd0c;
const SCR = 0xd10;
const CCR = 0xd14;
const SHPR1 = 0xd18;
const SHCSR = 0xd24;
const CFSR = 0xd28;
const HFSR = 0xd2c;
const BFAR = 0xd38;
const CPACR = 0xd88;
const STIR = 0xf00;
const FPCCR = 0xf34;
const FPDSCR = 0xf3c;
const MVFR0 = 0xf40;
const MVFR1 = 0xf44;

const AIRCR_KEY = 0x05fa;
const SYSRESETREQ = 4;
const SLEEPONEXIT = 2;
const SLEEPDEEP = 4;
const SEVONPEND = 16;

/** Exceptions, each with its bit. In ICSR, the bit below clears what that bit sets, except for NMI. */
const ICSR_PENDING = [
  [NMI, 31],
  [PEND_SV, 28],
  [SYS_TICK, 26],
] as const;
const SHCSR_ENABLED = [
  [MEM_MANAGE, 16],
  [BUS_FAULT, 17],
  [USAGE_FAULT, 18],
] as const;
const SHCSR_ACTIVE = [
  [MEM_MANAGE, 0],
  [BUS_FAULT, 1],
  [USAGE_FAULT, 3],
  [SV_CALL, 7],
  [PEND_SV, 10],
  [SYS_TICK, 11],
] as const;

const bitsOf = (
  set: { has(exception: number): boolean },
  places: readonly (readonly [number, number])[],
): number => places.reduce((word, [exception, bit]) => word | (+set.has(exception) << bit), 0);

/** The Private Peripheral Bus from 0xE0000000: the NVIC, the System Control Block, SysTick and debug. */
export class SystemControl {
  readonly #debug: Debug;

  constructor(
    private readonly core: Core,
    private readonly requestReset: () => void,
  ) {
    this.#debug = new Debug(core);
  }

  afterReset(): void {
    this.#debug.afterReset();
  }

  detachDebugger(): void {
    this.#debug.detach();
  }

  /** Reads a whole word. */
  read(address: number): number {
    const { core } = this;
    const { nvic } = core;
    const offset = (address >>> 0) - SYSTEM_CONTROL_SPACE;
    const exception = this.#priorityOwner(offset);
    if (exception)
      return [0, 1, 2, 3].reduce((word, n) => word | (nvic.priorities[exception + n]! << (8 * n)), 0);
    if (offset >= ISER && offset < ISPR) return nvic.enabled.interruptWord((offset & 0x7f) >> 2);
    if (offset >= ISPR && offset < IABR) return nvic.pending.interruptWord((offset & 0x7f) >> 2);
    switch (offset) {
      case CPUID:
        return core.model.cpuId;
      case ICSR:
        return this.#interruptState();
      case AIRCR:
        return (0xfa05 << 16) | (nvic.priorityGroup << 8);
      case SCR:
        return (
          (+core.sleepsOnExit * SLEEPONEXIT) |
          (+core.sleepsDeeply * SLEEPDEEP) |
          (+nvic.eventOnPending * SEVONPEND)
        );
      case CCR:
        return core.ccr;
      default:
        return (core.model.isV7 ? this.#readV7(offset) : undefined) ?? this.#debug.read(address >>> 0);
    }
  }

  write(address: number, size: number, value: number): void {
    const { core } = this;
    const { nvic } = core;
    const offset = (address >>> 0) - SYSTEM_CONTROL_SPACE;
    const exception = this.#priorityOwner(offset);
    if (exception) {
      for (let n = 0; n < size; n++) nvic.priorities[exception + n] = (value >> (8 * n)) & nvic.priorityMask;
    } else if (offset >= ISER && offset < IABR) {
      this.#writeInterruptBits(offset & ~3, value << (8 * (offset & 3)));
    } else {
      const word = value << (8 * (offset & 3));
      this.#writeWord(offset & ~3, word);
      if (core.model.isV7) this.#writeV7(offset & ~3, word);
      this.#debug.write(address >>> 0, word);
    }
    // Firmware masks an interrupt thousands of times a second, which matters only while one is waiting.
    if (offset < ISER || offset >= IABR || nvic.isAnyWaiting) core.attend();
  }

  /** The exception whose priority is the byte at this offset, or 0. */
  #priorityOwner(offset: number): number {
    if (offset >= IPR && offset < IPR + this.core.model.interrupts) return FIRST_INTERRUPT + offset - IPR;
    return offset >= SHPR1 && offset < SHCSR ? MEM_MANAGE + offset - SHPR1 : 0;
  }

  #interruptState(): number {
    const { nvic, exception, model } = this.core;
    const returnsToBase = model.isV7 && exception !== 0 && !nvic.active.hasOtherThan(exception);
    const interruptPending = (nvic.pending.interruptWord(0) | nvic.pending.interruptWord(1)) !== 0;
    const state = exception | (+returnsToBase << 11) | (nvic.next() << 12) | (+interruptPending << 22);
    return state | bitsOf(nvic.pending, ICSR_PENDING);
  }

  #readV7(offset: number): number | undefined {
    const { core } = this;
    const { nvic, fpu } = core;
    if (offset >= SYST_CSR && offset <= SYST_CALIB) return core.sysTick.read(offset - SYST_CSR);
    if (offset >= IABR && offset < IPR) return nvic.active.interruptWord((offset - IABR) >> 2);
    // prettier-ignore
    switch (offset) {
      case ICTR: return (core.model.interrupts - 1) >> 5;
      case VTOR: return core.vtor;
      case SHCSR: return bitsOf(nvic.enabled, SHCSR_ENABLED) | bitsOf(nvic.active, SHCSR_ACTIVE);
      case CFSR: return core.cfsr;
      case HFSR: return core.hfsr;
      case BFAR: return core.bfar;
      case CPACR: return fpu.cpacr;
      case FPCCR: return fpu.fpccr;
      case FPDSCR: return fpu.fpdscr;
      case MVFR0: return 0x10110021;
      case MVFR1: return 0x11000011;
      default: return undefined;
    }
  }

  #writeWord(offset: number, value: number): void {
    const { core } = this;
    const { nvic } = core;
    if (offset === ICSR) {
      for (const [exception, bit] of ICSR_PENDING) {
        if (exception === SYS_TICK && !core.model.isV7) continue;
        if (value & (1 << bit)) nvic.setPending(exception);
        else if (value & (1 << (bit - 1)) && exception !== NMI) nvic.clearPending(exception);
      }
    } else if (offset === AIRCR && value >>> 16 === AIRCR_KEY) {
      if (core.model.isV7) nvic.priorityGroup = (value >> 8) & 7;
      if (value & SYSRESETREQ) this.requestReset();
    } else if (offset === SCR) {
      core.sleepsOnExit = (value & SLEEPONEXIT) !== 0;
      core.sleepsDeeply = (value & SLEEPDEEP) !== 0;
      nvic.eventOnPending = (value & SEVONPEND) !== 0;
    }
  }

  #writeInterruptBits(offset: number, bits: number): void {
    const { nvic } = this.core;
    const register = offset & ~0x7f;
    for (; bits !== 0; bits &= bits - 1) {
      const exception = FIRST_INTERRUPT + 8 * (offset - register) + lowestBit(bits);
      if (exception >= nvic.exceptionCount) return;
      if (register === ISER || register === ICER) nvic.enabled.set(exception, register === ISER);
      else if (register === ICPR) nvic.clearPending(exception);
      else nvic.setPending(exception);
    }
  }

  #writeV7(offset: number, value: number): void {
    const { core } = this;
    const { nvic, fpu } = core;
    if (offset >= SYST_CSR && offset <= SYST_CALIB) core.sysTick.write(offset - SYST_CSR, value);
    else if (offset === VTOR) core.vtor = value & ~0x7f;
    else if (offset === CCR) core.ccr = value;
    else if (offset === CFSR) core.cfsr &= ~value;
    else if (offset === HFSR) core.hfsr &= ~value;
    else if (offset === CPACR) fpu.cpacr = value & 0xf00000;
    else if (offset === FPCCR) fpu.fpccr = value & 0xc0000000;
    else if (offset === FPDSCR) fpu.fpdscr = value & 0x07c00000;
    else if (offset === STIR && (value & 0x1ff) < core.model.interrupts)
      nvic.setPending(FIRST_INTERRUPT + (value & 0x1ff));
    else if (offset === SHCSR)
      for (const [exception, bit] of SHCSR_ENABLED) nvic.enabled.set(exception, (value & (1 << bit)) !== 0);
  }
}
