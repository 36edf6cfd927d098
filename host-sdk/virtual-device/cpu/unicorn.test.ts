import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { findUnicorn } from "../../../e2e/support/build-inputs.js";
import { random } from "../../../e2e/support/boards.js";
import { CFSR, CORTEX_M4F, hex, RAM_BASE } from "./architecture.js";
import { encodingsOf } from "./decoder.js";
import { Machine } from "./testing/machine.js";
import { isUnpredictable, matches } from "./testing/unpredictable.js";

const python = findUnicorn();
if (!python) console.warn("The comparison with Unicorn is skipped: install Debian's python3-unicorn.");

const ORACLE = fileURLToPath(new URL("testing/unicorn_oracle.py", import.meta.url));
const FLASH_SIZE = 0x80000;
const FIRST_PROGRAM = 0x1000;
const RAM_SIZE = 0x2000;
/** Unicorn has no exceptions, sleep or system registers: exceptions.test.ts has those. */
const NOT_IN_UNICORN = /^(SVC|BKPT|CPS|NOP|MSR|MRS|IT|Other coprocessors)/;
/** System instructions, then what Unicorn 2.0 takes although the manual says UNDEFINED. */
const LEFT_OUT = [
  "11110.111....... 10.0",
  "11110........... 11.0", // BLX (immediate)
  "11111001 ...0", // Advanced SIMD
  "11111000 ...0 1111", // A store relative to PC
  "11101110 1...... . .... 1011", // Fused multiplies in double precision
];
const ENCODINGS = encodingsOf(CORTEX_M4F);

const next = random(Number(process.env.FC_SEED ?? 1));
const pick = (values) => values[Math.floor(next() * values.length)];
const anyWord = () => ((next() * 0x10000) << 16) | (next() * 0x10000);
const EDGES = [0, 1, -1, 31, 32, 33, 255, 256, 0x7fff, 0x8000, 0x7fffffff, 1 << 31, 0x80008000, 0x7f80ff00];
const integer = () => pick([anyWord, anyWord, () => pick(EDGES), () => anyWord() >> (next() * 32)])();
const pointer = () => RAM_BASE + RAM_SIZE / 4 + (anyWord() & pick([0x7fc, 0x7fc, 0x7ff]));
const operand = () => pick([pointer, pointer, () => anyWord() & 0xfc, integer])();

/** Around zero, the limits of half precision, one, the limits of integers, and infinity. */
const EXPONENTS = [
  0, 0, 1, 2, 64, 102, 103, 112, 113, 126, 127, 127, 128, 142, 143, 150, 157, 158, 159, 191, 254, 255, 255,
];
function single() {
  const fraction = pick([0, 1, 0x400000, 0x7fffff, anyWord(), anyWord(), anyWord() << 12]) & 0x7fffff;
  return (anyWord() & (1 << 31)) | (pick([pick(EXPONENTS), 120 + (anyWord() & 15)]) << 23) | fraction;
}

const nameOf = (bits) => {
  const width = bits >>> 16 ? 32 : 16;
  const fits = (encoding) => encoding.width === width && (bits & encoding.mask) === encoding.fixed;
  return ENCODINGS.find((encoding) => fits(encoding) && encoding.decode(bits, CORTEX_M4F))?.name;
};

function instructionOf({ name, width, mask, fixed }) {
  for (let attempt = 0; attempt < 100_000; attempt++) {
    // Runs of ones and zeros reach PC as an operand, and the smallest and largest immediates.
    const nibble = 15 << pick([0, 8, 12, 16]);
    const free = pick([anyWord(), anyWord() | nibble, anyWord() & ~nibble, anyWord() & anyWord()]);
    const bits = (fixed | (free & ~mask)) & (width === 16 ? 0xffff : -1);
    if (!isUnpredictable(bits) && nameOf(bits) === name) return bits;
  }
  throw new Error(`No instruction is decoded as ${name}.`);
}

/** Runs programs on our core, then on Unicorn's. */
class Comparison {
  machine = new Machine(CORTEX_M4F, FLASH_SIZE, RAM_SIZE);
  ram = Uint8Array.from({ length: RAM_SIZE }, anyWord);
  cases = [];
  free = FIRST_PROGRAM;

  /** Looks for registers with which the program stays within memory. It is left out if there are none. */
  add(program) {
    const start = this.free + pick([0, 2]);
    const end = this.machine.put(start, ...program);
    this.free = (end + 7) & ~3;
    const usesFpu = program.some((bits) => bits >>> 26 === 0b111011);
    // Unicorn 2.0 lets the rounding mode apply to fixed-point numbers, and the manual does not.
    const modes = program.some((bits) => nameOf(bits)?.includes("fixed-point")) ? 0xf7000000 : 0xf7c00000;
    for (let attempt = 0; attempt < 12; attempt++) {
      const r = Array.from({ length: 16 }, attempt === 0 ? integer : operand);
      r[13] = pointer() & ~3;
      r[15] = start;
      const input = {
        r: r.map((word) => word >>> 0),
        s: Array.from({ length: usesFpu ? 32 : 0 }, () => single() >>> 0),
        apsr: (anyWord() & 0xf80f0000) >>> 0,
        fpscr: (anyWord() & pick([0xf0000000, modes])) >>> 0,
        end,
        count: program.length === 1 ? 1 : 0,
      };
      if (this.#run(input, program.length)) return void this.cases.push({ program, input });
    }
  }

  #run(input, steps) {
    const { machine } = this;
    const { core } = machine;
    core.reset();
    machine.ram.set(this.ram);
    core.r.set(input.r);
    core.xpsr = input.apsr | (1 << 24);
    core.fpu.s.set(input.s);
    Object.assign(core.fpu, { cpacr: 0xf00000, fpscr: input.fpscr, contextActive: true });
    machine.faults = [];
    while (steps-- > 0 && machine.faults.length === 0) machine.step();
    if (core.cfsr & (CFSR.UNDEFINSTR | CFSR.NOCP)) return "undefined";
    if (machine.faults.length > 0 || !core.thumb || core.r[13] & 3) return undefined;
    return {
      r: [...new Uint32Array(core.r)],
      s: [...new Uint32Array(core.fpu.s)].slice(0, input.s.length),
      apsr: core.apsr >>> 0,
      fpscr: core.fpu.fpscr >>> 0,
      ram: crc32(machine.ram),
    };
  }

  differences() {
    const cases = this.cases.map(({ input }) => input);
    const flash = Buffer.from(this.machine.flash).toString("base64");
    const job = JSON.stringify({ flash, ram: [...this.ram], ramBase: RAM_BASE, cases });
    const answers = JSON.parse(execFileSync(python, [ORACLE], { input: job, maxBuffer: 2 ** 28 }));
    return this.cases.flatMap(({ program, input }, index) => {
      const ours = this.#run(input, program.length);
      const theirs = answers[index];
      if (!ours || JSON.stringify(ours) === JSON.stringify(theirs)) return [];
      const name = program.map((bits) => `${hex(bits)} ${nameOf(bits)}`).join("; ");
      return [`${name}: ${describeDifference(input, ours, theirs)}`];
    });
  }
}

function describeDifference(input, ours, theirs) {
  if (ours === "undefined" || typeof theirs === "string")
    return `we have ${ours.r ? "a result" : ours}, Unicorn ${theirs.r ? "a result" : theirs}`;
  const named = (state) => ({
    ...Object.fromEntries([
      ...state.r.map((word, n) => [`r${n}`, word]),
      ...state.s.map((word, n) => [`s${n}`, word]),
    ]),
    apsr: state.apsr,
    fpscr: state.fpscr,
    ram: state.ram,
  });
  const [before, a, b] = [input, ours, theirs].map(named);
  const differing = Object.keys(a).filter((key) => a[key] !== b[key]);
  return differing
    .map((key) => `${key} from ${hex(before[key])} to ${hex(a[key])}, not ${hex(b[key])}`)
    .join(", ");
}

const comparable = ENCODINGS.filter(({ name }) => !NOT_IN_UNICORN.test(name));

test.skipIf(!python)("every encoding does what it does in Unicorn", () => {
  const comparison = new Comparison();
  for (const encoding of comparable) {
    const isFamily = /^(Data processing|Parallel|V[^M]|VML|VMUL|LDR, )/.test(encoding.name);
    const before = comparison.cases.length;
    for (let count = isFamily ? 250 : 40; count > 0; count--) comparison.add([instructionOf(encoding)]);
    expect(comparison.cases.length - before, encoding.name).toBeGreaterThan(10);
  }
  expect(comparison.differences()).toEqual([]);
});

test.skipIf(!python)("random bits are an instruction here exactly if they are one in Unicorn", () => {
  const comparison = new Comparison();
  while (comparison.cases.length < 6000) {
    const prefix = pick([0xe8, 0xea, 0xec, 0xee, 0xf0, 0xf2, 0xf8, 0xfa, 0xfa]) | (anyWord() & 1);
    const often = pick([0, 0, 0xf000]);
    const isCoprocessor = prefix >> 2 === 0b111011;
    let bits = (prefix << 24) | (anyWord() >>> 8) | often;
    if (isCoprocessor) bits = (bits & ~0xe00) | 0xa00;
    if (!isUnpredictable(bits) && !LEFT_OUT.some((diagram) => matches(bits, diagram))) comparison.add([bits]);
  }
  expect(comparison.differences()).toEqual([]);
});

test.skipIf(!python)("IT blocks skip the same instructions, and set the same flags, as in Unicorn", () => {
  const comparison = new Comparison();
  const straight = comparable.filter(
    ({ name }) => !/^(B |BL|BX|CB|TB|LD|ST|POP|V[LM]|DSB|CLREX|(ADD|MOV) \(register\))/.test(name),
  );
  const narrow = straight.filter(({ width }) => width === 16);
  for (let count = 0; count < 1500; count++) {
    const mask = 1 + Math.floor(next() * 15);
    const length = 4 - Math.log2(mask & -mask);
    const it = 0xbf00 | (Math.floor(next() * 14) << 4) | mask;
    // One more follows the block, to show that it has ended.
    const rest = Array.from({ length: length + 1 }, () => instructionOf(pick(pick([straight, narrow]))));
    comparison.add([it, ...rest]);
  }
  expect(comparison.cases.length).toBeGreaterThan(1400);
  expect(comparison.differences()).toEqual([]);
});
