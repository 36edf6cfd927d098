import { PC } from "../architecture.js";
import { Op, type Operands, type Routine } from "../basic-operations.js";
import type { Processor } from "../processor.js";
import {
  addend,
  addWithCarry,
  ASR,
  decodeShift,
  joinHalves,
  lowHalf,
  LSL,
  reverseBytes,
  reverseBytesInHalves,
  ROR,
  rotateRight,
  saturate,
  setNZ,
  shift,
  shiftFormula,
  shiftSettingCarry,
  signedByte,
} from "./alu.js";
import { basic, computing, encoding, unary, type Decoded } from "./encoding.js";

/** The `op` field of the data-processing instructions. Those below ADD are logical. */
const enum Operation {
  AND = 0b0000,
  BIC = 0b0001,
  ORR = 0b0010,
  ORN = 0b0011,
  EOR = 0b0100,
  /** ORR and ORN with PC as the first operand. These two numbers are free in the encoding. */
  MOV = 0b0101,
  MVN = 0b0111,
  ADD = 0b1000,
  ADC = 0b1010,
  SBC = 0b1011,
  SUB = 0b1101,
  RSB = 0b1110,
}
const NOT_OPERATIONS = [0b0101, 0b0110, 0b0111, 0b1001, 0b1100, 0b1111];

function operationOf(op: Operation, n: number): Operation | undefined {
  if (NOT_OPERATIONS.includes(op)) return undefined;
  if (n === PC && op === Operation.ORR) return Operation.MOV;
  return n === PC && op === Operation.ORN ? Operation.MVN : op;
}

// prettier-ignore
function compute(operation: Operation, a: number, b: number, carry: number): number {
  switch (operation) {
    case Operation.AND: return a & b;
    case Operation.BIC: return a & ~b;
    case Operation.ORR: return a | b;
    case Operation.ORN: return a | ~b;
    case Operation.EOR: return a ^ b;
    case Operation.MOV: return b;
    case Operation.MVN: return ~b;
    case Operation.ADD: return (a + b) | 0;
    case Operation.ADC: return (a + b + carry) | 0;
    case Operation.SBC: return (a + ~b + carry) | 0;
    case Operation.SUB: return (a - b) | 0;
    case Operation.RSB: return (b - a) | 0;
  }
}

/** The same, as a formula. */
// prettier-ignore
function formulaOf(operation: Operation, a: string, b: string): string {
  switch (operation) {
    case Operation.AND: return `${a} & ${b}`;
    case Operation.BIC: return `${a} & ~${b}`;
    case Operation.ORR: return `${a} | ${b}`;
    case Operation.ORN: return `${a} | ~${b}`;
    case Operation.EOR: return `${a} ^ ${b}`;
    case Operation.MOV: return b;
    case Operation.MVN: return `~${b}`;
    case Operation.ADD: return `${a} + ${b} | 0`;
    case Operation.ADC: return `${a} + ${b} + (c ? 1 : 0) | 0`;
    case Operation.SBC: return `${a} + ~${b} + (c ? 1 : 0) | 0`;
    case Operation.SUB: return `${a} - ${b} | 0`;
    case Operation.RSB: return `${b} - ${a} | 0`;
  }
}

/** A logical operation leaves C to its operand's shift. */
function computeSettingFlags(core: Processor, operation: Operation, a: number, b: number): number {
  if (operation < Operation.ADD) return setNZ(core, compute(operation, a, b, 0));
  let carry = core.c;
  if (operation === Operation.ADD) carry = 0;
  else if (operation >= Operation.SUB) carry = 1;
  const first = operation === Operation.RSB ? ~a : a;
  const second = operation === Operation.SUB || operation === Operation.SBC ? ~b : b;
  return addWithCarry(core, first, second, carry);
}

/** The basic operation for each, without and with flags. */
const BASIC: Partial<Record<Operation, [Op, Op]>> = {
  [Operation.AND]: [Op.AND, Op.ANDS],
  [Operation.ORR]: [Op.ORR, Op.ORRS],
  [Operation.MOV]: [Op.ORR, Op.ORRS],
  [Operation.EOR]: [Op.EOR, Op.EORS],
  [Operation.ADD]: [Op.ADD, Op.ADDS],
  [Operation.SUB]: [Op.SUB, Op.SUBS],
};

/** Gives nothing if no basic operation does it. PC stands for no register here. */
function asBasic(
  operation: Operation,
  { S, d, n }: { S: number; d: number; n: number },
  second: Operands,
): Decoded | undefined {
  const op = BASIC[operation]?.[S];
  return op === undefined
    ? undefined
    : basic(op, { ...second, ...(d !== PC && { d }), ...(n !== PC && { n }) });
}

/** ThumbExpandImm. */
function expandImmediate(imm12: number): number {
  if (imm12 >= 0x400) return rotateRight(0x80 | (imm12 & 0x7f), imm12 >> 7);
  return Math.imul(imm12 & 0xff, [1, 0x00010001, 0x01000100, 0x01010101][imm12 >> 8]!);
}

function reverseBits(word: number): number {
  word = ((word & 0x55555555) << 1) | ((word >> 1) & 0x55555555);
  word = ((word & 0x33333333) << 2) | ((word >> 2) & 0x33333333);
  return reverseBytes(((word & 0x0f0f0f0f) << 4) | ((word >> 4) & 0x0f0f0f0f));
}

/** Where the manual says "SEE ADR" for PC, the base is aligned to a word. */
function addPlain(d: number, n: number, amount: number): Decoded {
  if (n !== PC) return basic(Op.ADD, { d, n, imm: amount });
  return (_, r) => {
    r[d] = (r[PC]! & ~3) + amount;
    return 1;
  };
}

/** The 32-bit instructions that compute, but for multiplies and the DSP extension's own. */
export const WIDE_ARITHMETIC = [
  // With S set and PC as the destination, AND, EOR, ADD and SUB are TST, TEQ, CMN and CMP.
  encoding(
    "Data processing (modified immediate)",
    "11110 i 0 oooo S nnnn 0 iii dddd iiiiiiii",
    ({ o, S, n, d, i }) => {
      const operation = operationOf(o, n);
      if (operation === undefined) return undefined;
      const operand = expandImmediate(i);
      const setsCarry = S === 1 && operation < Operation.ADD && i >= 0x400;
      const simple = !setsCarry && asBasic(operation, { S, d, n }, { imm: operand });
      if (simple) return simple;
      const result = formulaOf(operation, `r${n}`, `(${operand | 0})`);
      if (!S) {
        return computing({ d, result }, (core, r) => {
          r[d] = compute(operation, r[n]!, operand | 0, core.c);
          return 1;
        });
      }
      const routine: Routine = (core, r) => {
        if (setsCarry) core.c = operand >>> 31;
        const value = computeSettingFlags(core, operation, r[n]!, operand | 0);
        if (d !== PC) r[d] = value;
        return 1;
      };
      if (operation >= Operation.ADD) return routine;
      const flags = setsCarry ? `c = ${operand < 0};` : "";
      return computing({ ...(d !== PC && { d }), result, flags }, routine);
    },
  ),
  // MOV with a shift is LSL, LSR, ASR, ROR or RRX (immediate).
  encoding(
    "Data processing (shifted register)",
    "11101 01 oooo S nnnn 0 iii dddd ii tt mmmm",
    ({ o, S, n, d, i, t, m }) => {
      const operation = operationOf(o, n);
      if (operation === undefined) return undefined;
      const { kind, amount } = decodeShift(t, i);
      const setsCarry = S === 1 && operation < Operation.ADD && amount !== 0;
      const simple = kind === LSL && !setsCarry && asBasic(operation, { S, d, n }, { m, shift: amount });
      if (simple) return simple;
      if (!S) {
        const routine: Routine = (core, r) => {
          r[d] = compute(operation, r[n]!, shift(r[m]!, kind, amount, core.c), core.c);
          return 1;
        };
        const result = formulaOf(operation, `r${n}`, shiftFormula(`r${m}`, kind, `${amount}`));
        return kind > ROR ? routine : computing({ d, result }, routine);
      }
      return (core, r) => {
        const operand =
          operation < Operation.ADD
            ? shiftSettingCarry(core, r[m]!, kind, amount)
            : shift(r[m]!, kind, amount, core.c);
        const result = computeSettingFlags(core, operation, r[n]!, operand);
        if (d !== PC) r[d] = result;
        return 1;
      };
    },
  ),
  encoding(
    "LSL, LSR, ASR, ROR (register) T2",
    "11111 010 0 tt S nnnn 1111 dddd 0 000 mmmm",
    ({ t, S, n, d, m }) => {
      const routine: Routine = (core, r) => {
        const amount = r[m]! & 255;
        r[d] = S ? setNZ(core, shiftSettingCarry(core, r[n]!, t, amount)) : shift(r[n]!, t, amount, 0);
        return 1;
      };
      return S ? routine : computing({ d, result: shiftFormula(`r${n}`, t, `(r${m} & 255)`) }, routine);
    },
  ),

  encoding("ADD (immediate) T4, ADR T3", "11110 i 1 0000 0 nnnn 0 iii dddd iiiiiiii", ({ n, d, i }) =>
    addPlain(d, n, i),
  ),
  encoding("SUB (immediate) T4, ADR T2", "11110 i 1 0101 0 nnnn 0 iii dddd iiiiiiii", ({ n, d, i }) =>
    addPlain(d, n, 0 - i),
  ),
  encoding("MOV (immediate) T3", "11110 i 10 0 1 0 0 hhhh 0 iii dddd iiiiiiii", ({ h, d, i }) =>
    basic(Op.ORR, { d, imm: (h << 12) | i }),
  ),
  encoding("MOVT T1", "11110 i 10 1 1 0 0 hhhh 0 iii dddd iiiiiiii", ({ h, d, i }) => (_, r) => {
    r[d] = joinHalves((h << 12) | i, r[d]!);
    return 1;
  }),

  encoding("SSAT, USAT T1", "11110 0 11 U 0 A 0 nnnn 0 iii dddd ii 0 sssss", ({ U, A, n, i, d, s }) => {
    // That is SSAT16 or USAT16.
    if (A && i === 0) return undefined;
    const least = U ? 0 : -(2 ** s);
    const most = 2 ** s - 1;
    return (core, r) => {
      r[d] = saturate(core, shift(r[n]!, A ? ASR : LSL, i, 0), least, most);
      return 1;
    };
  }),
  encoding("SBFX T1", "11110 0 11 010 0 nnnn 0 lll dddd ll 0 wwwww", ({ n, l: lsb, d, w }) => (_, r) => {
    r[d] = (r[n]! << (31 - w - lsb)) >> (31 - w);
    return 1;
  }),
  encoding("UBFX T1", "11110 0 11 110 0 nnnn 0 lll dddd ll 0 wwwww", ({ n, l: lsb, d, w }) =>
    unary(
      { d, m: n },
      (word) => (word << (31 - w - lsb)) >>> (31 - w),
      `r${n} << ${31 - w - lsb} >>> ${31 - w} | 0`,
    ),
  ),
  encoding(
    "BFI, BFC T1",
    "11110 0 11 011 0 nnnn 0 lll dddd ll 0 mmmmm",
    ({ n, l: lsb, d, m: msb }) =>
      (_, r) => {
        const field = (-1 >>> (31 - msb)) & (-1 << lsb);
        r[d] = (r[d]! & ~field) | ((addend(r, n) << lsb) & field);
        return 1;
      },
  ),

  encoding("SXTAH T1, SXTH T2", "11111 010 0 000 nnnn 1111 dddd 1 0 oo mmmm", ({ n, d, o, m }) => (_, r) => {
    r[d] = addend(r, n) + lowHalf(rotateRight(r[m]!, 8 * o));
    return 1;
  }),
  encoding("UXTAH T1, UXTH T2", "11111 010 0 001 nnnn 1111 dddd 1 0 oo mmmm", ({ n, d, o, m }) => (_, r) => {
    r[d] = addend(r, n) + (rotateRight(r[m]!, 8 * o) & 0xffff);
    return 1;
  }),
  encoding("SXTAB T1, SXTB T2", "11111 010 0 100 nnnn 1111 dddd 1 0 oo mmmm", ({ n, d, o, m }) => (_, r) => {
    r[d] = addend(r, n) + signedByte(rotateRight(r[m]!, 8 * o));
    return 1;
  }),
  encoding("UXTAB T1, UXTB T2", "11111 010 0 101 nnnn 1111 dddd 1 0 oo mmmm", ({ n, d, o, m }) =>
    computing({ d, result: `${n === PC ? 0 : `r${n}`} + (r${m} >> ${8 * o} & 255) | 0` }, (_, r) => {
      r[d] = addend(r, n) + (rotateRight(r[m]!, 8 * o) & 0xff);
      return 1;
    }),
  ),

  // These five give Rm twice.
  encoding("REV T2", "11111 010 1 001 nnnn 1111 dddd 1 000 mmmm", (fields) => unary(fields, reverseBytes)),
  encoding("REV16 T2", "11111 010 1 001 nnnn 1111 dddd 1 001 mmmm", (fields) =>
    unary(fields, reverseBytesInHalves),
  ),
  encoding("RBIT T1", "11111 010 1 001 nnnn 1111 dddd 1 010 mmmm", (fields) => unary(fields, reverseBits)),
  encoding("REVSH T2", "11111 010 1 001 nnnn 1111 dddd 1 011 mmmm", (fields) =>
    unary(fields, (word) => lowHalf(reverseBytesInHalves(word))),
  ),
  encoding("CLZ T1", "11111 010 1 011 nnnn 1111 dddd 1 000 mmmm", (fields) =>
    unary(fields, Math.clz32, `Math.clz32(r${fields.m})`),
  ),
];
