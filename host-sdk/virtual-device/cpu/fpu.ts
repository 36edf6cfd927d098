/** Bits of the Floating-point Status and Control Register. */
export const FPSCR = {
  INVALID: 1 << 0,
  DIVIDED_BY_ZERO: 1 << 1,
  OVERFLOW: 1 << 2,
  UNDERFLOW: 1 << 3,
  INEXACT: 1 << 4,
  INPUT_DENORMAL: 1 << 7,
  FLUSH_TO_ZERO: 1 << 24,
  DEFAULT_NAN: 1 << 25,
  ALTERNATIVE_HALF: 1 << 26,
};
const CONTROL_BITS = 0x07c00000;
const STATUS_BITS = 0x9f;
/** FPCCR: using the FPU makes exceptions stack its registers. */
const ASPEN = 1 << 31;
const LSPEN = 1 << 30;

/** The registers of the FPv4-SP floating-point unit. */
export class Fpu {
  /** S0 to S31, as bits. */
  readonly s = new Int32Array(32);
  /** FPSCR in three parts: N, Z, C and V as four bits; the modes; and the exceptions so far. */
  flags = 0;
  control = 0;
  status = 0;
  /** CONTROL.FPCA. */
  contextActive = false;
  cpacr = 0;
  fpccr = 0;
  fpdscr = 0;

  reset(): void {
    this.fpscr = this.cpacr = this.fpdscr = 0;
    this.fpccr = ASPEN | LSPEN;
    this.contextActive = false;
  }

  get fpscr(): number {
    return (this.flags << 28) | this.control | this.status;
  }

  set fpscr(value: number) {
    this.flags = value >>> 28;
    this.control = value & CONTROL_BITS;
    this.status = value & STATUS_BITS;
  }

  /** FPSCR.RMode. */
  get roundingMode(): number {
    return (this.control >> 22) & 3;
  }

  /** CPACR gives CP10 to all code (3), or to privileged code (1). */
  isEnabled(privileged: boolean): boolean {
    const access = (this.cpacr >> 20) & 3;
    return access === 3 || (access === 1 && privileged);
  }

  /** The first instruction of a thread or handler starts from the default modes. */
  startContext(): void {
    if (!(this.fpccr & ASPEN)) return;
    this.control = this.fpdscr;
    this.contextActive = true;
  }
}
