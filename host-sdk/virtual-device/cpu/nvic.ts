import {
  FIRST_INTERRUPT,
  HARD_FAULT,
  lowestBit,
  NMI,
  PEND_SV,
  SV_CALL,
  SYS_TICK,
  type CoreModel,
} from "./architecture.js";

const THREAD_PRIORITY = 256;

/** A set of exception numbers, which run from 0 to 63. */
export class ExceptionSet {
  low = 0;
  high = 0;

  has(exception: number): boolean {
    return (((exception < 32 ? this.low : this.high) >> (exception & 31)) & 1) === 1;
  }

  set(exception: number, member: boolean): void {
    const bit = 1 << (exception & 31);
    if (exception < 32) this.low = member ? this.low | bit : this.low & ~bit;
    else this.high = member ? this.high | bit : this.high & ~bit;
  }

  clear(): void {
    this.low = this.high = 0;
  }

  /** Whether it holds anything but this exception. */
  hasOtherThan(exception: number): boolean {
    const bit = 1 << (exception & 31);
    return (exception < 32 ? (this.low & ~bit) | this.high : this.low | (this.high & ~bit)) !== 0;
  }

  /** Interrupts 0 to 31 (word 0) or 32 and up (word 1), as the NVIC's registers show them. */
  interruptWord(word: number): number {
    if (word === 0) return (this.low >>> 16) | (this.high << 16);
    return word === 1 ? this.high >>> 16 : 0;
  }
}

/** Which exceptions are enabled, pending and active, and which of them may run. Lower priorities run first. */
export class Nvic {
  readonly enabled = new ExceptionSet();
  readonly pending = new ExceptionSet();
  readonly active = new ExceptionSet();
  /** By exception number. */
  readonly priorities = new Uint8Array(64);
  /** The bits of a priority that the core has. */
  readonly priorityMask: number;
  readonly exceptionCount: number;
  /** AIRCR.PRIGROUP: the highest bit of a priority that orders waiting exceptions but does not preempt. */
  priorityGroup = 0;
  primask = false;
  faultmask = false;
  basepri = 0;
  /** The event register, which WFE waits for. */
  event = false;
  /** SCR.SEVONPEND. */
  eventOnPending = false;
  readonly #highLines = new ExceptionSet();

  constructor(
    model: CoreModel,
    private readonly onPending: () => void,
  ) {
    this.priorityMask = (0xff00 >> model.priorityBits) & 0xff;
    this.exceptionCount = FIRST_INTERRUPT + model.interrupts;
  }

  reset(): void {
    for (const set of [this.enabled, this.pending, this.active, this.#highLines]) set.clear();
    for (const always of [NMI, HARD_FAULT, SV_CALL, PEND_SV, SYS_TICK]) this.enabled.set(always, true);
    this.priorities.fill(0);
    this.priorityGroup = this.basepri = 0;
    this.primask = this.faultmask = this.event = this.eventOnPending = false;
  }

  /** Drives a peripheral's interrupt line. */
  setLevel(interrupt: number, high: boolean): void {
    const exception = FIRST_INTERRUPT + interrupt;
    if (exception >= this.exceptionCount || this.#highLines.has(exception) === high) return;
    this.#highLines.set(exception, high);
    if (high) this.setPending(exception);
  }

  setPending(exception: number): void {
    if (this.pending.has(exception)) return;
    this.pending.set(exception, true);
    if (this.eventOnPending) this.event = true;
    this.onPending();
  }

  /** An interrupt whose line is still high stays pending. */
  clearPending(exception: number): void {
    if (!this.#highLines.has(exception) || this.active.has(exception)) this.pending.set(exception, false);
  }

  activate(exception: number): void {
    this.pending.set(exception, false);
    this.active.set(exception, true);
    this.event = true;
  }

  deactivate(exception: number): void {
    this.active.set(exception, false);
    if (this.#highLines.has(exception)) this.pending.set(exception, true);
    if (exception !== NMI) this.faultmask = false;
    this.event = true;
  }

  get isAnyWaiting(): boolean {
    return ((this.pending.low & this.enabled.low) | (this.pending.high & this.enabled.high)) !== 0;
  }

  /** The most urgent exception that is waiting, or 0. */
  next(): number {
    const { pending, enabled } = this;
    return this.#mostUrgent(pending.low & enabled.low, pending.high & enabled.high);
  }

  /** Whether the exception may run now. */
  preempts(exception: number): boolean {
    return this.wakes(exception) && !(this.primask && this.#priority(exception) >= 0);
  }

  /** Whether it would run but for PRIMASK, which is enough to end a WFI. */
  wakes(exception: number): boolean {
    const running = this.#mostUrgent(this.active.low, this.active.high);
    let current = running ? this.#group(this.#priority(running)) : THREAD_PRIORITY;
    if (this.basepri) current = Math.min(current, this.#group(this.basepri));
    if (this.faultmask) current = Math.min(current, -1);
    return this.#group(this.#priority(exception)) < current;
  }

  #priority(exception: number): number {
    if (exception === NMI) return -2;
    return exception === HARD_FAULT ? -1 : this.priorities[exception]!;
  }

  #group(priority: number): number {
    return priority < 0 ? priority : priority & (0xfe << this.priorityGroup);
  }

  /** Of equal priorities, the lowest number wins. */
  #mostUrgent(low: number, high: number): number {
    let best = 0;
    while ((low | high) !== 0) {
      const exception = low !== 0 ? lowestBit(low) : 32 + lowestBit(high);
      if (low !== 0) low &= low - 1;
      else high &= high - 1;
      if (best === 0 || this.#priority(exception) < this.#priority(best)) best = exception;
    }
    return best;
  }
}
