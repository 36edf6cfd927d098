import { PC, SP } from "../architecture.js";
import {
  addWithCarry,
  ASR,
  lowHalf,
  LSL,
  LSR,
  reverseBytes,
  reverseBytesInHalves,
  ROR,
  setNZ,
  shiftSettingCarry,
  signedByte,
} from "./alu.js";
import { encoding, type Instruction } from "./encoding.js";

/** Inside an IT block, only CMP, CMN and TST of the 16-bit instructions change the flags. */
export function setsFlagsOutsideItBlock(first: number): boolean {
  const compares = first >> 11 === 0b00101 || first >> 6 === 0b0100001000 || first >> 7 === 0b010000101;
  return first < 0x4400 && !compares;
}

const shiftByRegister =
  (kind: number, d: number, m: number): Instruction =>
  (core, r) => {
    r[d] = setNZ(core, shiftSettingCarry(core, r[d]!, kind, r[m]! & 255));
    return 1;
  };

const read = (r: Int32Array, register: number): number => (register === PC ? r[PC]! + 2 : r[register]!);

/** ALUWritePC for PC; SP has no low bits. Returns the cycles taken. */
function write(r: Int32Array, register: number, value: number): number {
  if (register === PC) r[PC] = value & ~1;
  else r[register] = register === SP ? value & ~3 : value;
  return register === PC ? 3 : 1;
}

/** The 16-bit instructions that compute. ARMv6-M has them all. */
export const NARROW_ARITHMETIC = [
  encoding("MOV (register) T2", "000 00 00000 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = setNZ(core, r[m]!);
    return 1;
  }),
  encoding("LSL (immediate) T1", "000 00 iiiii mmm ddd", ({ i, m, d }) => (core, r) => {
    core.c = (r[m]! >>> (32 - i)) & 1;
    r[d] = setNZ(core, r[m]! << i);
    return 1;
  }),
  encoding("LSR (immediate) T1", "000 01 iiiii mmm ddd", ({ i, m, d }) => (core, r) => {
    r[d] = setNZ(core, shiftSettingCarry(core, r[m]!, LSR, i || 32));
    return 1;
  }),
  encoding("ASR (immediate) T1", "000 10 iiiii mmm ddd", ({ i, m, d }) => (core, r) => {
    r[d] = setNZ(core, shiftSettingCarry(core, r[m]!, ASR, i || 32));
    return 1;
  }),
  encoding("ADD (register) T1", "000 11 0 0 mmm nnn ddd", ({ m, n, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[n]!, r[m]!, 0);
    return 1;
  }),
  encoding("SUB (register) T1", "000 11 0 1 mmm nnn ddd", ({ m, n, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[n]!, ~r[m]!, 1);
    return 1;
  }),
  encoding("ADD (immediate) T1", "000 11 1 0 iii nnn ddd", ({ i, n, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[n]!, i, 0);
    return 1;
  }),
  encoding("SUB (immediate) T1", "000 11 1 1 iii nnn ddd", ({ i, n, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[n]!, ~i, 1);
    return 1;
  }),
  encoding("MOV (immediate) T1", "001 00 ddd iiiiiiii", ({ d, i }) => (core, r) => {
    r[d] = setNZ(core, i);
    return 1;
  }),
  encoding("CMP (immediate) T1", "001 01 nnn iiiiiiii", ({ n, i }) => (core, r) => {
    addWithCarry(core, r[n]!, ~i, 1);
    return 1;
  }),
  encoding("ADD (immediate) T2", "001 10 ddd iiiiiiii", ({ d, i }) => (core, r) => {
    r[d] = addWithCarry(core, r[d]!, i, 0);
    return 1;
  }),
  encoding("SUB (immediate) T2", "001 11 ddd iiiiiiii", ({ d, i }) => (core, r) => {
    r[d] = addWithCarry(core, r[d]!, ~i, 1);
    return 1;
  }),

  encoding("AND (register) T1", "010000 0000 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = setNZ(core, r[d]! & r[m]!);
    return 1;
  }),
  encoding("EOR (register) T1", "010000 0001 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = setNZ(core, r[d]! ^ r[m]!);
    return 1;
  }),
  encoding("LSL (register) T1", "010000 0010 mmm ddd", ({ m, d }) => shiftByRegister(LSL, d, m)),
  encoding("LSR (register) T1", "010000 0011 mmm ddd", ({ m, d }) => shiftByRegister(LSR, d, m)),
  encoding("ASR (register) T1", "010000 0100 mmm ddd", ({ m, d }) => shiftByRegister(ASR, d, m)),
  encoding("ADC (register) T1", "010000 0101 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[d]!, r[m]!, core.c);
    return 1;
  }),
  encoding("SBC (register) T1", "010000 0110 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = addWithCarry(core, r[d]!, ~r[m]!, core.c);
    return 1;
  }),
  encoding("ROR (register) T1", "010000 0111 mmm ddd", ({ m, d }) => shiftByRegister(ROR, d, m)),
  encoding("TST (register) T1", "010000 1000 mmm nnn", ({ m, n }) => (core, r) => {
    setNZ(core, r[n]! & r[m]!);
    return 1;
  }),
  encoding("RSB (immediate) T1", "010000 1001 nnn ddd", ({ n, d }) => (core, r) => {
    r[d] = addWithCarry(core, ~r[n]!, 0, 1);
    return 1;
  }),
  encoding("CMP (register) T1", "010000 1010 mmm nnn", ({ m, n }) => (core, r) => {
    addWithCarry(core, r[n]!, ~r[m]!, 1);
    return 1;
  }),
  encoding("CMN (register) T1", "010000 1011 mmm nnn", ({ m, n }) => (core, r) => {
    addWithCarry(core, r[n]!, r[m]!, 0);
    return 1;
  }),
  encoding("ORR (register) T1", "010000 1100 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = setNZ(core, r[d]! | r[m]!);
    return 1;
  }),
  encoding("MUL T1", "010000 1101 nnn ddd", ({ n, d }) => (core, r) => {
    r[d] = setNZ(core, Math.imul(r[n]!, r[d]!));
    return 1;
  }),
  encoding("BIC (register) T1", "010000 1110 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = setNZ(core, r[d]! & ~r[m]!);
    return 1;
  }),
  encoding("MVN (register) T1", "010000 1111 mmm ddd", ({ m, d }) => (core, r) => {
    r[d] = setNZ(core, ~r[m]!);
    return 1;
  }),

  encoding(
    "ADD (register) T2",
    "010001 00 d mmmm ddd",
    ({ m, d }) =>
      (_, r) =>
        write(r, d, (read(r, d) + read(r, m)) | 0),
  ),
  encoding("CMP (register) T2", "010001 01 n mmmm nnn", ({ m, n }) => (core, r) => {
    addWithCarry(core, read(r, n), ~read(r, m), 1);
    return 1;
  }),
  encoding(
    "MOV (register) T1",
    "010001 10 d mmmm ddd",
    ({ m, d }) =>
      (_, r) =>
        write(r, d, read(r, m)),
  ),

  encoding("ADR T1", "1010 0 ddd iiiiiiii", ({ d, i }) => (_, r) => {
    r[d] = ((r[PC]! + 2) & ~3) + 4 * i;
    return 1;
  }),
  encoding("ADD (SP plus immediate) T1", "1010 1 ddd iiiiiiii", ({ d, i }) => (_, r) => {
    r[d] = r[SP]! + 4 * i;
    return 1;
  }),
  encoding("ADD (SP plus immediate) T2", "1011 0000 0 iiiiiii", ({ i }) => (_, r) => {
    r[SP]! += 4 * i;
    return 1;
  }),
  encoding("SUB (SP minus immediate) T1", "1011 0000 1 iiiiiii", ({ i }) => (_, r) => {
    r[SP]! -= 4 * i;
    return 1;
  }),

  encoding("SXTH T1", "1011 0010 00 mmm ddd", ({ m, d }) => (_, r) => {
    r[d] = lowHalf(r[m]!);
    return 1;
  }),
  encoding("SXTB T1", "1011 0010 01 mmm ddd", ({ m, d }) => (_, r) => {
    r[d] = signedByte(r[m]!);
    return 1;
  }),
  encoding("UXTH T1", "1011 0010 10 mmm ddd", ({ m, d }) => (_, r) => {
    r[d] = r[m]! & 0xffff;
    return 1;
  }),
  encoding("UXTB T1", "1011 0010 11 mmm ddd", ({ m, d }) => (_, r) => {
    r[d] = r[m]! & 0xff;
    return 1;
  }),
  encoding("REV T1", "1011 1010 00 mmm ddd", ({ m, d }) => (_, r) => {
    r[d] = reverseBytes(r[m]!);
    return 1;
  }),
  encoding("REV16 T1", "1011 1010 01 mmm ddd", ({ m, d }) => (_, r) => {
    r[d] = reverseBytesInHalves(r[m]!);
    return 1;
  }),
  encoding("REVSH T1", "1011 1010 11 mmm ddd", ({ m, d }) => (_, r) => {
    r[d] = lowHalf(reverseBytesInHalves(r[m]!));
    return 1;
  }),
];
