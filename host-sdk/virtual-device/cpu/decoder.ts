import { RAM_BASE, type CoreModel } from "./architecture.js";
import { Instruction, Op, SLOT_WORDS, slotAt, SLOTS, tagOf, type Routine } from "./basic-operations.js";
import {
  NARROW_BRANCHES,
  NARROW_BRANCHES_V7,
  WIDE_BRANCHES,
  WIDE_BRANCHES_V7,
} from "./instructions/branches.js";
import { DSP } from "./instructions/dsp.js";
import { undefinedInstruction, type Encoding } from "./instructions/encoding.js";
import { FLOATING_POINT } from "./instructions/floating-point.js";
import { MULTIPLIES } from "./instructions/multiplies.js";
import { NARROW_ARITHMETIC } from "./instructions/narrow-arithmetic.js";
import { NARROW_LOADS_AND_STORES } from "./instructions/narrow-memory.js";
import { NARROW_SYSTEM, NARROW_SYSTEM_V7, WIDE_SYSTEM, WIDE_SYSTEM_V7 } from "./instructions/system.js";
import { WIDE_ARITHMETIC } from "./instructions/wide-arithmetic.js";
import { WIDE_LOADS_AND_STORES } from "./instructions/wide-memory.js";

/** The first encoding that matches, and that does not decline, is the instruction. */
const ARMV6_M = [
  ...NARROW_ARITHMETIC,
  ...NARROW_LOADS_AND_STORES,
  ...NARROW_SYSTEM,
  ...NARROW_BRANCHES,
  ...WIDE_SYSTEM,
  ...WIDE_BRANCHES,
];
const ARMV7E_M = [
  ...ARMV6_M,
  ...NARROW_SYSTEM_V7,
  ...NARROW_BRANCHES_V7,
  ...WIDE_SYSTEM_V7,
  ...WIDE_BRANCHES_V7,
  ...WIDE_ARITHMETIC,
  ...WIDE_LOADS_AND_STORES,
  ...MULTIPLIES,
  ...DSP,
  ...FLOATING_POINT,
];

/** The instructions that a core has. */
export const encodingsOf = (model: CoreModel): readonly Encoding[] => (model.isV7 ? ARMV7E_M : ARMV6_M);

const byRoutine = (routine: Routine): Instruction => new Instruction(Op.ROUTINE, {}, routine);

const MOST_INSTRUCTIONS = 100_000;
/**
 * A Cortex-M4 fetches from the RAM over its system bus, which is slower. On a real V2, a turn of a delay loop takes 6
 * cycles there, and programs that time a wire by such a loop rely on it.
 */
const RAM_BRANCH_CYCLES = 3;

/** Decodes each instruction once. Its slot also holds its bits, so changed code needs no care. */
export class Decoder {
  readonly table = new Int32Array(SLOT_WORDS * SLOTS);
  readonly routines = Array<Routine | undefined>(SLOTS).fill(undefined);
  readonly #byBits = new Map<number, Instruction>();

  constructor(private readonly model: CoreModel) {}

  load(slot: number, bits: number): void {
    const { table } = this;
    const start = SLOT_WORDS * slot;
    if (table[start] === tagOf(bits)) return;
    const { packed, operands, routine } = this.instruction(slot, bits);
    table[start] = tagOf(bits);
    table[start + 1] = packed;
    table[start + 2] = operands.imm;
    table[start + 3] = operands.step;
    this.routines[slot] = routine;
  }

  instruction(slot: number, bits: number): Instruction {
    const instruction = this.#byBits.get(bits) ?? this.#remember(bits);
    const { op, operands, routine } = instruction;
    if (op < Op.B_IF || slot < slotAt(RAM_BASE) || !this.model.isV7) return instruction;
    return new Instruction(op, { ...operands, cycles: operands.cycles + RAM_BRANCH_CYCLES }, routine);
  }

  #remember(bits: number): Instruction {
    if (this.#byBits.size >= MOST_INSTRUCTIONS) this.#byBits.clear();
    const instruction = this.#decode(bits, bits >>> 16 === 0 ? 16 : 32);
    this.#byBits.set(bits, instruction);
    return instruction;
  }

  #decode(bits: number, width: number): Instruction {
    for (const encoding of encodingsOf(this.model)) {
      if (encoding.width !== width || (bits & encoding.mask) !== encoding.fixed) continue;
      const decoded = encoding.decode(bits, this.model);
      if (decoded) return decoded instanceof Instruction ? decoded : byRoutine(decoded);
    }
    return byRoutine(undefinedInstruction(bits));
  }
}

const decoders = new Map<CoreModel, Decoder>();

/** Cores of one model share what has been decoded. */
export function decoderFor(model: CoreModel): Decoder {
  if (!decoders.has(model)) decoders.set(model, new Decoder(model));
  return decoders.get(model)!;
}
