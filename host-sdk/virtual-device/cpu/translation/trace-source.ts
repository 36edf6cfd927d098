import { LR, PC, RAM_BASE, SP } from "../architecture.js";
import { finishBasic, Op, type Instruction, type Routine } from "../basic-operations.js";
import { isIt, setsFlagsOutsideItBlock } from "../it-blocks.js";
import type { Memory } from "../memory.js";
import { NO_REGISTER, ZERO } from "../processor.js";
import { bytesMovedBy, isCall, isTranslatable, type Step } from "./step.js";

/** In a trace, N and V are the signs of `n` and `v`, Z is set if `z` is 0, and `c` is a boolean. */
const LOAD_FLAGS = "n = -core.n | 0; z = core.z ^ 1; c = core.c === 1; v = -core.v | 0;";
const STORE_FLAGS = "core.n = n >>> 31; core.z = z === 0 ? 1 : 0; core.c = c ? 1 : 0; core.v = v >>> 31;";

/** EQ, CS, MI, VS, HI, GE, GT and AL. Each odd condition but the last negates the one before it. */
// prettier-ignore
const CONDITIONS = ["z === 0", "c", "n < 0", "v < 0", "c && z !== 0", "(n ^ v) >= 0", "(n ^ v) >= 0 && z !== 0", "true"];
const test = (condition: number): string =>
  `${condition & 1 && condition < 15 ? "!" : ""}(${CONDITIONS[condition >> 1]})`;

/** What each computing operation gives for the operands `a` and `b`, and what it does to C and V. */
// prettier-ignore
const COMPUTATIONS: Partial<Record<Op, (a: string, b: string) => [result: string, flags?: string]>> = {
  [Op.ADD]:  (a, b) => [`(${a} + ${b}) | 0`],
  [Op.SUB]:  (a, b) => [`(${a} - ${b}) | 0`],
  [Op.AND]:  (a, b) => [`${a} & ${b}`],
  [Op.ORR]:  (a, b) => [`${a} | ${b}`],
  [Op.EOR]:  (a, b) => [`${a} ^ ${b}`],
  [Op.ADDS]: (a, b) => [`(${a} + ${b}) | 0`, `c = x >>> 0 < ${a} >>> 0; v = (${a} ^ x) & (${b} ^ x);`],
  [Op.SUBS]: (a, b) => [`(${a} - ${b}) | 0`, `c = ${a} >>> 0 >= ${b} >>> 0; v = (${a} ^ x) & (${a} ^ ${b});`],
  [Op.ANDS]: (a, b) => [`${a} & ${b}`, ""],
  [Op.ORRS]: (a, b) => [`${a} | ${b}`, ""],
  [Op.EORS]: (a, b) => [`${a} ^ ${b}`, ""],
  // These shift by 1 to 32, which is in two steps because JavaScript shifts modulo 32.
  [Op.LSLS]: (a, b) => [`${a} << ${b}`, `c = ${a} << (${b} - 1) < 0;`],
  [Op.LSRS]: (a, b) => [`${a} >>> (${b} - 1) >>> 1`, `c = (${a} >> (${b} - 1) & 1) === 1;`],
  [Op.ASRS]: (a, b) => [`${a} >> (${b} - 1) >> 1`, `c = (${a} >> (${b} - 1) & 1) === 1;`],
  [Op.RORS]: (a, b) => [`${a} >>> ${b} | ${a} << -${b}`, `if ((${b} & 255) !== 0) c = x < 0;`],
  [Op.MULS]: (a, b) => [`Math.imul(${a}, ${b})`, ""],
};

const VIEWS: Record<number, string> = { 1: "Bytes", 2: "Halves", 4: "Words" };
const REGISTERS = Array.from({ length: PC }, (_, register) => register);
const listed = (list: number): number[] => [...REGISTERS, PC].filter((register) => (list >> register) & 1);

/** A load or store that goes over the bus, as a routine. */
function overTheBus({ packed, routine, operands: { n, m, shift, imm } }: Instruction): Routine {
  return (core, r) => {
    r[NO_REGISTER] = r[n]! + (r[m]! << shift) + imm;
    return finishBasic(core, packed, routine);
  };
}

/**
 * Writes the JavaScript that repeats a run of steps. Wherever the program could do otherwise than it was seen to, the
 * code checks, and leaves the core exactly as the interpreter would have it there. Only numbers of the firmware's get
 * into the text.
 */
export class TraceSource {
  /** What the code calls, as `routine0` and so on. */
  readonly routines: Routine[] = [];
  /** From the start to the end of the steps so far. */
  cycles = 0;
  /** Nothing can follow the steps so far. */
  isClosed = false;
  readonly #lines: string[] = [];
  /** Registers that have a copy in a variable. Writes go to both, so leaving needs no care. */
  readonly #copied = new Set<number>();
  #flagsChanged = false;
  #loops = false;

  constructor(
    private readonly memory: Memory,
    private readonly start: number,
  ) {}

  /** Returns false, and closes the trace, if the step is left to the interpreter. */
  add(step: Step): boolean {
    if (!isTranslatable(step)) {
      this.close(step.pc, step.it);
      return false;
    }
    if (step.instruction.op in COMPUTATIONS) this.#compute(step);
    else {
      if (step.it !== 0) this.#leaveIf(test((step.it >> 4) ^ +step.passed), step);
      if (step.passed && !isIt(step.bits)) this.#transfer(step);
    }
    this.cycles += step.cycles;
    return true;
  }

  /** Ends the trace before the instruction at `pc`. */
  close(pc: number, it: number): void {
    if (!this.isClosed) this.#lines.push(this.#leave(`${pc}`, this.cycles, it));
    this.isClosed = true;
  }

  /** The body of a function of `processor` and `routines`, which gives the trace as a function. */
  get text(): string {
    const routines = this.routines.map((_, index) => `routine${index}`).join();
    // A routine that was the last to run has left the flags and PC in the core, and `taken` cycles to add.
    let body = `leave: { afterRoutine: { ${this.#lines.join("\n")} } core.cycles += taken; return; }
      start += used;`;
    if (this.#loops) {
      const ends = `pc !== ${this.start} || it !== 0 || used === 0 || start + ${this.cycles} >= limit`;
      body = `for (;;) { ${body} if (${ends}) break; ${routines && STORE_FLAGS} }`;
    }
    body += `${STORE_FLAGS} r[${PC}] = pc; core.it = it; core.cycles = start;`;
    return `"use strict";
      const core = processor, r = core.operands, [${routines}] = routines;
      const { ramBytes, ramHalves, ramWords, flashBytes, flashHalves, flashWords } = core.memory;
      return function trace() {
        const limit = core.limit;
        let ${REGISTERS.map((register) => `r${register}`).join()}, x, n, z, c, v;
        let start = core.cycles, pc = 0, used = 0, it = 0, taken = 0;
        ${LOAD_FLAGS}
        ${routines ? `try { ${body} } catch (fault) { r[${PC}] = pc; throw fault; }` : body}
      };`;
  }

  #read(register: number): string {
    if (register === ZERO) return "0";
    if (!this.#copied.has(register)) this.#lines.push(`r${register} = r[${register}];`);
    this.#copied.add(register);
    return `r${register}`;
  }

  #write(register: number, value: string): string {
    if (register === NO_REGISTER) return "";
    this.#copied.add(register);
    return `r[${register}] = r${register} = ${value};`;
  }

  #secondOperand({ operands: { m, shift, imm } }: Instruction): string {
    if (m === ZERO) return `(${imm | 0})`;
    const shifted = shift === 0 ? this.#read(m) : `(${this.#read(m)} << ${shift})`;
    return imm === 0 ? shifted : `((${shifted} + ${imm | 0}) | 0)`;
  }

  #leave(pc: string, cycles: number, it: number): string {
    this.#loops ||= pc === `${this.start}` && cycles > 0;
    return `{ pc = ${pc}; used = ${cycles}; ${it === 0 ? "" : `it = ${it};`} break leave; }`;
  }

  /** Before the step. */
  #leaveIf(condition: string, { pc, it }: Step): void {
    this.#lines.push(`if (${condition}) ${this.#leave(`${pc}`, this.cycles, it)}`);
  }

  /** After the step, which took `cycles`. */
  #jumpIf(condition: string, target: string, cycles: number, { itAfter }: Step): void {
    this.#lines.push(`if (${condition}) ${this.#leave(target, this.cycles + cycles, itAfter)}`);
  }

  #compute({ instruction, it, bits }: Step): void {
    const { d, n } = instruction.operands;
    const [result, flags] = COMPUTATIONS[instruction.op]!(this.#read(n), this.#secondOperand(instruction));
    if (it !== 0 && d !== NO_REGISTER) this.#read(d);
    const setsFlags =
      flags !== undefined && !(it !== 0 && bits >>> 16 === 0 && setsFlagsOutsideItBlock(bits));
    const code = setsFlags
      ? `n = z = x = ${result}; ${flags} ${this.#write(d, "x")}`
      : this.#write(d, result);
    this.#lines.push(it === 0 ? code : `if (${test(it >> 4)}) { ${code} }`);
    this.#flagsChanged ||= setsFlags;
  }

  /** Moves data or control. */
  #transfer(step: Step): void {
    const { op, routine } = step.instruction;
    if (isCall(step)) this.#call(step, routine ?? overTheBus(step.instruction));
    else if (op < Op.PUSH) this.#access(step);
    else if (op <= Op.POP) this.#pushOrPop(step);
    else this.#branch(step);
  }

  #access(step: Step): void {
    const { instruction, region } = step;
    const { op } = instruction;
    const { d, n, imm, step: change } = instruction.operands;
    if (op === Op.LDR_LITERAL)
      return void this.#lines.push(this.#write(d, `flashWords[${(((step.pc + 4) & ~3) + imm) >> 2}]`));

    const size = bytesMovedBy(op);
    const [base, { length }] =
      region === "ram" ? [RAM_BASE, this.memory.ramBytes] : [0, this.memory.flashBytes];
    const address = `${this.#read(n)} + ${this.#secondOperand(instruction)}`;
    // Both memories have a size that is a power of two.
    this.#leaveIf(`((x = (${address}) | 0) & ${-length | (size - 1)}) !== ${base}`, step);
    if (change !== 0) this.#lines.push(this.#write(n, `(r${n} + ${change}) | 0`));
    const place = `${region}${VIEWS[size]}[(x & ${length - 1}) >> ${size >> 1}]`;
    this.#lines.push(op < Op.STR ? this.#write(d, place) : `${place} = ${this.#read(d)};`);
  }

  #pushOrPop(step: Step): void {
    const { op, operands } = step.instruction;
    const registers = listed(operands.imm);
    const size = 4 * registers.length;
    const sp = this.#read(SP);
    const lowest = `(${sp} - ${RAM_BASE + (op === Op.PUSH ? size : 0)})`;
    this.#leaveIf(`(${sp} & 3) !== 0 || ${lowest} >>> 0 > ${this.memory.ramBytes.length - size}`, step);
    this.#lines.push(`x = ${lowest} >> 2;`);
    const jumps = op === Op.POP && registers.includes(PC);
    if (jumps) this.#leaveIf(isNoPlainTarget(`pc = ramWords[x + ${registers.length - 1}]`), step);
    registers.forEach((register, index) => {
      const place = `ramWords[x + ${index}]`;
      if (op === Op.PUSH) this.#lines.push(`${place} = ${this.#read(register)};`);
      else if (register !== PC) this.#lines.push(this.#write(register, place));
    });
    this.#lines.push(this.#write(SP, `(${sp} + ${op === Op.PUSH ? -size : size}) | 0`));
    if (jumps) this.#jumpIf(`pc !== ${step.target | 1}`, "pc ^ 1", step.cycles, step);
  }

  #branch(step: Step): void {
    const { op, operands } = step.instruction;
    const { d, n, imm, cycles } = operands;
    if (op < Op.B) {
      const taken = op === Op.B_IF ? test(d) : `(${this.#read(n)} ${op === Op.CBZ ? "===" : "!=="} 0)`;
      if (step.cycles === cycles) this.#jumpIf(`!${taken}`, `${step.next}`, 1, step);
      else this.#jumpIf(taken, `${(step.next + imm) | 0}`, cycles, step);
      return;
    }
    if (op >= Op.BX) this.#leaveIf(isNoPlainTarget(`pc = ${this.#read(n)}`), step);
    if (op === Op.BL || op === Op.BLX) this.#lines.push(this.#write(LR, `${step.next | 1}`));
    if (op >= Op.BX) this.#jumpIf(`pc !== ${step.target | 1}`, "pc ^ 1", cycles, step);
  }

  #call(step: Step, routine: Routine): void {
    if (this.#flagsChanged) this.#lines.push(STORE_FLAGS);
    this.#lines.push(`pc = ${step.pc}; r[${PC}] = ${step.next}; core.cycles = start + ${this.cycles};`);
    this.#lines.push(`taken = routine${this.routines.push(routine) - 1}(core, r);`);
    // A jump by a routine may be an exception's entry or return, of which a trace can assume nothing.
    this.isClosed = step.changedMode || step.target !== step.next;
    const isOtherwise = `taken !== ${step.cycles} || r[${PC}] !== ${step.next} || core.limit !== limit`;
    this.#lines.push(
      this.isClosed ? "break afterRoutine;" : `if (${isOtherwise}) break afterRoutine; ${LOAD_FLAGS}`,
    );
    this.#copied.clear();
    this.#flagsChanged = false;
  }
}

/** As an exception return is, and a jump out of Thumb state. */
const isNoPlainTarget = (target: string): string => `((${target}) & ${(1 << 31) | 1}) !== 1`;
