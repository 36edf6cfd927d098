import type { CoreModel } from "./architecture.js";
import {
  NARROW_BRANCHES,
  NARROW_BRANCHES_V7,
  WIDE_BRANCHES,
  WIDE_BRANCHES_V7,
} from "./instructions/branches.js";
import { DSP } from "./instructions/dsp.js";
import { undefinedInstruction, type Encoding, type Instruction } from "./instructions/encoding.js";
import { FLOATING_POINT } from "./instructions/floating-point.js";
import { MULTIPLIES } from "./instructions/multiplies.js";
import { NARROW_ARITHMETIC } from "./instructions/narrow-arithmetic.js";
import { NARROW_LOADS_AND_STORES } from "./instructions/narrow-memory.js";
import { NARROW_SYSTEM, NARROW_SYSTEM_V7, WIDE_SYSTEM, WIDE_SYSTEM_V7 } from "./instructions/system.js";
import { WIDE_ARITHMETIC } from "./instructions/wide-arithmetic.js";
import { WIDE_LOADS_AND_STORES } from "./instructions/wide-memory.js";

/** A halfword from here up starts a 32-bit instruction. */
export const FIRST_WIDE = 0xe800;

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

export const encodingsOf = (model: CoreModel): readonly Encoding[] => (model.isV7 ? ARMV7E_M : ARMV6_M);

const SLOT_BITS = 14;
const MOST_WIDE_INSTRUCTIONS = 100_000;

/** Decodes each instruction once. It is found again by its bits, not its address, so changed code needs no care. */
export class Decoder {
  readonly #narrow = Array<Instruction | undefined>(FIRST_WIDE).fill(undefined);
  readonly #wide = new Map<number, Instruction>();
  /** A hash table in front of `#wide`, which is too slow to ask for every instruction. */
  readonly #slotBits = new Int32Array(1 << SLOT_BITS);
  readonly #slots = Array<Instruction | undefined>(1 << SLOT_BITS).fill(undefined);

  constructor(private readonly model: CoreModel) {}

  narrow(bits: number): Instruction {
    return this.#narrow[bits] ?? (this.#narrow[bits] = this.#decode(bits, 16));
  }

  wide(bits: number): Instruction {
    const slot = Math.imul(bits, 0x9e3779b1 | 0) >>> (32 - SLOT_BITS);
    return this.#slotBits[slot] === bits ? this.#slots[slot]! : this.#fill(slot, bits);
  }

  #fill(slot: number, bits: number): Instruction {
    if (this.#wide.size >= MOST_WIDE_INSTRUCTIONS) this.#wide.clear();
    const instruction = this.#wide.get(bits) ?? this.#decode(bits, 32);
    this.#wide.set(bits, instruction);
    this.#slotBits[slot] = bits;
    return (this.#slots[slot] = instruction);
  }

  #decode(bits: number, width: number): Instruction {
    for (const encoding of encodingsOf(this.model)) {
      if (encoding.width !== width || (bits & encoding.mask) !== encoding.fixed) continue;
      const instruction = encoding.decode(bits, this.model);
      if (instruction) return instruction;
    }
    return undefinedInstruction(bits);
  }
}

const decoders = new Map<CoreModel, Decoder>();

/** Cores of one model share what has been decoded. */
export function decoderFor(model: CoreModel): Decoder {
  if (!decoders.has(model)) decoders.set(model, new Decoder(model));
  return decoders.get(model)!;
}
