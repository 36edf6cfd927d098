export const SP = 13;
export const LR = 14;
export const PC = 15;

/** Thrown by an access or an instruction that the architecture answers with a HardFault. */
export class Fault extends Error {}

export interface Bus {
  /** Instructions are fetched from here without a call. */
  readonly code: Uint16Array;
  /** Counts writes, and reads of anything but memory. */
  readonly effects: number;
  /** `size` is 1, 2 or 4 bytes. Narrow reads are zero-extended. */
  read(address: number, size: number): number;
  write(address: number, size: number, value: number): void;
}
