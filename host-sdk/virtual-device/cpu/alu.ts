import type { Processor } from "./processor.js";

export const LSL = 0;
const LSR = 1;
const ASR = 2;
const ROR = 3;

/** Sets N and Z from a result, and returns it. */
export function logical(core: Processor, result: number): number {
  core.n = result < 0;
  core.z = result === 0;
  return result;
}

/** Sets all four flags. A subtraction is `a + ~b + 1`. */
export function add(core: Processor, a: number, b: number, carry: number): number {
  const result = (a + b + carry) | 0;
  core.c = ((a & b) | ((a | b) & ~result)) < 0;
  core.v = ((a ^ result) & (b ^ result)) < 0;
  return logical(core, result);
}

/** JavaScript shifts modulo 32, and ARM does not. */
export function shift(core: Processor, kind: number, value: number, amount: number): number {
  if (amount === 0) return logical(core, value);
  if (kind === LSL) {
    core.c = amount <= 32 && ((value >>> (32 - amount)) & 1) === 1;
    return logical(core, amount < 32 ? value << amount : 0);
  }
  if (kind === LSR) {
    core.c = amount <= 32 && ((value >>> (amount - 1)) & 1) === 1;
    return logical(core, amount < 32 ? value >>> amount : 0);
  }
  if (kind === ASR) {
    core.c = ((value >> Math.min(amount - 1, 31)) & 1) === 1;
    return logical(core, value >> Math.min(amount, 31));
  }
  const rotated = (value >>> amount) | (value << (32 - amount));
  core.c = rotated < 0;
  return logical(core, rotated);
}

/** The sixteen two-register operations, in the order of their encoding. Returns the new value of `a`. */
// prettier-ignore
export function dataProcessing(core: Processor, operation: number, a: number, b: number): number {
  switch (operation) {
    case 0: return logical(core, a & b);
    case 1: return logical(core, a ^ b);
    case 2: return shift(core, LSL, a, b & 255);
    case 3: return shift(core, LSR, a, b & 255);
    case 4: return shift(core, ASR, a, b & 255);
    case 5: return add(core, a, b, +core.c);
    case 6: return add(core, a, ~b, +core.c);
    case 7: return shift(core, ROR, a, b & 255);
    case 8: logical(core, a & b); return a;
    case 9: return add(core, ~b, 0, 1);
    case 10: add(core, a, ~b, 1); return a;
    case 11: add(core, a, b, 0); return a;
    case 12: return logical(core, a | b);
    case 13: return logical(core, Math.imul(a, b));
    case 14: return logical(core, a & ~b);
    default: return logical(core, ~b);
  }
}

/** EQ, NE, CS, CC, MI, PL, VS, VC, HI, LS, GE, LT, GT, LE: each odd condition negates the one before it. */
// prettier-ignore
export function holds({ n, z, c, v }: Processor, condition: number): boolean {
  const wanted = (condition & 1) === 0;
  switch (condition >> 1) {
    case 0: return z === wanted;
    case 1: return c === wanted;
    case 2: return n === wanted;
    case 3: return v === wanted;
    case 4: return (c && !z) === wanted;
    case 5: return (n === v) === wanted;
    default: return (!z && n === v) === wanted;
  }
}
