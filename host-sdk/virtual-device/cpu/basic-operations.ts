import { lowestBit, LR, PC, RAM_BASE, SP } from "./architecture.js";
import { branchExchange } from "./exceptions.js";
import { addWithCarry, holds, rotateRight, setNZ } from "./instructions/alu.js";
import { NO_REGISTER, ZERO, type Processor } from "./processor.js";

/** A halfword from here up starts a 32-bit instruction. */
export const FIRST_WIDE = 0xe800;

/**
 * What an instruction does, as a function that returns the cycles taken. `r[PC]` is already past the instruction:
 * for a 32-bit one that is what the manual calls PC, and for a 16-bit one it is 2 short.
 */
export type Routine = (core: Processor, r: Int32Array) => number;

/**
 * The commonest operations, which need no call. Each has the operands
 * Rn and `(Rm << shift) + imm`, and writes Rd. Those that end in S set flags.
 * Their order matters to `runBasic`, and the build inlines an enum only in its own file.
 */
// prettier-ignore
export enum Op {
  ROUTINE,
  ADD, SUB, AND, ORR, EOR,
  ADDS, SUBS, ANDS, ORRS, EORS, LSLS, LSRS, ASRS, RORS, MULS,
  LDR, LDR_LITERAL, LDRH, LDRB, STR, STRH, STRB,
  PUSH, POP,
  B_IF, CBZ, CBNZ, B, BL, BX, BLX,
}

/** Where each field starts in an instruction's packed word. All are five bits wide. */
// prettier-ignore
enum Field { OP = 0, D = 5, N = 10, M = 15, SHIFT = 20, CYCLES = 25 }

/** The registers and constants of a decoded instruction. */
export interface Operands {
  /** Rd, or Rt of a load or store, or the condition of `B_IF`. */
  d?: number;
  n?: number;
  m?: number;
  shift?: number;
  imm?: number;
  /** What a load or store adds to Rn. Such an instruction needs a routine too, for other memory than RAM and flash. */
  step?: number;
  /** For a conditional branch, when it is taken. */
  cycles?: number;
}

/** What a routine computes, as JavaScript for translated code. It reads `r0` to `r14`, and the carry as the boolean `c`. */
export interface Formula {
  /** For Rd. */
  result: string;
  /** Given if N and Z follow the result: what sets `c`, if anything does. */
  flags?: string;
  /** What else it does to `core`. */
  effect?: string;
  /** While this is true, the routine is needed after all. */
  unless?: string;
}

/** A load or store of whole words, at Rn + `offset` and upwards. */
export interface Block {
  loads: boolean;
  registers: readonly number[];
  offset: number;
  /** What is added to Rn afterwards. */
  change: number;
}

/** A decoded instruction. */
export class Instruction {
  readonly packed: number;
  readonly operands: Required<Operands>;

  constructor(
    readonly op: Op,
    { d = NO_REGISTER, n = ZERO, m = ZERO, shift = 0, imm = 0, step = 0, cycles = 1 }: Operands,
    readonly routine?: Routine,
    /** Lets translated code do without the routine. */
    readonly shortCut: { formula?: Formula; block?: Block } = {},
  ) {
    const registers = (d << Field.D) | (n << Field.N) | (m << Field.M);
    this.packed = op | registers | (shift << Field.SHIFT) | (cycles << Field.CYCLES);
    this.operands = { d, n, m, shift, imm, step, cycles };
  }
}

/**
 * Each halfword of the flash and of the RAM has a slot for the instruction that starts there, and other addresses
 * share them. It holds the instruction's `tag`, its packed word, its immediate and its `step`.
 */
export const SLOT_WORDS = 4;
const FLASH_SLOTS = 0x40000;
const RAM_SLOTS = 0x10000;
/** How many decoded instructions can be kept: one for each halfword of flash and of RAM. */
export const SLOTS = FLASH_SLOTS + RAM_SLOTS;
/** Where the decoded instruction for an address is kept. */
export const slotAt = (address: number): number =>
  address & RAM_BASE ? FLASH_SLOTS + ((address >> 1) & (RAM_SLOTS - 1)) : (address >> 1) & (FLASH_SLOTS - 1);
/** Never 0, which an empty slot holds. */
export const tagOf = (bits: number): number => bits ^ FIRST_WIDE;

/** Why `runBasic` stopped, if it was not at an instruction that needs `finishBasic`. Then it gives the packed word. */
export const STOP = { DONE: -1, UNDECODED: -2 };

/** The index of a word from address 0. It is too large for any memory if the address is unaligned. */
const wordAt = (address: number): number => (address >>> 2) | ((address & 3) << 28);
const halfAt = (address: number): number => (address >>> 1) | ((address & 1) << 28);
/** Thumb code, and not an exception return. */
const isPlainTarget = (target: number): boolean => (target & 1) === 1 && target > 0;

/**
 * Gives the function that runs `code`, which lies at `base`, for about `cycles`, or until PC leaves it.
 * With `stopsAtJump` it also ends after a jump, where a trace may start.
 *
 * This loop is where the time goes, so it calls nothing that is not inlined, and chooses by comparisons: some hosts
 * mispredict every indirect jump. An operation that needs only registers, RAM and flash ends in `continue`. Any other
 * stops the loop with PC still at it, and the sum of its operands in `NO_REGISTER`.
 */
// prettier-ignore
export function basicRunner(core: Processor, table: Int32Array): (code: Uint16Array, base: number, cycles: number, stopsAtJump: boolean) => number {
  const { operands: r, memory } = core;
  const { flashBytes, flashHalves, flashWords, ramBytes, ramHalves, ramWords } = memory;
  const flashSize = flashBytes.length;
  const ramSize = ramBytes.length;

  return function runBasic(code, base, budget, stopsAtJump) {
    const last = (code.length - 1) | 0;
    const origin = base | 0;
    const firstSlot = slotAt(origin) | 0;
    let pc = r[PC]!;
    let left = budget | 0;
    let stop = STOP.DONE;
    // The loop ends when `left` is no more than this.
    let enough = 0;
    const afterJump = stopsAtJump ? left : 0;
    while (left > enough) {
      const address = pc;
      const index = (pc - origin) >>> 1;
      if (index >= last) break;
      const slot = Math.imul(firstSlot + index, SLOT_WORDS);
      let bits = code[index]!;
      pc = (pc + 2) | 0;
      if (bits >= FIRST_WIDE) { bits = (bits << 16) | code[index + 1]!; pc = (pc + 2) | 0; }
      if (table[slot] !== tagOf(bits)) { pc = address; stop = STOP.UNDECODED; break; }

      const packed = table[slot + 1]!;
      const op: Op = packed & 31;
      const d = (packed >> Field.D) & 31;
      const n = (packed >> Field.N) & 31;
      const a = r[n]!;
      let b = ((r[(packed >> Field.M) & 31]! << (packed >> Field.SHIFT)) + table[slot + 2]!) | 0;
      const cycles = packed >> Field.CYCLES;
      left = (left - cycles) | 0;

      if (op < Op.LDR) {
        if (op >= Op.ADDS) {
          if (op === Op.SUBS) r[d] = addWithCarry(core, a, ~b, 1);
          else if (op === Op.ADDS) r[d] = addWithCarry(core, a, b, 0);
          else if (op === Op.ORRS) r[d] = setNZ(core, a | b);
          else if (op < Op.LSLS) r[d] = setNZ(core, op === Op.ANDS ? a & b : a ^ b);
          // These shift by 1 to 32, which is in two steps because JavaScript shifts modulo 32.
          else if (op === Op.LSLS) { core.c = (a << (b - 1)) >>> 31; r[d] = setNZ(core, a << b); }
          else if (op === Op.LSRS) { core.c = (a >>> (b - 1)) & 1; r[d] = setNZ(core, (a >>> (b - 1)) >>> 1); }
          else if (op === Op.ASRS) { core.c = (a >> (b - 1)) & 1; r[d] = setNZ(core, (a >> (b - 1)) >> 1); }
          else if (op === Op.MULS) r[d] = setNZ(core, Math.imul(a, b));
          else /* RORS */ { if ((b & 255) !== 0) core.c = (a >>> (b - 1)) & 1; r[d] = setNZ(core, rotateRight(a, b)); }
          continue;
        }
        if (op === Op.ADD) { r[d] = a + b; continue; }
        if (op !== Op.ROUTINE) {
          if (op === Op.SUB) r[d] = a - b;
          else if (op === Op.AND) r[d] = a & b;
          else r[d] = op === Op.ORR ? a | b : a ^ b;
          continue;
        }
      } else if (op < Op.PUSH) {
        if (op === Op.LDR_LITERAL) b = (((address + 4) & ~3) + b) | 0;
        const step = table[slot + 3]!;
        if (step !== 0) r[n] = a + step;
        const inFlash = (a + b) | 0;
        const inRam = inFlash ^ RAM_BASE;
        if (op <= Op.LDR_LITERAL) {
          if (wordAt(inRam) < ramSize >> 2) { r[d] = ramWords[inRam >> 2]!; continue; }
          if (wordAt(inFlash) < flashSize >> 2) { r[d] = flashWords[inFlash >> 2]!; continue; }
        } else if (op === Op.LDRB) {
          if (inRam >>> 1 < ramSize >> 1) { r[d] = ramBytes[inRam]!; continue; }
          if (inFlash >>> 1 < flashSize >> 1) { r[d] = flashBytes[inFlash]!; continue; }
        } else if (op === Op.LDRH) {
          if (halfAt(inRam) < ramSize >> 1) { r[d] = ramHalves[inRam >> 1]!; continue; }
          if (halfAt(inFlash) < flashSize >> 1) { r[d] = flashHalves[inFlash >> 1]!; continue; }
        } else {
          memory.hadEffect = true;
          if (op === Op.STR) { if (wordAt(inRam) < ramSize >> 2) { ramWords[inRam >> 2] = r[d]!; continue; } }
          else if (op === Op.STRH) { if (halfAt(inRam) < ramSize >> 1) { ramHalves[inRam >> 1] = r[d]!; continue; } }
          else /* STRB */ if (inRam >>> 1 < ramSize >> 1) { ramBytes[inRam] = r[d]!; continue; }
        }
        r[n] = a;
      } else if (op >= Op.B_IF) {
        // `b` counts from the next instruction. A branch that is not taken takes one cycle.
        if (op < Op.B) {
          if (op === Op.B_IF ? holds(core, d) : (a === 0) === (op === Op.CBZ)) { pc = (pc + b) | 0; enough = afterJump; }
          else left = (left + cycles - 1) | 0;
          continue;
        }
        enough = afterJump;
        if (op === Op.BL || op === Op.BLX) r[LR] = pc | 1;
        if (op <= Op.BL) { pc = (pc + b) | 0; continue; }
        if (isPlainTarget(a)) /* BX, BLX */ { pc = a & ~1; continue; }
      } else if (op === Op.PUSH) {
        // `b` lists the registers, and `d` counts them.
        let word = wordAt((a - 4 * d) ^ RAM_BASE);
        if (word + d <= ramSize >> 2) {
          for (let rest = b; rest !== 0; rest &= rest - 1) ramWords[word++] = r[lowestBit(rest)]!;
          memory.hadEffect = true;
          r[SP] = a - 4 * d;
          continue;
        }
      } else /* POP */ {
        let word = wordAt(a ^ RAM_BASE);
        const jumps = b >> PC !== 0;
        if (word + d <= ramSize >> 2 && (!jumps || isPlainTarget(ramWords[word + d - 1]!))) {
          for (let rest = b; rest !== 0; rest &= rest - 1) r[lowestBit(rest)] = ramWords[word++]!;
          if (jumps) { pc = r[PC]! & ~1; enough = afterJump; }
          r[SP] = a + 4 * d;
          continue;
        }
      }

      r[NO_REGISTER] = a + b;
      left = (left + cycles) | 0;
      pc = address;
      stop = packed;
      break;
    }
    r[PC] = pc;
    core.cycles += budget - left;
    return stop;
  };
}

/** Does what may reach a peripheral, fault or change the mode, with PC past the instruction. Returns the cycles. */
export function finishBasic(core: Processor, packed: number, routine: Routine | undefined): number {
  const { operands: r, memory } = core;
  if (routine) return routine(core, r);
  const op: Op = packed & 31;
  const d = (packed >> Field.D) & 31;
  const address = r[NO_REGISTER]!;
  if (op <= Op.LDR_LITERAL) r[d] = memory.read32(address);
  else if (op === Op.STR) memory.write32(address, r[d]!);
  else if (op === Op.LDRH) r[d] = memory.read16(address);
  else if (op === Op.LDRB) r[d] = memory.read8(address);
  else if (op === Op.STRH) memory.write16(address, r[d]!);
  else if (op === Op.STRB) memory.write8(address, r[d]!);
  else if (op === Op.BX) branchExchange(core, address);
  else core.jump(address); // BLX
  return packed >> Field.CYCLES;
}
