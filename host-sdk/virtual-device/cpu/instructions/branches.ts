import { PC, type CoreModel } from "../architecture.js";
import { Op } from "../basic-operations.js";
import { basic, encoding, signExtend, type Decoded } from "./encoding.js";

/** A Cortex-M4 fetches a constant target early, and so refills its pipeline in one cycle. */
const takenCycles = (model: CoreModel): number => (model.isV7 ? 2 : 3);

/** The conditions 1110 and 1111 encode other instructions. */
const branchIf = (condition: number, imm: number, cycles: number): Decoded | undefined =>
  condition < 0b1110 ? basic(Op.B_IF, { d: condition, imm, cycles }) : undefined;

/** From the next instruction, which is 2 before the PC of a 16-bit branch. */
const shortOffset = (i: number, bits: number): number => 2 + 2 * signExtend(i, bits);

/** S:I1:I2:imm10:imm11:'0', where I1 and I2 are the two J bits, each NOT(J EOR S). */
const longOffset = ({ S, J, i }: { S: number; J: number; i: number }): number =>
  signExtend((S << 24) | ((S ? J : J ^ 3) << 22) | (i << 1), 25);

/** The 16-bit branches that both cores have. */
export const NARROW_BRANCHES = [
  encoding("B T1", "1101 cccc iiiiiiii", ({ c, i }, model) =>
    branchIf(c, shortOffset(i, 8), takenCycles(model)),
  ),
  encoding("B T2", "11100 iiiiiiiiiii", ({ i }, model) =>
    basic(Op.B, { imm: shortOffset(i, 11), cycles: takenCycles(model) }),
  ),
  encoding("BX T1", "010001 11 0 nnnn ...", ({ n }) => basic(Op.BX, { n, cycles: 3 })),
  encoding("BLX (register) T1", "010001 11 1 nnnn ...", ({ n }) => basic(Op.BLX, { n, cycles: 3 })),
];

/** The 32-bit branches that both cores have. */
export const WIDE_BRANCHES = [
  encoding("BL T1", "11110 S iiiiiiiiii 11 J 1 J iiiiiiiiiii", (fields, model) =>
    basic(Op.BL, { imm: longOffset(fields), cycles: 1 + takenCycles(model) }),
  ),
];

/** The 16-bit branches that only the V2's core has. */
export const NARROW_BRANCHES_V7 = [
  encoding("CBZ, CBNZ T1", "1011 N 0 i 1 iiiii nnn", ({ N, i, n }) =>
    basic(N ? Op.CBNZ : Op.CBZ, { n, imm: 2 + 2 * i, cycles: 2 }),
  ),
];

/** The 32-bit branches that only the V2's core has. */
export const WIDE_BRANCHES_V7 = [
  encoding("B T3", "11110 S cccc iiiiii 10 J 0 K iiiiiiiiiii", ({ S, c, J, K, i }) =>
    branchIf(c, signExtend((S << 20) | (K << 19) | (J << 18) | (i << 1), 21), 3),
  ),
  encoding("B T4", "11110 S iiiiiiiiii 10 J 1 J iiiiiiiiiii", (fields) =>
    basic(Op.B, { imm: longOffset(fields), cycles: 3 }),
  ),
  encoding("TBB T1", "11101 00 0 1 1 0 1 nnnn 1111 0000 000 0 mmmm", ({ n, m }) => ({ memory }, r) => {
    r[PC]! += 2 * memory.read8((r[n]! + r[m]!) | 0);
    return 5;
  }),
  encoding("TBH T1", "11101 00 0 1 1 0 1 nnnn 1111 0000 000 1 mmmm", ({ n, m }) => ({ memory }, r) => {
    r[PC]! += 2 * memory.read16((r[n]! + (r[m]! << 1)) | 0);
    return 5;
  }),
];
