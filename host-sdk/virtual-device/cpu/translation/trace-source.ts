import { LR, PC, RAM_BASE } from "../architecture.js";
import { Op, type Block, type Instruction, type Routine } from "../basic-operations.js";
import { isIt, setsFlagsOutsideItBlock } from "../it-blocks.js";
import type { Memory } from "../memory.js";
import { NO_REGISTER, ZERO } from "../processor.js";
import { LOAD_FLAGS, STORE_FLAGS, type Trace } from "./linking.js";
import { bytesMovedBy, isCall, isTranslatable, type Step } from "./step.js";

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

/**
 * Writes the JavaScript that repeats a run of steps. Wherever the program could do otherwise than it was seen to, the
 * code checks, and leaves the core exactly as the interpreter would have it there. Only numbers of the firmware's get
 * into the text.
 */
export class TraceSource {
  /** From the start to the end of the steps so far. */
  cycles = 0;
  /** Nothing can follow the steps so far. */
  isClosed = false;
  readonly #lines: string[] = [];
  /** Registers that have a copy in a variable. Writes go to both, so leaving needs no care. */
  readonly #copied = new Set<number>();
  /** The copies that are made before the first routine is called. A loop makes them only once. */
  readonly #firstCopies: string[] = [];
  readonly #routines = new Map<string, Routine>();
  /** The core's flags are behind. The trace before this one may have left them so. */
  #flagsChanged = true;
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
    const { op, shortCut, operands } = step.instruction;
    // What takes one cycle takes as long whether it runs or not.
    if (op in COMPUTATIONS || (shortCut.formula && operands.cycles === 1)) this.#compute(step);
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

  /** Call it once the trace is closed. */
  get trace(): Trace {
    const { start, cycles } = this;
    const steps = this.#lines.join("\n");
    const loop = `const last = room - ${cycles} | 0; for (;;) { ${steps} }`;
    const text = this.#firstCopies.join("") + (this.#loops ? loop : steps);
    return { start, cycles, text, routines: this.#routines };
  }

  #read(register: number): string {
    if (register === ZERO) return "0";
    const copies = this.#routines.size === 0 ? this.#firstCopies : this.#lines;
    if (!this.#copied.has(register)) copies.push(`r${register} = r[${register}];`);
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
    const loops = pc === `${this.start}` && cycles > 0 && it === 0 && this.#routines.size === 0;
    this.#loops ||= loops;
    const again = loops ? `if ((x = spent + ${cycles} | 0) < last) { spent = x; continue; }` : "";
    return `{ ${again} pc = ${pc}; used = ${cycles}; ${it === 0 ? "" : `it = ${it};`} break leave; }`;
  }

  /** Before the step. */
  #leaveIf(condition: string, { pc, it }: Step): void {
    this.#lines.push(`if (${condition}) ${this.#leave(`${pc}`, this.cycles, it)}`);
  }

  /** After the step, which took `cycles`. */
  #jumpIf(condition: string, target: string, cycles: number, { itAfter }: Step): void {
    this.#lines.push(`if (${condition}) ${this.#leave(target, this.cycles + cycles, itAfter)}`);
  }

  #formula(instruction: Instruction): [result: string, flags?: string] {
    const {
      op,
      operands,
      shortCut: { formula },
    } = instruction;
    if (!formula) return COMPUTATIONS[op]!(this.#read(operands.n), this.#secondOperand(instruction));
    return [
      formula.result.replace(/\br(\d+)/g, (_, register) => this.#read(Number(register))),
      formula.flags,
    ];
  }

  #compute(step: Step): void {
    const { instruction, it, bits } = step;
    const { d } = instruction.operands;
    const { unless, effect = "" } = instruction.shortCut.formula ?? {};
    if (unless) this.#leaveIf(unless, step);
    const [result, flags] = this.#formula(instruction);
    if (it !== 0 && d !== NO_REGISTER) this.#read(d);
    const setsFlags =
      flags !== undefined && !(it !== 0 && bits >>> 16 === 0 && setsFlagsOutsideItBlock(bits));
    const code = setsFlags
      ? `n = z = x = ${result}; ${flags} ${this.#write(d, "x")}`
      : this.#write(d, result) + effect;
    this.#lines.push(it === 0 ? code : `if (${test(it >> 4)}) { ${code} }`);
    this.#flagsChanged ||= setsFlags;
  }

  /** What may take more than a cycle. */
  #transfer(step: Step): void {
    const { op, routine, shortCut } = step.instruction;
    if (isCall(step) && routine) this.#call(step, routine);
    else if (isCall(step)) this.#accessBus(step);
    else if (shortCut.formula) this.#compute(step);
    else if (shortCut.block) this.#moveBlock(step, shortCut.block);
    else if (op < Op.PUSH) this.#access(step);
    else this.#branch(step);
  }

  #address(instruction: Instruction): string {
    const { n, m, imm } = instruction.operands;
    return m !== ZERO || imm !== 0
      ? `${this.#read(n)} + ${this.#secondOperand(instruction)} | 0`
      : this.#read(n);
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
    // Both memories have a size that is a power of two.
    this.#leaveIf(`((x = ${this.#address(instruction)}) & ${-length | (size - 1)}) !== ${base}`, step);
    if (change !== 0) this.#lines.push(this.#write(n, `(r${n} + ${change}) | 0`));
    const place = `${region}${VIEWS[size]}[(x & ${length - 1}) >> ${size >> 1}]`;
    this.#lines.push(op < Op.STR ? this.#write(d, place) : `${place} = ${this.#read(d)};`);
  }

  #moveBlock(step: Step, { loads, registers, offset, change }: Block): void {
    const { n } = step.instruction.operands;
    const base = this.#read(n);
    const room = this.memory.ramBytes.length - 4 * registers.length;
    this.#leaveIf(`((x = ${base} - ${RAM_BASE - offset} | 0) & ${(1 << 31) | 3}) !== 0 || x > ${room}`, step);
    this.#lines.push("x >>= 2;");
    const jumps = registers.includes(PC);
    if (jumps) this.#leaveIf(isNoPlainTarget(`ramWords[x + ${registers.length - 1}]`), step);
    registers.forEach((register, index) => {
      const place = index === 0 ? "ramWords[x]" : `ramWords[x + ${index}]`;
      if (!loads) this.#lines.push(`${place} = ${this.#read(register)};`);
      else if (register !== PC) this.#lines.push(this.#write(register, place));
    });
    if (change !== 0) this.#lines.push(this.#write(n, `(${base} + ${change}) | 0`));
    if (jumps) this.#jumpIf(`pc !== ${step.target}`, "pc", step.cycles, step);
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
    if (op >= Op.BX) this.#leaveIf(isNoPlainTarget(this.#read(n)), step);
    if (op === Op.BL || op === Op.BLX) this.#lines.push(this.#write(LR, `${step.next | 1}`));
    if (op >= Op.BX) this.#jumpIf(`pc !== ${step.target}`, "pc", cycles, step);
  }

  /** What is called may fault, or look at the time. */
  #beforeCall({ pc, next }: Step): void {
    this.#lines.push(`pc = ${pc}; r[${PC}] = ${next}; core.cycles = start + (spent + ${this.cycles} | 0);`);
  }

  /** A peripheral changes no register, unless it also has the core attend to that. */
  #accessBus(step: Step): void {
    const { op, operands } = step.instruction;
    const [bits, address] = [8 * bytesMovedBy(op), this.#address(step.instruction)];
    this.#beforeCall(step);
    if (op < Op.STR) this.#lines.push(this.#write(operands.d, `memory.read${bits}(${address}) | 0`));
    else this.#lines.push(`memory.write${bits}(${address}, ${this.#read(operands.d)});`);
    this.#lines.push(
      `if (core.limit !== limit) { room = 0; used = ${this.cycles + step.cycles}; break leave; }`,
    );
  }

  #call(step: Step, routine: Routine): void {
    const name = `routine${this.start}_${this.#routines.size}`;
    this.#routines.set(name, routine);
    if (this.#flagsChanged) this.#lines.push(STORE_FLAGS);
    this.#beforeCall(step);
    this.#lines.push(`taken = ${name}(core, r);`);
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

/** As an exception return is, and a jump out of Thumb state. It leaves the address in `pc`. */
const isNoPlainTarget = (target: string): string => `((pc = ${target} ^ 1) & ${(1 << 31) | 1}) !== 0`;
