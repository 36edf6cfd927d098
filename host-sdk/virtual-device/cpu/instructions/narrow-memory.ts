import { LR, PC, SP } from "../architecture.js";
import { lowHalf, signedByte } from "./alu.js";
import { encoding } from "./encoding.js";
import { loadMultiple, storeMultiple } from "./register-lists.js";

/** The 16-bit loads and stores. ARMv6-M has them all. */
export const NARROW_LOADS_AND_STORES = [
  encoding("LDR (literal) T1", "01001 ttt iiiiiiii", ({ t, i }) => ({ memory }, r) => {
    r[t] = memory.read32((((r[PC]! + 2) & ~3) + 4 * i) | 0);
    return 2;
  }),

  encoding("STR (register) T1", "0101 000 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    memory.write32((r[n]! + r[m]!) | 0, r[t]!);
    return 2;
  }),
  encoding("STRH (register) T1", "0101 001 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    memory.write16((r[n]! + r[m]!) | 0, r[t]!);
    return 2;
  }),
  encoding("STRB (register) T1", "0101 010 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    memory.write8((r[n]! + r[m]!) | 0, r[t]!);
    return 2;
  }),
  encoding("LDRSB (register) T1", "0101 011 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    r[t] = signedByte(memory.read8((r[n]! + r[m]!) | 0));
    return 2;
  }),
  encoding("LDR (register) T1", "0101 100 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    r[t] = memory.read32((r[n]! + r[m]!) | 0);
    return 2;
  }),
  encoding("LDRH (register) T1", "0101 101 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    r[t] = memory.read16((r[n]! + r[m]!) | 0);
    return 2;
  }),
  encoding("LDRB (register) T1", "0101 110 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    r[t] = memory.read8((r[n]! + r[m]!) | 0);
    return 2;
  }),
  encoding("LDRSH (register) T1", "0101 111 mmm nnn ttt", ({ m, n, t }) => ({ memory }, r) => {
    r[t] = lowHalf(memory.read16((r[n]! + r[m]!) | 0));
    return 2;
  }),

  encoding("STR (immediate) T1", "011 0 0 iiiii nnn ttt", ({ i, n, t }) => ({ memory }, r) => {
    memory.write32((r[n]! + 4 * i) | 0, r[t]!);
    return 2;
  }),
  encoding("LDR (immediate) T1", "011 0 1 iiiii nnn ttt", ({ i, n, t }) => ({ memory }, r) => {
    r[t] = memory.read32((r[n]! + 4 * i) | 0);
    return 2;
  }),
  encoding("STRB (immediate) T1", "011 1 0 iiiii nnn ttt", ({ i, n, t }) => ({ memory }, r) => {
    memory.write8((r[n]! + i) | 0, r[t]!);
    return 2;
  }),
  encoding("LDRB (immediate) T1", "011 1 1 iiiii nnn ttt", ({ i, n, t }) => ({ memory }, r) => {
    r[t] = memory.read8((r[n]! + i) | 0);
    return 2;
  }),
  encoding("STRH (immediate) T1", "1000 0 iiiii nnn ttt", ({ i, n, t }) => ({ memory }, r) => {
    memory.write16((r[n]! + 2 * i) | 0, r[t]!);
    return 2;
  }),
  encoding("LDRH (immediate) T1", "1000 1 iiiii nnn ttt", ({ i, n, t }) => ({ memory }, r) => {
    r[t] = memory.read16((r[n]! + 2 * i) | 0);
    return 2;
  }),
  encoding("STR (immediate) T2", "1001 0 ttt iiiiiiii", ({ t, i }) => ({ memory }, r) => {
    memory.write32((r[SP]! + 4 * i) | 0, r[t]!);
    return 2;
  }),
  encoding("LDR (immediate) T2", "1001 1 ttt iiiiiiii", ({ t, i }) => ({ memory }, r) => {
    r[t] = memory.read32((r[SP]! + 4 * i) | 0);
    return 2;
  }),

  encoding("PUSH T1", "1011 0 10 M llllllll", ({ M, l }) =>
    storeMultiple({ base: SP, list: (M << LR) | l, descends: true, writesBack: true }),
  ),
  encoding("POP T1", "1011 1 10 P llllllll", ({ P, l }) =>
    loadMultiple({ base: SP, list: (P << PC) | l, writesBack: true }),
  ),
  encoding("STM T1", "1100 0 nnn llllllll", ({ n, l }) =>
    storeMultiple({ base: n, list: l, writesBack: true }),
  ),
  encoding("LDM T1", "1100 1 nnn llllllll", ({ n, l }) =>
    loadMultiple({ base: n, list: l, writesBack: true }),
  ),
];
