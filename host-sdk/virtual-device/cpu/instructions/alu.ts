import type { Processor } from "../processor.js";

/** The kinds of shift, as instructions encode them. RRX is encoded as ROR by 0. */
export const LSL = 0;
export const LSR = 1;
export const ASR = 2;
export const ROR = 3;
const RRX = 4;

/** Sets N and Z from a result, and returns it. */
export function setNZ(core: Processor, result: number): number {
  core.n = result >>> 31;
  core.z = result === 0 ? 1 : 0;
  return result;
}

/** AddWithCarry, setting all four flags. A subtraction is `a + ~b + 1`. */
export function addWithCarry(core: Processor, a: number, b: number, carry: number): number {
  const result = (a + b + carry) | 0;
  core.c = ((a & b) | ((a | b) & ~result)) >>> 31;
  core.v = ((a ^ result) & (b ^ result)) >>> 31;
  return setNZ(core, result);
}

/** DecodeImmShift. */
export function decodeShift(type: number, imm5: number): { kind: number; amount: number } {
  if (imm5 !== 0 || type === LSL) return { kind: type, amount: imm5 };
  return type === ROR ? { kind: RRX, amount: 1 } : { kind: type, amount: 32 };
}

export const rotateRight = (value: number, amount: number): number =>
  (value >>> amount) | (value << (32 - amount));

/** Shift. JavaScript shifts modulo 32, and ARM does not. */
export function shift(value: number, kind: number, amount: number, carry: number): number {
  if (kind === LSL) return amount < 32 ? value << amount : 0;
  if (kind === LSR) return amount < 32 ? (value >>> amount) | 0 : 0;
  if (kind === ASR) return value >> (amount < 32 ? amount : 31);
  return kind === ROR ? rotateRight(value, amount) : (carry << 31) | (value >>> 1);
}

/** Shift_C, setting C to the last bit that was shifted out. */
export function shiftSettingCarry(core: Processor, value: number, kind: number, amount: number): number {
  if (amount === 0) return value;
  const result = shift(value, kind, amount, core.c);
  if (kind === LSL) core.c = amount <= 32 ? (value >>> (32 - amount)) & 1 : 0;
  else if (amount <= 32 || kind === ROR) core.c = (value >>> (amount - 1)) & 1;
  else core.c = kind === ASR ? value >>> 31 : 0;
  return result;
}

/** ConditionPassed. Each odd condition negates the one before it. */
// prettier-ignore
export function holds(core: Processor, condition: number): boolean {
  const negated = condition & 1;
  switch (condition >> 1) {
    case 0: /* EQ, NE */ return core.z !== negated;
    case 1: /* CS, CC */ return core.c !== negated;
    case 2: /* MI, PL */ return core.n !== negated;
    case 3: /* VS, VC */ return core.v !== negated;
    case 4: /* HI, LS */ return (core.c & ~core.z) !== negated;
    case 5: /* GE, LT */ return (core.n ^ core.v) === negated;
    case 6: /* GT, LE */ return (core.z | (core.n ^ core.v)) === negated;
    default: /* AL */ return true;
  }
}

/** SignedSat and UnsignedSat. */
export const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

/** Clamps, and sets Q if that changed the value. */
export function saturate(core: Processor, value: number, least: number, most: number): number {
  if (value < least || value > most) core.q = 1;
  return clamp(value, least, most);
}

export const lowHalf = (word: number): number => (word << 16) >> 16;
export const highHalf = (word: number): number => word >> 16;
export const signedByte = (word: number): number => (word << 24) >> 24;
export const joinHalves = (high: number, low: number): number => (high << 16) | (low & 0xffff);

export const reverseBytesInHalves = (word: number): number =>
  ((word & 0x00ff00ff) << 8) | ((word >> 8) & 0x00ff00ff);
export const reverseBytes = (word: number): number => rotateRight(reverseBytesInHalves(word), 16);
