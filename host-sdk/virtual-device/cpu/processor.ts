import { LR, PC, SP, type Bus, type CoreModel, type FaultReport } from "./architecture.js";
import { Fpu } from "./fpu.js";
import { Memory } from "./memory.js";
import { Nvic } from "./nvic.js";

type State = "running" | "waiting-for-event" | "waiting-for-interrupt" | "locked-up";

/** Bits of the Configuration and Control Register. */
export const CCR = { NONBASETHRDENA: 1, UNALIGN_TRP: 1 << 3, DIV_0_TRP: 1 << 4, STKALIGN: 1 << 9 };

/** Two more registers: one that always reads 0, and one for results that are thrown away. */
export const ZERO = 16;
/** Stands for a register in an operand that an instruction does not have. */
export const NO_REGISTER = 17;

/** The state that instructions and exceptions act on. */
export class Processor {
  /** The registers, then `ZERO` and `NO_REGISTER`. */
  readonly operands = new Int32Array(18);
  /** `r[PC]` is the address of the next instruction. */
  readonly r = this.operands.subarray(0, 16);
  readonly memory: Memory;
  readonly nvic: Nvic;
  readonly fpu = new Fpu();

  /** APSR's flags, each 0 or 1, and its four GE bits. */
  n = 0;
  z = 0;
  c = 0;
  v = 0;
  q = 0;
  ge = 0;
  /** EPSR.IT: the next instruction's condition above the mask of those after it, or 0 outside an IT block. */
  it = 0;
  /** EPSR.T. The next instruction faults without it. */
  thumb = true;
  /** IPSR: the number of the exception being handled, or 0 in thread mode. */
  exception = 0;
  /** CONTROL.nPRIV. */
  unprivileged = false;
  /** The local monitor, which LDREX sets and STREX needs. */
  exclusive = false;

  vtor = 0;
  cfsr = 0;
  hfsr = 0;
  bfar = 0;
  /** SCR.SLEEPONEXIT and SCR.SLEEPDEEP. */
  sleepsOnExit = false;
  sleepsDeeply = false;

  state: State = "locked-up";
  debugEnabled = false;
  halted = false;
  /** Both start as -0, a double: code that was optimised for small integers would be thrown away after 17 s. */
  cycles = -0;
  /** Instructions run until `cycles` reaches it. */
  limit = -0;
  onFault?: (report: FaultReport) => void;

  #ccr = 0;
  #usesProcessStack = false;
  #otherStack = 0;

  constructor(
    bus: Bus,
    readonly model: CoreModel,
  ) {
    this.memory = new Memory(bus);
    this.nvic = new Nvic(model, () => this.attend());
  }

  reset(): void {
    this.r.fill(0);
    this.memory.flashVersion++;
    this.nvic.reset();
    this.fpu.reset();
    this.ccr = CCR.STKALIGN;
    this.it = this.exception = this.vtor = this.cfsr = this.hfsr = 0;
    this.#usesProcessStack = this.unprivileged = this.exclusive = false;
    this.sleepsOnExit = this.sleepsDeeply = this.halted = false;
    this.r[SP] = this.memory.read32(0) & ~3;
    this.r[LR] = -1;
    this.jump(this.memory.read32(4));
    this.state = "running";
    this.attend();
  }

  /** Makes the core look at interrupts and timers after the current instruction. */
  attend(): void {
    this.limit = 0;
  }

  /** The manual's BLXWritePC: bit 0 of the target must say that it is Thumb code. */
  jump(target: number): void {
    this.r[PC] = target & ~1;
    this.thumb = (target & 1) === 1;
    if ((target & 1) === 0) this.attend();
  }

  get privileged(): boolean {
    return this.exception !== 0 || !this.unprivileged;
  }

  get ccr(): number {
    return this.#ccr;
  }

  set ccr(value: number) {
    this.#ccr = this.model.isV7 ? value & 0x31b : CCR.STKALIGN | CCR.UNALIGN_TRP;
    this.memory.alignment = this.#ccr & CCR.UNALIGN_TRP ? 3 : 0;
  }

  get apsr(): number {
    return (
      (this.n << 31) | (this.z << 30) | (this.c << 29) | (this.v << 28) | (this.q << 27) | (this.ge << 16)
    );
  }

  get xpsr(): number {
    const it = ((this.it & 3) << 25) | ((this.it >> 2) << 10);
    return this.apsr | it | (this.thumb ? 1 << 24 : 0) | this.exception;
  }

  /** Sets all but the exception number, which only entry and return change. */
  set xpsr(word: number) {
    this.setFlags(word);
    this.thumb = (word & (1 << 24)) !== 0;
    if (!this.model.isV7) return;
    this.q = (word >> 27) & 1;
    this.ge = (word >> 16) & 15;
    const it = ((word >> 25) & 3) | ((word >> 8) & 0xfc);
    this.it = it & 15 ? it : 0;
  }

  /** N, Z, C and V, from the top of a word. */
  setFlags(word: number): void {
    this.n = word >>> 31;
    this.z = (word >> 30) & 1;
    this.c = (word >> 29) & 1;
    this.v = (word >> 28) & 1;
  }

  /** CONTROL.SPSEL. */
  get usesProcessStack(): boolean {
    return this.#usesProcessStack;
  }

  set usesProcessStack(process: boolean) {
    if (process === this.#usesProcessStack) return;
    const current = this.r[SP]!;
    this.r[SP] = this.#otherStack;
    this.#otherStack = current;
    this.#usesProcessStack = process;
  }

  stackPointer(process: boolean): number {
    return process === this.#usesProcessStack ? this.r[SP]! : this.#otherStack;
  }

  setStackPointer(process: boolean, value: number): void {
    if (process === this.#usesProcessStack) this.r[SP] = value & ~3;
    else this.#otherStack = value & ~3;
  }
}
