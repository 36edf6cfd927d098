import { english, str } from "../../../../protocol/support/localize/english.js";
import { CFSR, Fault, hex, PC, type CoreModel } from "../architecture.js";
import { Instruction, Op, type Formula, type Operands, type Routine } from "../basic-operations.js";
import { NO_REGISTER } from "../processor.js";

/** An instruction is one of the basic operations, or has a routine of its own. */
export type Decoded = Instruction | Routine;

/** One bit pattern of the instruction set, and how to decode it. */
export interface Encoding {
  /** As the ARMv7-M Architecture Reference Manual heads it. */
  readonly name: string;
  readonly width: number;
  /** An instruction has this encoding if `bits & mask` is `fixed`. */
  readonly mask: number;
  readonly fixed: number;
  /** Gives nothing where the manual says that these bits are something else, or UNDEFINED. */
  decode(bits: number, model: CoreModel): Decoded | undefined;
}

type Letters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Letters<Rest, Found | First>
  : Exclude<Found, "0" | "1" | "." | " ">;

/**
 * `diagram` is the manual's, highest bit first. A digit is fixed, a dot is ignored, and the bits of one letter
 * make one field, in the order in which they stand.
 */
export function encoding<Diagram extends string>(
  name: string,
  diagram: Diagram,
  build: (fields: Record<Letters<Diagram> & string, number>, model: CoreModel) => Decoded | undefined,
): Encoding {
  const symbols = [...diagram.replaceAll(" ", "")];
  const width = symbols.length;
  const where = (test: RegExp): number =>
    symbols.reduce((word, symbol) => (word << 1) | +test.test(symbol), 0);
  return {
    name,
    width,
    mask: where(/[01]/),
    fixed: where(/1/),
    decode(bits, model) {
      const fields: Record<string, number> = {};
      symbols.forEach((symbol, index) => {
        if (symbol >= "A")
          fields[symbol] = ((fields[symbol] ?? 0) << 1) | ((bits >> (width - 1 - index)) & 1);
      });
      return build(fields, model);
    },
  };
}

/** A routine that faults, for bits that are no instruction. */
export const undefinedInstruction =
  (bits: number): Routine =>
  () => {
    throw new Fault(english(str`Undefined instruction ${hex(bits)}.`), CFSR.UNDEFINSTR);
  };

/** A routine that only takes a cycle. */
export const noOperation: Routine = () => 1;

/** A load or store of one register. */
export const access = (op: Op, operands: Operands, routine?: Routine): Instruction =>
  new Instruction(op, { ...operands, cycles: 2 }, routine);

/** An instruction that is one of the basic operations. */
export const basic = (op: Op, operands: Operands): Instruction => new Instruction(op, operands);

/** A routine that only computes, and is common enough to have a formula too. */
export function computing(
  { d = NO_REGISTER, cycles = 1, ...formula }: Formula & Pick<Operands, "d" | "cycles">,
  routine: Routine,
): Decoded {
  const usesPc = d === PC || formula.result.includes(`r${PC}`);
  return usesPc ? routine : new Instruction(Op.ROUTINE, { d, cycles }, routine, { formula });
}

/** `Rd = operation(Rm)`. `result` is its formula. */
export function unary(
  { d, m }: { d: number; m: number },
  operation: (word: number) => number,
  result?: string,
): Decoded {
  const routine: Routine = (_, r) => {
    r[d] = operation(r[m]!);
    return 1;
  };
  return result === undefined ? routine : computing({ d, result }, routine);
}

/** The low `bits` of a value, as a signed number. */
export const signExtend = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);
