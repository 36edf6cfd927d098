import { PC, SP } from "../architecture.js";
import { Op } from "../basic-operations.js";
import {
  addWithCarry,
  ASR,
  lowHalf,
  LSL,
  LSR,
  reverseBytes,
  reverseBytesInHalves,
  setNZ,
  shiftFormula,
  shiftSettingCarry,
  signedByte,
} from "./alu.js";
import { basic, computing, encoding, unary, type Decoded } from "./encoding.js";

function shiftByRegister(kind: number, d: number, m: number): Decoded {
  const amount = `(r${m} & 255)`;
  const oneLess = shiftFormula(`r${d}`, kind, `(${amount} - 1)`);
  const flags = `if (${amount} !== 0) c = ${kind === LSL ? `${oneLess} < 0` : `(${oneLess} & 1) === 1`};`;
  return computing({ d, result: shiftFormula(`r${d}`, kind, amount), flags }, (core, r) => {
    r[d] = setNZ(core, shiftSettingCarry(core, r[d]!, kind, r[m]! & 255));
    return 1;
  });
}

/** `Rd = Rm`, or `Rd + Rm`, over all sixteen registers. Writing PC is a jump, and SP has no low bits. */
function highRegisters(d: number, m: number, adds: boolean): Decoded {
  if (d !== SP && d !== PC && m !== PC) return basic(Op.ADD, adds ? { d, n: d, m } : { d, m });
  const read = (r: Int32Array, register: number): number => (register === PC ? r[PC]! + 2 : r[register]!);
  const mask = { [SP]: ~3, [PC]: ~1 }[d] ?? ~0;
  return (_, r) => {
    r[d] = ((adds ? read(r, d) : 0) + read(r, m)) & mask;
    return d === PC ? 3 : 1;
  };
}

/** The 16-bit instructions that compute. ARMv6-M has them all. */
// prettier-ignore
export const NARROW_ARITHMETIC = [
  encoding("MOV (register) T2",  "000 00 00000 mmm ddd",   (fields) => basic(Op.ORRS, fields)),
  encoding("LSL (immediate) T1", "000 00 iiiii nnn ddd",   ({ i, n, d }) => basic(Op.LSLS, { d, n, imm: i })),
  encoding("LSR (immediate) T1", "000 01 iiiii nnn ddd",   ({ i, n, d }) => basic(Op.LSRS, { d, n, imm: i || 32 })),
  encoding("ASR (immediate) T1", "000 10 iiiii nnn ddd",   ({ i, n, d }) => basic(Op.ASRS, { d, n, imm: i || 32 })),
  encoding("ADD (register) T1",  "000 11 0 0 mmm nnn ddd", (fields) => basic(Op.ADDS, fields)),
  encoding("SUB (register) T1",  "000 11 0 1 mmm nnn ddd", (fields) => basic(Op.SUBS, fields)),
  encoding("ADD (immediate) T1", "000 11 1 0 iii nnn ddd", ({ i, n, d }) => basic(Op.ADDS, { d, n, imm: i })),
  encoding("SUB (immediate) T1", "000 11 1 1 iii nnn ddd", ({ i, n, d }) => basic(Op.SUBS, { d, n, imm: i })),
  encoding("MOV (immediate) T1", "001 00 ddd iiiiiiii",    ({ d, i }) => basic(Op.ORRS, { d, imm: i })),
  encoding("CMP (immediate) T1", "001 01 nnn iiiiiiii",    ({ n, i }) => basic(Op.SUBS, { n, imm: i })),
  encoding("ADD (immediate) T2", "001 10 ddd iiiiiiii",    ({ d, i }) => basic(Op.ADDS, { d, n: d, imm: i })),
  encoding("SUB (immediate) T2", "001 11 ddd iiiiiiii",    ({ d, i }) => basic(Op.SUBS, { d, n: d, imm: i })),

  encoding("AND (register) T1",  "010000 0000 mmm ddd", ({ m, d }) => basic(Op.ANDS, { d, n: d, m })),
  encoding("EOR (register) T1",  "010000 0001 mmm ddd", ({ m, d }) => basic(Op.EORS, { d, n: d, m })),
  encoding("LSL (register) T1",  "010000 0010 mmm ddd", ({ m, d }) => shiftByRegister(LSL, d, m)),
  encoding("LSR (register) T1",  "010000 0011 mmm ddd", ({ m, d }) => shiftByRegister(LSR, d, m)),
  encoding("ASR (register) T1",  "010000 0100 mmm ddd", ({ m, d }) => shiftByRegister(ASR, d, m)),
  encoding("ADC (register) T1",  "010000 0101 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[d]!, r[m]!, core.c);
    return 1;
  }),
  encoding("SBC (register) T1",  "010000 0110 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[d]!, ~r[m]!, core.c);
    return 1;
  }),
  encoding("ROR (register) T1",  "010000 0111 mmm ddd", ({ m, d }) => basic(Op.RORS, { d, n: d, m })),
  encoding("TST (register) T1",  "010000 1000 mmm nnn", (fields) => basic(Op.ANDS, fields)),
  encoding("RSB (immediate) T1", "010000 1001 mmm ddd", (fields) => basic(Op.SUBS, fields)),
  encoding("CMP (register) T1",  "010000 1010 mmm nnn", (fields) => basic(Op.SUBS, fields)),
  encoding("CMN (register) T1",  "010000 1011 mmm nnn", (fields) => basic(Op.ADDS, fields)),
  encoding("ORR (register) T1",  "010000 1100 mmm ddd", ({ m, d }) => basic(Op.ORRS, { d, n: d, m })),
  encoding("MUL T1",             "010000 1101 nnn ddd", ({ n, d }) => basic(Op.MULS, { d, n, m: d })),
  encoding("BIC (register) T1",  "010000 1110 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = setNZ(core, r[d]! & ~r[m]!);
    return 1;
  }),
  encoding("MVN (register) T1",  "010000 1111 nnn ddd", ({ n, d }) => basic(Op.EORS, { d, n, imm: ~0 })),

  encoding("ADD (register) T2",  "010001 00 d mmmm ddd", ({ m, d }) => highRegisters(d, m, true)),
  encoding("CMP (register) T2",  "010001 01 n mmmm nnn", (fields) => basic(Op.SUBS, fields)),
  encoding("MOV (register) T1",  "010001 10 d mmmm ddd", ({ m, d }) => highRegisters(d, m, false)),

  encoding("ADR T1",                      "1010 0 ddd iiiiiiii", ({ d, i }) => (_, r) => {
    r[d] = ((r[PC]! + 2) & ~3) + 4 * i;
    return 1;
  }),
  encoding("ADD (SP plus immediate) T1",  "1010 1 ddd iiiiiiii", ({ d, i }) => basic(Op.ADD, { d, n: SP, imm: 4 * i })),
  encoding("ADD (SP plus immediate) T2",  "1011 0000 0 iiiiiii", ({ i }) => basic(Op.ADD, { d: SP, n: SP, imm: 4 * i })),
  encoding("SUB (SP minus immediate) T1", "1011 0000 1 iiiiiii", ({ i }) => basic(Op.SUB, { d: SP, n: SP, imm: 4 * i })),

  encoding("SXTH T1",  "1011 0010 00 mmm ddd", (fields) => unary(fields, lowHalf, `r${fields.m} << 16 >> 16`)),
  encoding("SXTB T1",  "1011 0010 01 mmm ddd", (fields) => unary(fields, signedByte, `r${fields.m} << 24 >> 24`)),
  encoding("UXTH T1",  "1011 0010 10 nnn ddd", ({ n, d }) => basic(Op.AND, { d, n, imm: 0xffff })),
  encoding("UXTB T1",  "1011 0010 11 nnn ddd", ({ n, d }) => basic(Op.AND, { d, n, imm: 0xff })),
  encoding("REV T1",   "1011 1010 00 mmm ddd", (fields) => unary(fields, reverseBytes)),
  encoding("REV16 T1", "1011 1010 01 mmm ddd", (fields) => unary(fields, reverseBytesInHalves)),
  encoding("REVSH T1", "1011 1010 11 mmm ddd", (fields) => unary(fields, (word) => lowHalf(reverseBytesInHalves(word)))),
];
