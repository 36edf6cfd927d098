import { LR, PC, SP } from "../architecture.js";
import { Op } from "../basic-operations.js";
import { lowHalf, signedByte } from "./alu.js";
import { access, encoding } from "./encoding.js";
import { loadMultiple, storeMultiple } from "./register-lists.js";

/** The 16-bit loads and stores. ARMv6-M has them all. In the diagrams, `d` is Rt. */
// prettier-ignore
export const NARROW_LOADS_AND_STORES = [
  encoding("LDR (literal) T1",    "01001 ddd iiiiiiii",   ({ d, i }) => access(Op.LDR_LITERAL, { d, imm: 4 * i })),

  encoding("STR (register) T1",   "0101 000 mmm nnn ddd", (fields) => access(Op.STR, fields)),
  encoding("STRH (register) T1",  "0101 001 mmm nnn ddd", (fields) => access(Op.STRH, fields)),
  encoding("STRB (register) T1",  "0101 010 mmm nnn ddd", (fields) => access(Op.STRB, fields)),
  encoding("LDR (register) T1",   "0101 100 mmm nnn ddd", (fields) => access(Op.LDR, fields)),
  encoding("LDRH (register) T1",  "0101 101 mmm nnn ddd", (fields) => access(Op.LDRH, fields)),
  encoding("LDRB (register) T1",  "0101 110 mmm nnn ddd", (fields) => access(Op.LDRB, fields)),
  encoding("LDRSB (register) T1", "0101 011 mmm nnn ddd", ({ m, n, d }) => ({ memory }, r) => {
    r[d] = signedByte(memory.read8((r[n]! + r[m]!) | 0));
    return 2;
  }),
  encoding("LDRSH (register) T1", "0101 111 mmm nnn ddd", ({ m, n, d }) => ({ memory }, r) => {
    r[d] = lowHalf(memory.read16((r[n]! + r[m]!) | 0));
    return 2;
  }),

  encoding("STR (immediate) T1",  "011 0 0 iiiii nnn ddd", ({ i, n, d }) => access(Op.STR, { d, n, imm: 4 * i })),
  encoding("LDR (immediate) T1",  "011 0 1 iiiii nnn ddd", ({ i, n, d }) => access(Op.LDR, { d, n, imm: 4 * i })),
  encoding("STRB (immediate) T1", "011 1 0 iiiii nnn ddd", ({ i, n, d }) => access(Op.STRB, { d, n, imm: i })),
  encoding("LDRB (immediate) T1", "011 1 1 iiiii nnn ddd", ({ i, n, d }) => access(Op.LDRB, { d, n, imm: i })),
  encoding("STRH (immediate) T1", "1000 0 iiiii nnn ddd",  ({ i, n, d }) => access(Op.STRH, { d, n, imm: 2 * i })),
  encoding("LDRH (immediate) T1", "1000 1 iiiii nnn ddd",  ({ i, n, d }) => access(Op.LDRH, { d, n, imm: 2 * i })),
  encoding("STR (immediate) T2",  "1001 0 ddd iiiiiiii",   ({ d, i }) => access(Op.STR, { d, n: SP, imm: 4 * i })),
  encoding("LDR (immediate) T2",  "1001 1 ddd iiiiiiii",   ({ d, i }) => access(Op.LDR, { d, n: SP, imm: 4 * i })),

  encoding("PUSH T1", "1011 0 10 M llllllll", ({ M, l }) =>
    storeMultiple({ base: SP, list: (M << LR) | l, descends: true, writesBack: true })),
  encoding("POP T1",  "1011 1 10 P llllllll", ({ P, l }) =>
    loadMultiple({ base: SP, list: (P << PC) | l, writesBack: true })),
  encoding("STM T1",  "1100 0 nnn llllllll",  ({ n, l }) => storeMultiple({ base: n, list: l, writesBack: true })),
  encoding("LDM T1",  "1100 1 nnn llllllll",  ({ n, l }) => loadMultiple({ base: n, list: l, writesBack: true })),
];
