/** The number of the stack pointer. */
export const SP = 13;
/** The number of the link register. */
export const LR = 14;
/** The number of the program counter. */
export const PC = 15;

/** The address at which RAM starts. */
export const RAM_BASE = 0x20000000;

/** What differs between the V1's core and the V2's. */
export interface CoreModel {
  readonly cpuId: number;
  /** ARMv7E-M with the single-precision FPU, or else ARMv6-M. */
  readonly isV7: boolean;
  readonly interrupts: number;
  readonly priorityBits: number;
}

/** As in the nRF51822. */
export const CORTEX_M0: CoreModel = { cpuId: 0x410cc200, isV7: false, interrupts: 32, priorityBits: 2 };
/** As in the nRF52833. */
export const CORTEX_M4F: CoreModel = { cpuId: 0x410fc241, isV7: true, interrupts: 48, priorityBits: 3 };

/** Exception numbers. Interrupt n is exception 16 + n. */
export const NMI = 2;
/** The exception number of HardFault. */
export const HARD_FAULT = 3;
/** The exception number of MemManage. */
export const MEM_MANAGE = 4;
/** The exception number of BusFault. */
export const BUS_FAULT = 5;
/** The exception number of UsageFault. */
export const USAGE_FAULT = 6;
/** The exception number of SVCall. */
export const SV_CALL = 11;
/** The exception number of PendSV. */
export const PEND_SV = 14;
/** The exception number of SysTick. */
export const SYS_TICK = 15;
/** The exception number of interrupt 0. */
export const FIRST_INTERRUPT = 16;

/** The causes of a fault, as bits of the Configurable Fault Status Register. */
export const CFSR = {
  IACCVIOL: 1 << 0,
  PRECISERR: 1 << 9,
  STKERR: 1 << 12,
  BFARVALID: 1 << 15,
  UNDEFINSTR: 1 << 16,
  INVSTATE: 1 << 17,
  INVPC: 1 << 18,
  NOCP: 1 << 19,
  UNALIGNED: 1 << 24,
  DIVBYZERO: 1 << 25,
};

/** Thrown by an access or an instruction that the architecture answers with a fault. */
export class Fault extends Error {
  /** `status` holds bits of `CFSR`; none makes it a HardFault at once. */
  constructor(
    message?: string,
    readonly status = CFSR.PRECISERR | CFSR.BFARVALID,
  ) {
    super(message);
  }
}

/** What went wrong in a fault, and where. */
export interface FaultReport {
  message: string;
  /** The address of the instruction that faulted. */
  pc: number;
  /** No handler could be entered, so the core has stopped. */
  lockedUp: boolean;
}

/** The memory and the peripherals, as the core reaches them. */
export interface Bus {
  /** At address 0. The core reads it without a call. */
  readonly flash: Uint8Array;
  /** At `RAM_BASE`. The core reads and writes it without a call. */
  readonly ram: Uint8Array;
  /** `size` is 1, 2 or 4 bytes, and `address` is aligned to it. Narrow reads are zero-extended. */
  read(address: number, size: number): number;
  write(address: number, size: number, value: number): void;
}

/** A word in hexadecimal, for messages. */
export const hex = (word: number): string => `0x${(word >>> 0).toString(16)}`;

/** The number of the lowest bit that is set. */
export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & ~(bits - 1));
