import { clamp } from "../../../../protocol/support/clamp.js";
import { PC } from "../architecture.js";
import type { Processor } from "../processor.js";

/** The kinds of shift, as instructions encode them. RRX is encoded as ROR by 0. */
export const LSL = 0;
/** The shift type for a logical shift right. */
export const LSR = 1;
/** The shift type for an arithmetic shift right. */
export const ASR = 2;
/** The shift type for a rotation right. */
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

/** Rotates a word. */
export const rotateRight = (value: number, amount: number): number =>
  (value >>> amount) | (value << (32 - amount));

/** Shift. JavaScript shifts modulo 32, and ARM does not. */
export function shift(value: number, kind: number, amount: number, carry: number): number {
  if (kind === LSL) return amount < 32 ? value << amount : 0;
  if (kind === LSR) return amount < 32 ? (value >>> amount) | 0 : 0;
  if (kind === ASR) return value >> (amount < 32 ? amount : 31);
  return kind === ROR ? rotateRight(value, amount) : (carry << 31) | (value >>> 1);
}

/** `shift` as a formula, for the kinds that an instruction can name. */
export function shiftFormula(value: string, kind: number, amount: string): string {
  if (kind === LSL) return `(${amount} < 32 ? ${value} << ${amount} : 0)`;
  if (kind === LSR) return `(${amount} < 32 ? ${value} >>> ${amount} | 0 : 0)`;
  if (kind === ASR) return `(${value} >> (${amount} < 32 ? ${amount} : 31))`;
  return `(${value} >>> ${amount} | ${value} << 32 - ${amount})`;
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

/** ConditionPassed for the even conditions. Each odd one negates the one before it, except after AL. */
// prettier-ignore
const CONDITIONS: ((n: number, z: number, c: number, v: number) => boolean)[] = [
  /* EQ */ (_n, z) => z === 1,
  /* CS */ (_n, _z, c) => c === 1,
  /* MI */ (n) => n === 1,
  /* VS */ (_n, _z, _c, v) => v === 1,
  /* HI */ (_n, z, c) => c === 1 && z === 0,
  /* GE */ (n, _z, _c, v) => n === v,
  /* GT */ (n, z, _c, v) => n === v && z === 0,
];

/** By the condition's four bits, then N, Z, C and V. A table costs the host no branch that it could mispredict. */
const PASSED = Uint8Array.from({ length: 256 }, (_, index) => {
  const [negated, n, z, c, v] = [4, 3, 2, 1, 0].map((bit) => (index >> bit) & 1);
  const test = CONDITIONS[index >> 5];
  return test ? +test(n!, z!, c!, v!) ^ negated! : 1;
});

/** Whether the core's flags meet a condition code. */
export const holds = (core: Processor, condition: number): boolean =>
  PASSED[(condition << 4) | (core.n << 3) | (core.z << 2) | (core.c << 1) | core.v] === 1;

/** SignedSat and UnsignedSat: clamps, and sets Q if that changed the value. */
export function saturate(core: Processor, value: number, least: number, most: number): number {
  if (value < least || value > most) core.q = 1;
  return clamp(value, least, most);
}

/** What a multiply or an extend adds its result to. Without that register, the encoding has PC. */
export const addend = (r: Int32Array, register: number): number => (register === PC ? 0 : r[register]!);

/** The low 16 bits of a word, signed. */
export const lowHalf = (word: number): number => (word << 16) >> 16;
/** The high 16 bits of a word, signed. */
export const highHalf = (word: number): number => word >> 16;
/** The low 8 bits of a word, signed. */
export const signedByte = (word: number): number => (word << 24) >> 24;
/** A word made of two halves. */
export const joinHalves = (high: number, low: number): number => (high << 16) | (low & 0xffff);

/** What REV16 does. */
export const reverseBytesInHalves = (word: number): number =>
  ((word & 0x00ff00ff) << 8) | ((word >> 8) & 0x00ff00ff);
/** What REV does. */
export const reverseBytes = (word: number): number => rotateRight(reverseBytesInHalves(word), 16);
