import { english } from "../../../../protocol/support/localize/english.js";
import { CFSR, Fault, PC } from "../architecture.js";
import { CCR, type Processor } from "../processor.js";
import { addend, highHalf, lowHalf, rotateRight } from "./alu.js";
import { computing, encoding } from "./encoding.js";

const WORD = 2 ** 32;

/** The upper word of a product. A double's rounding error is far too small to reach it once the lower word is gone. */
const upperWord = (a: number, b: number): number => Math.round((a * b - (Math.imul(a, b) >>> 0)) / WORD) | 0;

/** Adds a 64-bit number, given as two words, to a pair of registers. */
function accumulate(r: Int32Array, low: number, high: number, lower: number, upper: number): void {
  const sum = (r[low]! >>> 0) + (lower >>> 0);
  r[low] = sum;
  r[high]! += upper + (sum >= WORD ? 1 : 0);
}

/** The same, for a signed number that a double holds exactly. */
const accumulateSmall = (r: Int32Array, low: number, high: number, value: number): void =>
  accumulate(r, low, high, value | 0, Math.floor(value / WORD));

/** Sets Q if the exact result does not fit a word. */
function noteOverflow(core: Processor, result: number): number {
  if (result !== (result | 0)) core.q = 1;
  return result;
}

const half = (word: number, top: number): number => (top ? highHalf(word) : lowHalf(word));

/** The two products of the halves, added or subtracted. `exchange` swaps the halves of `b`. */
function dual(a: number, b: number, exchange: number, subtract: number): number {
  const other = exchange ? rotateRight(b, 16) : b;
  return lowHalf(a) * lowHalf(other) + (subtract ? -1 : 1) * highHalf(a) * highHalf(other);
}

function divide(core: Processor, dividend: number, divisor: number): number {
  if (divisor !== 0) return (dividend / divisor) | 0;
  if (core.ccr & CCR.DIV_0_TRP) throw new Fault(english("Division by zero."), CFSR.DIVBYZERO);
  return 0;
}

/** A division takes from 2 to 12 cycles. */
const DIVISION_CYCLES = 7;

/** The 32-bit multiplies and divides. In the diagrams, `l` and `h` are RdLo and RdHi. */
export const MULTIPLIES = [
  encoding("MLA T1, MUL T2", "11111 0110 000 nnnn aaaa dddd 0000 mmmm", ({ n, a, d, m }) => {
    const cycles = a === PC ? 1 : 2;
    const result = `${a === PC ? 0 : `r${a}`} + Math.imul(r${n}, r${m}) | 0`;
    return computing({ d, cycles, result }, (_, r) => {
      r[d] = addend(r, a) + Math.imul(r[n]!, r[m]!);
      return cycles;
    });
  }),
  encoding("MLS T1", "11111 0110 000 nnnn aaaa dddd 0001 mmmm", ({ n, a, d, m }) => (_, r) => {
    r[d] = r[a]! - Math.imul(r[n]!, r[m]!);
    return 2;
  }),
  encoding("SDIV T1", "11111 0111 001 nnnn 1111 dddd 1111 mmmm", ({ n, d, m }) => (core, r) => {
    r[d] = divide(core, r[n]!, r[m]!);
    return DIVISION_CYCLES;
  }),
  encoding("UDIV T1", "11111 0111 011 nnnn 1111 dddd 1111 mmmm", ({ n, d, m }) => (core, r) => {
    r[d] = divide(core, r[n]! >>> 0, r[m]! >>> 0);
    return DIVISION_CYCLES;
  }),
  encoding(
    "SMULL, UMULL, SMLAL, UMLAL T1",
    "11111 0111 A U 0 nnnn llll hhhh 0000 mmmm",
    ({ A, U, n, l, h, m }) =>
      (_, r) => {
        const lower = Math.imul(r[n]!, r[m]!);
        const upper = U ? upperWord(r[n]! >>> 0, r[m]! >>> 0) : upperWord(r[n]!, r[m]!);
        if (!A) r[l] = r[h] = 0;
        accumulate(r, l, h, lower, upper);
        return 1;
      },
  ),

  // The rest belong to the DSP extension.
  encoding("UMAAL T1", "11111 0111 110 nnnn llll hhhh 0110 mmmm", ({ n, l, h, m }) => (_, r) => {
    const lower = Math.imul(r[n]!, r[m]!);
    const second = r[h]!;
    r[h] = upperWord(r[n]! >>> 0, r[m]! >>> 0);
    accumulate(r, l, h, lower, 0);
    accumulate(r, l, h, second, 0);
    return 1;
  }),
  encoding(
    "SMLA<x><y>, SMUL<x><y> T1",
    "11111 0110 001 nnnn aaaa dddd 00 N M mmmm",
    ({ n, a, d, N, M, m }) =>
      (core, r) => {
        r[d] = noteOverflow(core, half(r[n]!, N) * half(r[m]!, M) + addend(r, a));
        return 1;
      },
  ),
  encoding(
    "SMLAW<y>, SMULW<y> T1",
    "11111 0110 011 nnnn aaaa dddd 000 M mmmm",
    ({ n, a, d, M, m }) =>
      (core, r) => {
        r[d] = noteOverflow(core, Math.floor((r[n]! * half(r[m]!, M)) / 0x10000) + addend(r, a));
        return 1;
      },
  ),
  encoding(
    "SMLAD, SMUAD T1",
    "11111 0110 010 nnnn aaaa dddd 000 X mmmm",
    ({ n, a, d, X, m }) =>
      (core, r) => {
        r[d] = noteOverflow(core, dual(r[n]!, r[m]!, X, 0) + addend(r, a));
        return 1;
      },
  ),
  encoding(
    "SMLSD, SMUSD T1",
    "11111 0110 100 nnnn aaaa dddd 000 X mmmm",
    ({ n, a, d, X, m }) =>
      (core, r) => {
        r[d] = noteOverflow(core, dual(r[n]!, r[m]!, X, 1) + addend(r, a));
        return 1;
      },
  ),
  encoding("SMMLA, SMMUL T1", "11111 0110 101 nnnn aaaa dddd 000 R mmmm", ({ n, a, d, R, m }) => (_, r) => {
    const roundsUp = R & (Math.imul(r[n]!, r[m]!) >>> 31);
    r[d] = addend(r, a) + upperWord(r[n]!, r[m]!) + roundsUp;
    return 1;
  }),
  encoding("SMMLS T1", "11111 0110 110 nnnn aaaa dddd 000 R mmmm", ({ n, a, d, R, m }) => (_, r) => {
    const borrows = Math.imul(r[n]!, r[m]!) >>> 0 > (R ? WORD / 2 : 0);
    r[d] = r[a]! - upperWord(r[n]!, r[m]!) - +borrows;
    return 1;
  }),
  encoding(
    "SMLAL<x><y> T1",
    "11111 0111 100 nnnn llll hhhh 10 N M mmmm",
    ({ n, l, h, N, M, m }) =>
      (_, r) => {
        accumulateSmall(r, l, h, half(r[n]!, N) * half(r[m]!, M));
        return 1;
      },
  ),
  encoding(
    "SMLALD, SMLSLD T1",
    "11111 0111 10 S nnnn llll hhhh 110 X mmmm",
    ({ S, n, l, h, X, m }) =>
      (_, r) => {
        accumulateSmall(r, l, h, dual(r[n]!, r[m]!, X, S));
        return 1;
      },
  ),
];
