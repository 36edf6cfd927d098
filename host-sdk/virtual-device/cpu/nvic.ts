export const HARD_FAULT = 3;
export const SV_CALL = 11;
const PEND_SV = 14;
const FIRST_INTERRUPT = 16;
const THREAD_PRIORITY = 256;

/** Which exceptions are enabled, pending and active. Masks have a bit for each of the 32 interrupts. */
export class Nvic {
  enabled = 0;
  pending = 0;
  pendSv = false;
  /** The event register, which WFE waits for. */
  event = false;
  eventOnPending = false;
  /** By exception number; lower runs first. */
  readonly priorities = new Uint8Array(48);
  #levels = 0;
  #activeInterrupts = 0;
  #active: number[] = [];

  constructor(private readonly onChange: () => void) {}

  reset(): void {
    this.enabled = this.pending = this.#levels = this.#activeInterrupts = 0;
    this.pendSv = this.event = this.eventOnPending = false;
    this.priorities.fill(0);
    this.#active = [];
  }

  setLevel(interrupt: number, high: boolean): void {
    const bit = 1 << interrupt;
    const rising = high && !(this.#levels & bit);
    this.#levels = high ? this.#levels | bit : this.#levels & ~bit;
    if (rising) this.setPending(bit);
  }

  setPending(mask: number): void {
    if (this.eventOnPending && mask & ~this.pending) this.event = true;
    this.pending |= mask;
    this.onChange();
  }

  /** An interrupt whose line is still high stays pending. */
  clearPending(mask: number): void {
    this.pending &= ~mask | (this.#levels & ~this.#activeInterrupts);
  }

  priority(exception: number): number {
    return exception === HARD_FAULT ? -1 : this.priorities[exception]! & 0xc0;
  }

  currentPriority(primask: boolean): number {
    const top = this.#active.at(-1);
    return Math.min(primask ? 0 : THREAD_PRIORITY, top ? this.priority(top) : THREAD_PRIORITY);
  }

  /** The most urgent exception that is waiting, or 0. */
  next(): number {
    let best = this.pendSv ? PEND_SV : 0;
    for (let ready = this.pending & this.enabled; ready !== 0; ready &= ready - 1) {
      const exception = FIRST_INTERRUPT + 31 - Math.clz32(ready & -ready);
      if (!best || this.priority(exception) < this.priority(best)) best = exception;
    }
    return best;
  }

  activate(exception: number): void {
    this.#active.push(exception);
    this.event = true;
    if (exception === PEND_SV) this.pendSv = false;
    if (exception < FIRST_INTERRUPT) return;
    this.pending &= ~(1 << (exception - FIRST_INTERRUPT));
    this.#activeInterrupts |= 1 << (exception - FIRST_INTERRUPT);
  }

  deactivate(exception: number): void {
    this.#active.pop();
    this.event = true;
    if (exception < FIRST_INTERRUPT) return;
    this.#activeInterrupts &= ~(1 << (exception - FIRST_INTERRUPT));
    this.pending |= this.#levels & (1 << (exception - FIRST_INTERRUPT));
  }
}
