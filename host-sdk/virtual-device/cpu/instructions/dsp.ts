import { clamp } from "../../../../protocol/support/clamp.js";
import { addend, highHalf, joinHalves, lowHalf, rotateRight, saturate } from "./alu.js";
import { encoding } from "./encoding.js";

const LEAST_WORD = -(2 ** 31);
const MOST_WORD = 2 ** 31 - 1;

/** By the `op1` field: whether each lane adds (1) or subtracts (-1), lowest first, and whether Rm's halves swap. */
const PARALLEL: Record<number, { signs: number[]; exchanges?: boolean }> = {
  0b000: /* ADD8 */ { signs: [1, 1, 1, 1] },
  0b001: /* ADD16 */ { signs: [1, 1] },
  0b010: /* ASX */ { signs: [-1, 1], exchanges: true },
  0b100: /* SUB8 */ { signs: [-1, -1, -1, -1] },
  0b101: /* SUB16 */ { signs: [-1, -1] },
  0b110: /* SAX */ { signs: [1, -1], exchanges: true },
};

function lane(word: number, index: number, width: number, unsigned: number): number {
  const atTop = word << (32 - width * (index + 1));
  return unsigned ? atTop >>> (32 - width) : atTop >> (32 - width);
}

/** The DSP extension, but for its multiplies and the extends that add. */
export const DSP = [
  // The prefix is S or U; with Q it saturates (Q, UQ), and with H it halves (SH, UH).
  encoding(
    "Parallel addition and subtraction",
    "11111 010 1 ooo nnnn 1111 dddd 0 U H Q mmmm",
    ({ o, n, d, U, H, Q, m }) => {
      if (!PARALLEL[o] || (H && Q)) return undefined;
      const { signs, exchanges } = PARALLEL[o];
      const width = 32 / signs.length;
      const mask = (1 << width) - 1;
      const least = U ? 0 : -1 << (width - 1);
      return (core, r) => {
        const second = exchanges ? rotateRight(r[m]!, 16) : r[m]!;
        let result = 0;
        let ge = 0;
        signs.forEach((sign, index) => {
          const exact = lane(r[n]!, index, width, U) + sign * lane(second, index, width, U);
          const value = Q ? clamp(exact, least, least + mask) : exact >> H;
          result |= (value & mask) << (width * index);
          if (U && sign > 0 ? exact > mask : exact >= 0) ge |= width === 8 ? 1 << index : 3 << (2 * index);
        });
        r[d] = result;
        if (!H && !Q) core.ge = ge;
        return 1;
      };
    },
  ),
  encoding("SEL T1", "11111 010 1 010 nnnn 1111 dddd 1 000 mmmm", ({ n, d, m }) => (core, r) => {
    let fromFirst = 0;
    for (let byte = 0; byte < 4; byte++) if (core.ge & (1 << byte)) fromFirst |= 0xff << (8 * byte);
    r[d] = (r[n]! & fromFirst) | (r[m]! & ~fromFirst);
    return 1;
  }),
  encoding("USADA8, USAD8 T1", "11111 0110 111 nnnn aaaa dddd 0000 mmmm", ({ n, a, d, m }) => (_, r) => {
    let sum = addend(r, a);
    for (let byte = 0; byte < 4; byte++) sum += Math.abs(lane(r[n]!, byte, 8, 1) - lane(r[m]!, byte, 8, 1));
    r[d] = sum;
    return 1;
  }),
  encoding(
    "QADD, QDADD, QSUB, QDSUB T1",
    "11111 010 1 000 nnnn 1111 dddd 1 0 S D mmmm",
    ({ n, d, S, D, m }) =>
      (core, r) => {
        const operand = D ? saturate(core, 2 * r[n]!, LEAST_WORD, MOST_WORD) : r[n]!;
        r[d] = saturate(core, S ? r[m]! - operand : r[m]! + operand, LEAST_WORD, MOST_WORD);
        return 1;
      },
  ),
  encoding(
    "SSAT16, USAT16 T1",
    "11110 0 11 U 0 1 0 nnnn 0 000 dddd 00 00 ssss",
    ({ U, n, d, s }) =>
      (core, r) => {
        const least = U ? 0 : -1 << s;
        const most = (1 << s) - 1;
        r[d] = joinHalves(
          saturate(core, highHalf(r[n]!), least, most),
          saturate(core, lowHalf(r[n]!), least, most),
        );
        return 1;
      },
  ),
  encoding("PKHBT T1", "11101 01 0110 0 nnnn 0 iii dddd ii 0 0 mmmm", ({ n, i, d, m }) => (_, r) => {
    r[d] = joinHalves(highHalf(r[m]! << i), r[n]!);
    return 1;
  }),
  encoding("PKHTB T1", "11101 01 0110 0 nnnn 0 iii dddd ii 1 0 mmmm", ({ n, i, d, m }) => (_, r) => {
    r[d] = joinHalves(highHalf(r[n]!), r[m]! >> (i || 31));
    return 1;
  }),
  encoding(
    "SXTAB16, UXTAB16, SXTB16, UXTB16 T1",
    "11111 010 0 01 U nnnn 1111 dddd 1 0 oo mmmm",
    ({ U, n, d, o, m }) =>
      (_, r) => {
        const base = addend(r, n);
        const rotated = rotateRight(r[m]!, 8 * o);
        r[d] = joinHalves(highHalf(base) + lane(rotated, 2, 8, U), base + lane(rotated, 0, 8, U));
        return 1;
      },
  ),
];
