import { Fault, LR, PC, SP, type Bus } from "./architecture.js";
import { HARD_FAULT, Nvic } from "./nvic.js";

type State = "running" | "waiting-for-event" | "waiting-for-interrupt" | "locked-up";

const FRAME_REGISTERS = [0, 1, 2, 3, 12, LR, PC];
const RETURN = { TO_HANDLER: 0xfffffff1, TO_MAIN_STACK: 0xfffffff9, TO_PROCESS_STACK: 0xfffffffd };
const EXCEPTION_CYCLES = 16;

/** An ARMv6-M core: its registers, exceptions and sleep. `execute` holds the instructions. */
export class Processor {
  /** `r[PC]` is the address of the next instruction. */
  readonly r = new Int32Array(16);
  readonly nvic = new Nvic(() => this.attend());
  n = false;
  z = false;
  c = false;
  v = false;
  primask = false;
  /** The number of the exception being handled, or 0 in thread mode. */
  exception = 0;
  state: State = "locked-up";
  debugEnabled = false;
  halted = false;
  cycles = 0;
  /** `execute` returns when `cycles` reaches it. */
  limit = 0;
  stalledUntil = 0;
  #usesProcessStack = false;
  #otherStack = 0;

  constructor(readonly bus: Bus) {}

  reset(): void {
    this.r.fill(0);
    this.nvic.reset();
    this.primask = this.#usesProcessStack = this.halted = false;
    this.exception = 0;
    this.r[SP] = this.bus.read(0, 4) & ~3;
    this.r[LR] = -1;
    this.r[PC] = this.bus.read(4, 4) & ~1;
    this.state = "running";
    this.attend();
  }

  /** Makes `run` look at interrupts and timers after the current instruction. */
  attend(): void {
    this.limit = 0;
  }

  get xpsr(): number {
    return (+this.n << 31) | (+this.z << 30) | (+this.c << 29) | (+this.v << 28) | (1 << 24) | this.exception;
  }

  setFlags(word: number): void {
    this.n = word < 0 || word >= 2 ** 31;
    this.z = (word & (1 << 30)) !== 0;
    this.c = (word & (1 << 29)) !== 0;
    this.v = (word & (1 << 28)) !== 0;
  }

  /** `register` is the SYSm number of MRS and MSR. */
  readSpecial(register: number): number {
    if (register < 8)
      return (register & 4 ? 0 : this.xpsr & 0xf0000000) | (register & 1 ? this.exception : 0);
    if (register < 10) return (register === 9) === this.#usesProcessStack ? this.r[SP]! : this.#otherStack;
    if (register === 16) return +this.primask;
    return register === 20 ? +this.#usesProcessStack << 1 : 0;
  }

  writeSpecial(register: number, value: number): void {
    if (register < 4) this.setFlags(value);
    else if (register === 8 || register === 9) {
      if ((register === 9) === this.#usesProcessStack) this.r[SP] = value & ~3;
      else this.#otherStack = value & ~3;
    } else if (register === 16) this.primask = (value & 1) !== 0;
    else if (register === 20 && this.exception === 0) this.#selectStack((value & 2) !== 0);
    this.attend();
  }

  /** BX and POP {pc}: a jump that may also end an exception. */
  branchExchange(target: number): void {
    if (this.exception !== 0 && target >>> 28 === 15) return this.#leave(target);
    this.r[PC] = target & ~1;
    if ((target & 1) === 0) throw new Fault("Jump out of Thumb state");
  }

  /** For SVC, which cannot wait: if it may not run now, it is a HardFault. */
  raise(exception: number): void {
    if (this.nvic.priority(exception) >= this.nvic.currentPriority(this.primask))
      throw new Fault("Masked SVC");
    this.#enter(exception);
  }

  protected wake(): void {
    const { nvic } = this;
    const next = nvic.next();
    const priority = next ? nvic.priority(next) : Infinity;
    if (next && priority < nvic.currentPriority(this.primask)) this.#enter(next);
    else if (this.state === "waiting-for-event" && nvic.event) {
      nvic.event = false;
      this.state = "running";
    } else if (this.state === "waiting-for-interrupt" && priority < nvic.currentPriority(false)) {
      this.state = "running";
    }
  }

  protected hardFault(): void {
    const nested = this.nvic.currentPriority(false) < 0;
    try {
      if (!nested) return this.#enter(HARD_FAULT);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
    this.state = "locked-up";
  }

  #selectStack(process: boolean): void {
    if (process === this.#usesProcessStack) return;
    [this.r[SP], this.#otherStack] = [this.#otherStack, this.r[SP]!];
    this.#usesProcessStack = process;
  }

  #enter(exception: number): void {
    const { r, bus } = this;
    const padding = r[SP]! & 4;
    const frame = r[SP]! - padding - 32;
    FRAME_REGISTERS.forEach((register, slot) => bus.write(frame + 4 * slot, 4, r[register]!));
    bus.write(frame + 28, 4, this.xpsr | (padding << 7));
    r[SP] = frame;
    const toThread = this.#usesProcessStack ? RETURN.TO_PROCESS_STACK : RETURN.TO_MAIN_STACK;
    r[LR] = this.exception === 0 ? toThread : RETURN.TO_HANDLER;
    this.#selectStack(false);
    this.exception = exception;
    this.nvic.activate(exception);
    r[PC] = bus.read(4 * exception, 4) & ~1;
    this.state = "running";
    this.cycles += EXCEPTION_CYCLES;
  }

  #leave(code: number): void {
    const { r, bus } = this;
    this.nvic.deactivate(this.exception);
    this.#selectStack((code & 4) !== 0);
    const frame = r[SP]!;
    FRAME_REGISTERS.forEach((register, slot) => (r[register] = bus.read(frame + 4 * slot, 4)));
    r[PC]! &= ~1;
    const xpsr = bus.read(frame + 28, 4);
    r[SP] = frame + 32 + ((xpsr >> 7) & 4);
    this.setFlags(xpsr);
    this.exception = xpsr & 63;
    this.cycles += EXCEPTION_CYCLES;
    this.attend();
  }
}
