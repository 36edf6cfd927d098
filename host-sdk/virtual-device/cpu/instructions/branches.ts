import { LR, PC, type CoreModel } from "../architecture.js";
import { branchExchange } from "../exceptions.js";
import { holds } from "./alu.js";
import { encoding, signExtend, type Instruction } from "./encoding.js";

/** A Cortex-M4 fetches a constant target early, and so refills its pipeline in one cycle. */
const takenCycles = (model: CoreModel): number => (model.isV7 ? 2 : 3);

/** `offset` counts from the next instruction. */
const branch =
  (offset: number, cycles: number): Instruction =>
  (_, r) => {
    r[PC]! += offset;
    return cycles;
  };

function branchIf(condition: number, offset: number, cycles: number): Instruction | undefined {
  if (condition >= 0b1110) return undefined;
  return (core, r) => {
    if (!holds(core, condition)) return 1;
    r[PC]! += offset;
    return cycles;
  };
}

/** S:I1:I2:imm10:imm11:'0', where I1 and I2 are the two J bits, each NOT(J EOR S). */
const longOffset = (S: number, J: number, i: number): number =>
  signExtend((S << 24) | ((S ? J : J ^ 3) << 22) | (i << 1), 25);

export const NARROW_BRANCHES = [
  encoding("B T1", "1101 cccc iiiiiiii", ({ c, i }, model) =>
    branchIf(c, 2 + 2 * signExtend(i, 8), takenCycles(model)),
  ),
  encoding("B T2", "11100 iiiiiiiiiii", ({ i }, model) =>
    branch(2 + 2 * signExtend(i, 11), takenCycles(model)),
  ),
  encoding("BX T1", "010001 11 0 mmmm ...", ({ m }) => (core, r) => {
    branchExchange(core, m === PC ? r[PC]! + 2 : r[m]!);
    return 3;
  }),
  encoding("BLX (register) T1", "010001 11 1 mmmm ...", ({ m }) => (core, r) => {
    const target = r[m]!;
    r[LR] = r[PC]! | 1;
    core.jump(target);
    return 3;
  }),
];

export const WIDE_BRANCHES = [
  encoding("BL T1", "11110 S iiiiiiiiii 11 J 1 J iiiiiiiiiii", ({ S, J, i }, model) => {
    const offset = longOffset(S, J, i);
    const cycles = 1 + takenCycles(model);
    return (_, r) => {
      r[LR] = r[PC]! | 1;
      r[PC]! += offset;
      return cycles;
    };
  }),
];

export const NARROW_BRANCHES_V7 = [
  encoding("CBZ, CBNZ T1", "1011 N 0 i 1 iiiii nnn", ({ N, i, n }) => (_, r) => {
    if ((r[n] === 0) === (N === 1)) return 1;
    r[PC]! += 2 + 2 * i;
    return 2;
  }),
];

export const WIDE_BRANCHES_V7 = [
  encoding("B T3", "11110 S cccc iiiiii 10 J 0 K iiiiiiiiiii", ({ S, c, J, K, i }) =>
    branchIf(c, signExtend((S << 20) | (K << 19) | (J << 18) | (i << 1), 21), 3),
  ),
  encoding("B T4", "11110 S iiiiiiiiii 10 J 1 J iiiiiiiiiii", ({ S, J, i }) =>
    branch(longOffset(S, J, i), 3),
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
