import { english } from "../../../../protocol/support/localize/english.js";
import { CFSR, Fault, PC } from "../architecture.js";
import type { Routine } from "../basic-operations.js";
import type { Fpu } from "../fpu.js";
import { aligned } from "../memory.js";
import type { Processor } from "../processor.js";
import { joinHalves } from "./alu.js";
import { encoding, signExtend } from "./encoding.js";
import * as float from "./float-arithmetic.js";

const { SIGN, ROUND } = float;

/** ExecuteFPCheck, with which every instruction here starts. */
function use(core: Processor): Fpu {
  const { fpu } = core;
  if (!fpu.isEnabled(core.privileged))
    throw new Fault(english("Floating-point instruction while the FPU is off."), CFSR.NOCP);
  if (!fpu.contextActive) fpu.startContext();
  core.memory.hadEffect = true;
  return fpu;
}

/** A single register is Vd:D. A double one is D:Vd, and the first of its two singles is given. */
const firstSingle = (Vd: number, D: number, isDouble: number): number =>
  isDouble ? (D << 5) | (Vd << 1) : (Vd << 1) | D;

interface Transfer {
  loads: number;
  base: number;
  /** From the base to the first word, and what is added to the base afterwards. */
  start: number;
  change: number;
  first: number;
  count: number;
}

function transfer({ loads, base, start, change, first, count }: Transfer): Routine | undefined {
  if (count === 0 || first + count > 32) return undefined;
  return (core, r) => {
    const { s } = use(core);
    const { memory } = core;
    let address = aligned(((base === PC ? r[PC]! & ~3 : r[base]!) + start) | 0, 4);
    for (let register = first; register < first + count; register++) {
      if (loads) s[register] = memory.read32(address);
      else memory.write32(address, s[register]!);
      address = (address + 4) | 0;
    }
    r[base]! += change;
    return 1 + count;
  };
}

function moveSingle(toCore: number, t: number, register: number): Routine {
  return (core, r) => {
    const { s } = use(core);
    if (toCore) r[t] = s[register]!;
    else s[register] = r[t]!;
    return 1;
  };
}

/** Sets Sd to what `operation` makes of the bits in Sm, Sn and Sd. */
function compute(
  { d, D, n = 0, m = 0, M = 0 }: { d: number; D: number; n?: number; m?: number; M?: number },
  cycles: number,
  operation: (fpu: Fpu, m: number, n: number, d: number) => number,
): Routine {
  const Sd = 2 * d + D;
  const Sm = 2 * m + M;
  return (core) => {
    const fpu = use(core);
    const { s } = fpu;
    s[Sd] = operation(fpu, s[Sm]!, s[n]!, s[Sd]!);
    return cycles;
  };
}

/** VFPExpandImm. */
const expandImmediate = (imm8: number): number =>
  ((imm8 >> 7) << 31) | (imm8 & 0x40 ? 0x3e000000 : 0x40000000) | ((imm8 & 0x3f) << 19);

/** FPv4-SP. In the diagrams, Sd is `d` and D, Sm is `m` and M, and Sn is the five bits of `n`; `z` means double. */
export const FLOATING_POINT = [
  encoding("VLDR, VSTR T1, T2", "1110 1101 U D 0 L nnnn dddd 101 z iiiiiiii", ({ U, D, L, n, d, z, i }) =>
    transfer({
      loads: L,
      base: n,
      start: U ? 4 * i : 0 - 4 * i,
      change: 0,
      first: firstSingle(d, D, z),
      count: 1 + z,
    }),
  ),
  encoding(
    "VLDM, VSTM, VPOP, VPUSH T1, T2",
    "1110 110 P U D W L nnnn dddd 101 z iiiiiiii",
    ({ P, U, D, W, L, n, d, z, i }) => {
      if (P === U || (P && !W)) return undefined;
      const step = U ? 4 * i : 0 - 4 * i;
      return transfer({
        loads: L,
        base: n,
        start: P ? step : 0,
        change: W ? step : 0,
        first: firstSingle(d, D, z),
        count: i & ~z,
      });
    },
  ),

  encoding(
    "VMOV (between a core register and a single)",
    "1110 1110 000 L nnnn tttt 1010 n 00 1 0000",
    ({ L, n, t }) => moveSingle(L, t, n),
  ),
  encoding(
    "VMOV (between a core register and a scalar)",
    "1110 1110 00 H L nnnn tttt 1011 0 00 1 0000",
    ({ H, L, n, t }) => moveSingle(L, t, 2 * n + H),
  ),
  encoding(
    "VMOV (between two core registers and two singles or a double)",
    "1110 1100 010 L uuuu tttt 101 z 00 M 1 mmmm",
    ({ L, u: t2, t, z, M, m }) => {
      const first = firstSingle(m, M, z);
      if (first > 30) return undefined;
      const lower = moveSingle(L, t, first);
      const upper = moveSingle(L, t2, first + 1);
      return (core, r) => lower(core, r) + upper(core, r);
    },
  ),
  encoding("VMRS T1", "1110 1110 1111 0001 tttt 1010 0 00 1 0000", ({ t }) => (core, r) => {
    const fpu = use(core);
    if (t === PC) core.setFlags(fpu.flags << 28);
    else r[t] = fpu.fpscr;
    return 1;
  }),
  encoding("VMSR T1", "1110 1110 1110 0001 tttt 1010 0 00 1 0000", ({ t }) => (core, r) => {
    use(core).fpscr = r[t]!;
    return 1;
  }),

  encoding("VMLA T1", "1110 1110 0 D 00 nnnn dddd 1010 n 0 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.add(fpu, d, float.multiply(fpu, n, m))),
  ),
  encoding("VMLS T1", "1110 1110 0 D 00 nnnn dddd 1010 n 1 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.add(fpu, d, float.multiply(fpu, n, m) ^ SIGN)),
  ),
  encoding("VNMLS T1", "1110 1110 0 D 01 nnnn dddd 1010 n 0 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.add(fpu, d ^ SIGN, float.multiply(fpu, n, m))),
  ),
  encoding("VNMLA T1", "1110 1110 0 D 01 nnnn dddd 1010 n 1 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.add(fpu, d ^ SIGN, float.multiply(fpu, n, m) ^ SIGN)),
  ),
  encoding("VMUL T1", "1110 1110 0 D 10 nnnn dddd 1010 n 0 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m, n) => float.multiply(fpu, n, m)),
  ),
  encoding("VNMUL T2", "1110 1110 0 D 10 nnnn dddd 1010 n 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m, n) => float.multiply(fpu, n, m) ^ SIGN),
  ),
  encoding("VADD T1", "1110 1110 0 D 11 nnnn dddd 1010 n 0 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m, n) => float.add(fpu, n, m)),
  ),
  encoding("VSUB T1", "1110 1110 0 D 11 nnnn dddd 1010 n 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m, n) => float.subtract(fpu, n, m)),
  ),
  encoding("VDIV T1", "1110 1110 1 D 00 nnnn dddd 1010 n 0 M 0 mmmm", (fields) =>
    compute(fields, 14, (fpu, m, n) => float.divide(fpu, n, m)),
  ),
  encoding("VFNMS T1", "1110 1110 1 D 01 nnnn dddd 1010 n 0 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.fusedMultiplyAdd(fpu, d ^ SIGN, n, m)),
  ),
  encoding("VFNMA T1", "1110 1110 1 D 01 nnnn dddd 1010 n 1 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.fusedMultiplyAdd(fpu, d ^ SIGN, n ^ SIGN, m)),
  ),
  encoding("VFMA T1", "1110 1110 1 D 10 nnnn dddd 1010 n 0 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.fusedMultiplyAdd(fpu, d, n, m)),
  ),
  encoding("VFMS T1", "1110 1110 1 D 10 nnnn dddd 1010 n 1 M 0 mmmm", (fields) =>
    compute(fields, 3, (fpu, m, n, d) => float.fusedMultiplyAdd(fpu, d, n ^ SIGN, m)),
  ),

  encoding("VMOV (immediate) T1", "1110 1110 1 D 11 iiii dddd 1010 0000 iiii", (fields) =>
    compute(fields, 1, () => expandImmediate(fields.i)),
  ),
  encoding("VMOV (register) T1", "1110 1110 1 D 11 0000 dddd 1010 0 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (_, m) => m),
  ),
  encoding("VABS T1", "1110 1110 1 D 11 0000 dddd 1010 1 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (_, m) => m & ~SIGN),
  ),
  encoding("VNEG T1", "1110 1110 1 D 11 0001 dddd 1010 0 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (_, m) => m ^ SIGN),
  ),
  encoding("VSQRT T1", "1110 1110 1 D 11 0001 dddd 1010 1 1 M 0 mmmm", (fields) =>
    compute(fields, 14, float.squareRoot),
  ),
  encoding(
    "VCMP, VCMPE T1, T2",
    "1110 1110 1 D 11 010 Z dddd 1010 E 1 M 0 mmmm",
    ({ D, Z: withZero, d, E, M, m }) =>
      (core) => {
        const fpu = use(core);
        fpu.flags = float.compare(fpu, fpu.s[2 * d + D]!, withZero ? 0 : fpu.s[2 * m + M]!, E === 1);
        return 1;
      },
  ),

  encoding("VCVTB (half to single) T1", "1110 1110 1 D 11 0010 dddd 1010 0 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m) => float.fromHalf(fpu, m & 0xffff)),
  ),
  encoding("VCVTT (half to single) T1", "1110 1110 1 D 11 0010 dddd 1010 1 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m) => float.fromHalf(fpu, m >>> 16)),
  ),
  encoding("VCVTB (single to half) T1", "1110 1110 1 D 11 0011 dddd 1010 0 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m, _, d) => joinHalves(d >> 16, float.toHalf(fpu, m))),
  ),
  encoding("VCVTT (single to half) T1", "1110 1110 1 D 11 0011 dddd 1010 1 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m, _, d) => joinHalves(float.toHalf(fpu, m), d)),
  ),
  encoding("VCVT (unsigned integer to single) T1", "1110 1110 1 D 11 1000 dddd 1010 0 1 M 0 mmmm", (fields) =>
    compute(fields, 1, (fpu, m) => float.round(fpu, m >>> 0)),
  ),
  encoding("VCVT (signed integer to single) T1", "1110 1110 1 D 11 1000 dddd 1010 1 1 M 0 mmmm", (fields) =>
    compute(fields, 1, float.round),
  ),
  encoding(
    "VCVT, VCVTR (single to integer) T1",
    "1110 1110 1 D 11 110 S dddd 1010 Z 1 M 0 mmmm",
    (fields) => {
      const format = float.fixedFormat(32, 0, fields.S === 1);
      return compute(fields, 1, (fpu, m) =>
        float.toFixed(fpu, m, format, fields.Z ? ROUND.TO_ZERO : fpu.roundingMode),
      );
    },
  ),
  encoding(
    "VCVT (between single and fixed-point) T1",
    "1110 1110 1 D 11 1 F 1 U dddd 1010 w 1 I 0 iiii",
    (fields) => {
      const { F: toFixed, U, w: isWord, I, i } = fields;
      const size = isWord ? 32 : 16;
      const format = float.fixedFormat(size, size - (2 * i + I), !U);
      if (toFixed)
        return compute(fields, 1, (fpu, _m, _n, d) => float.toFixed(fpu, d, format, ROUND.TO_ZERO));
      const integer = (d: number): number => (U ? (d << (32 - size)) >>> (32 - size) : signExtend(d, size));
      return compute(fields, 1, (fpu, _m, _n, d) => float.fromFixed(fpu, integer(d) / format.scale));
    },
  ),

  encoding("Other coprocessors' instructions", "111. 11.. .... .... .... ccc. .... ....", ({ c }) => {
    if (c === 0b101) return undefined;
    return () => {
      throw new Fault(english("Instruction for a coprocessor that is not there."), CFSR.NOCP);
    };
  }),
];
