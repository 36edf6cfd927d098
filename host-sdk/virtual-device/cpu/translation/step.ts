import { PC, RAM_BASE, SP } from "../architecture.js";
import { FIRST_WIDE, Op, slotAt, type Instruction } from "../basic-operations.js";
import type { Decoder } from "../decoder.js";
import { holds } from "../instructions/alu.js";
import { isIt } from "../it-blocks.js";
import type { Processor } from "../processor.js";

/** An instruction, and what it did on the one occasion when it was watched. */
export interface Step {
  readonly pc: number;
  /** The address of the instruction that follows it in memory. */
  readonly next: number;
  readonly bits: number;
  readonly instruction: Instruction;
  /** The IT state before it, and whether that let it run. */
  readonly it: number;
  readonly passed: boolean;
  readonly itAfter: number;
  /** What a load, store, push or pop reached. */
  readonly region: "ram" | "flash" | "bus";
  /** Where the core went, and the cycles that it took. */
  readonly target: number;
  readonly cycles: number;
  /** It entered or left an exception, or left Thumb state. */
  readonly changedMode: boolean;
}

/** How many bytes a load or a store moves. */
export function bytesMovedBy(op: Op): number {
  if (op === Op.LDRB || op === Op.STRB) return 1;
  return op === Op.LDRH || op === Op.STRH ? 2 : 4;
}

/** Whether a trace does it by calling a routine. */
export function isCall({ instruction: { op, shortCut }, bits, region }: Step): boolean {
  if (shortCut.block) return region !== "ram";
  return op === Op.ROUTINE
    ? !isIt(bits) && !shortCut.formula
    : op >= Op.LDR && op < Op.PUSH && region === "bus";
}

/** The manual calls nearly all of these UNPREDICTABLE. */
function usesPcAsOperand({ op, operands: { d, n, m, imm } }: Instruction): boolean {
  if (op === Op.PUSH || op === Op.POP)
    return (imm & (op === Op.PUSH ? (1 << SP) | (1 << PC) : 1 << SP)) !== 0;
  return n === PC || m === PC || (d === PC && op < Op.PUSH);
}

/** A trace in RAM must write nothing, or it could change the code that it was made from. */
function suitsRam(step: Step): boolean {
  const { op, shortCut } = step.instruction;
  const stores = shortCut.block ? !shortCut.block.loads : op >= Op.STR && op <= Op.STRB;
  return !isCall(step) && op !== Op.LDR_LITERAL && !stores;
}

/** The others are rare, and are left to the interpreter. */
export function isTranslatable(step: Step): boolean {
  if (usesPcAsOperand(step.instruction)) return false;
  if (!step.passed) return true;
  if (step.pc >= RAM_BASE && !suitsRam(step)) return false;
  return isCall(step) ? step.it === 0 && step.instruction.op !== Op.LDR_LITERAL : !step.changedMode;
}

function addressOf(r: Int32Array, { op, shortCut, operands: { n, m, shift, imm } }: Instruction): number {
  if (op === Op.LDR_LITERAL) return ((r[PC]! + 4) & ~3) + imm;
  if (shortCut.block) return r[n]! + shortCut.block.offset;
  return r[n]! + (r[m]! << shift) + imm;
}

function regionOf({ operands: r, memory }: Processor, instruction: Instruction): Step["region"] {
  const { op } = instruction;
  const address = addressOf(r, instruction);
  if (address & (bytesMovedBy(op) - 1)) return "bus";
  if ((address - RAM_BASE) >>> 0 < memory.ramBytes.length) return "ram";
  return op < Op.STR && address >>> 0 < memory.flashBytes.length ? "flash" : "bus";
}

/** Has `interpretOne` run the instruction at PC, which is in the flash or the RAM. */
export function watchStep(core: Processor, decoder: Decoder, interpretOne: () => void): Step {
  const { r, memory, it, cycles, exception } = core;
  const pc = r[PC]!;
  const first = memory.fetch(pc);
  const bits = first < FIRST_WIDE ? first : (first << 16) | memory.fetch(pc + 2);
  const instruction = decoder.instruction(slotAt(pc), bits);
  const passed = it === 0 || holds(core, it >> 4);
  const region = regionOf(core, instruction);
  interpretOne();
  return {
    pc,
    bits,
    instruction,
    it,
    passed,
    region,
    next: pc + (first < FIRST_WIDE ? 2 : 4),
    itAfter: core.it,
    target: r[PC]!,
    cycles: core.cycles - cycles,
    changedMode: core.exception !== exception || !core.thumb,
  };
}
