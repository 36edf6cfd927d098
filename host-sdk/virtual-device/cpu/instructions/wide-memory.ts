import { PC } from "../architecture.js";
import { Op, type Operands, type Routine } from "../basic-operations.js";
import { branchExchange } from "../exceptions.js";
import { aligned, type Memory } from "../memory.js";
import type { Processor } from "../processor.js";
import { lowHalf, signedByte } from "./alu.js";
import { access, encoding, noOperation, type Decoded } from "./encoding.js";
import { loadMultiple, moving, storeMultiple } from "./register-lists.js";

/** What is moved: the sign bit and the two size bits of an encoding, together. */
const BYTE = 0b000;
const HALFWORD = 0b001;
const WORD = 0b010;
const SIGNED_BYTE = 0b100;
const SIGNED_HALFWORD = 0b101;

function read(memory: Memory, type: number, address: number): number {
  if (type === WORD) return memory.read32(address);
  if (type === BYTE) return memory.read8(address);
  if (type === HALFWORD) return memory.read16(address);
  return type === SIGNED_BYTE ? signedByte(memory.read8(address)) : lowHalf(memory.read16(address));
}

function write(memory: Memory, type: number, address: number, value: number): void {
  if (type === WORD) memory.write32(address, value);
  else if (type === BYTE) memory.write8(address, value);
  else memory.write16(address, value);
}

/** Finishes a load, which is a jump if it is to PC. Returns the cycles taken. */
function deliver(core: Processor, t: number, value: number): number {
  if (t !== PC) core.r[t] = value;
  else branchExchange(core, value);
  return t !== PC ? 2 : 5;
}

/**
 * Gives nothing for a type that cannot be loaded. A narrow load to PC is PLD, PLI or a reserved hint. `operands` say
 * how a basic operation can do without the routine.
 */
function load(
  type: number,
  t: number,
  operands: Operands | undefined,
  routine: Routine,
): Decoded | undefined {
  if (![BYTE, HALFWORD, WORD, SIGNED_BYTE, SIGNED_HALFWORD].includes(type)) return undefined;
  if (t === PC) return type === WORD ? routine : noOperation;
  const op = [Op.LDRB, Op.LDRH, Op.LDR][type];
  return op !== undefined && operands
    ? access(op, { ...operands, d: t }, operands.step ? routine : undefined)
    : routine;
}

function store(type: number, t: number, operands: Operands, routine?: Routine): Decoded | undefined {
  const op = [Op.STRB, Op.STRH, Op.STR][type];
  return op && operands.n !== PC ? access(op, { ...operands, d: t }, routine) : undefined;
}

const signed = (U: number, offset: number): number => (U ? offset : 0 - offset);

const loadExclusive =
  (type: number, t: number, n: number, offset: number): Routine =>
  (core, r) => {
    r[t] = read(core.memory, type, aligned((r[n]! + offset) | 0, 1 << type));
    core.exclusive = true;
    return 2;
  };

const storeExclusive =
  (type: number, d: number, t: number, n: number, offset: number): Routine =>
  (core, r) => {
    const address = aligned((r[n]! + offset) | 0, 1 << type);
    if (core.exclusive) write(core.memory, type, address, r[t]!);
    r[d] = core.exclusive ? 0 : 1;
    core.exclusive = false;
    return 2;
  };

/**
 * The 32-bit loads and stores. In the diagrams, `y` is the type; P applies the offset before the access, U adds it,
 * and W writes the address back. With no MPU, LDRT, STRT and their kin are the plain instructions.
 */
export const WIDE_LOADS_AND_STORES = [
  encoding(
    "LDR, LDRB, LDRH, LDRSB, LDRSH (literal)",
    "11111 00 y U yy 1 1111 tttt iiiiiiiiiiii",
    ({ y, U, t, i }) => {
      const offset = signed(U, i);
      if (y === WORD && t !== PC) return access(Op.LDR_LITERAL, { d: t, imm: offset });
      return load(y, t, undefined, (core, r) =>
        deliver(core, t, read(core.memory, y, ((r[PC]! & ~3) + offset) | 0)),
      );
    },
  ),
  encoding(
    "LDR, LDRB, LDRH, LDRSB, LDRSH (12-bit immediate)",
    "11111 00 y 1 yy 1 nnnn tttt iiiiiiiiiiii",
    ({ y, n, t, i }) =>
      load(y, t, { n, imm: i }, (core, r) => deliver(core, t, read(core.memory, y, (r[n]! + i) | 0))),
  ),
  encoding(
    "LDR, LDRB, LDRH, LDRSB, LDRSH (8-bit immediate)",
    "11111 00 y 0 yy 1 nnnn tttt 1 P U W iiiiiiii",
    ({ y, n, t, P, U, W, i }) => {
      if (!P && !W) return undefined;
      const offset = signed(U, i);
      return load(y, t, { n, imm: P ? offset : 0, step: W ? offset : 0 }, (core, r) => {
        const value = read(core.memory, y, (r[n]! + (P ? offset : 0)) | 0);
        if (W) r[n]! += offset;
        return deliver(core, t, value);
      });
    },
  ),
  encoding(
    "LDR, LDRB, LDRH, LDRSB, LDRSH (register)",
    "11111 00 y 0 yy 1 nnnn tttt 0 00000 ii mmmm",
    ({ y, n, t, i, m }) =>
      load(y, t, { n, m, shift: i }, (core, r) =>
        deliver(core, t, read(core.memory, y, (r[n]! + (r[m]! << i)) | 0)),
      ),
  ),

  encoding(
    "STR, STRB, STRH (12-bit immediate)",
    "11111 00 0 1 yy 0 nnnn tttt iiiiiiiiiiii",
    ({ y, n, t, i }) => store(y, t, { n, imm: i }),
  ),
  encoding(
    "STR, STRB, STRH (8-bit immediate)",
    "11111 00 0 0 yy 0 nnnn tttt 1 P U W iiiiiiii",
    ({ y, n, t, P, U, W, i }) => {
      const offset = signed(U, i);
      if (!W) return P ? store(y, t, { n, imm: offset }) : undefined;
      return store(y, t, { n, imm: P ? offset : 0, step: offset }, ({ memory }, r) => {
        write(memory, y, (r[n]! + (P ? offset : 0)) | 0, r[t]!);
        r[n]! += offset;
        return 2;
      });
    },
  ),
  encoding("STR, STRB, STRH (register)", "11111 00 0 0 yy 0 nnnn tttt 0 00000 ii mmmm", ({ y, n, t, i, m }) =>
    store(y, t, { n, m, shift: i }),
  ),

  encoding(
    "LDRD (immediate, literal) T1",
    "11101 00 P U 1 W 1 nnnn tttt uuuu iiiiiiii",
    ({ P, U, W, n, t, u: t2, i }) => {
      if (!P && !W) return undefined;
      const offset = signed(U, 4 * i);
      const block = { loads: true, registers: [t, t2], offset: P ? offset : 0, change: W ? offset : 0 };
      const routine: Routine = ({ memory }, r) => {
        const base = n === PC ? r[PC]! & ~3 : r[n]!;
        const address = aligned((base + (P ? offset : 0)) | 0, 4);
        const first = memory.read32(address);
        r[t2] = memory.read32((address + 4) | 0);
        r[t] = first;
        if (W) r[n] = base + offset;
        return 3;
      };
      // The manual calls these UNPREDICTABLE.
      return t === PC || t2 === PC || t === t2 || (W && (n === t || n === t2))
        ? routine
        : moving(n, block, routine);
    },
  ),
  encoding(
    "STRD (immediate) T1",
    "11101 00 P U 1 W 0 nnnn tttt uuuu iiiiiiii",
    ({ P, U, W, n, t, u: t2, i }) => {
      if (!P && !W) return undefined;
      const offset = signed(U, 4 * i);
      const block = { loads: false, registers: [t, t2], offset: P ? offset : 0, change: W ? offset : 0 };
      return moving(n, block, ({ memory }, r) => {
        const address = aligned((r[n]! + (P ? offset : 0)) | 0, 4);
        memory.write32(address, r[t]!);
        memory.write32((address + 4) | 0, r[t2]!);
        if (W) r[n]! += offset;
        return 3;
      });
    },
  ),

  encoding("LDREX T1", "11101 00 0 0 1 0 1 nnnn tttt 1111 iiiiiiii", ({ n, t, i }) =>
    loadExclusive(WORD, t, n, 4 * i),
  ),
  encoding("LDREXB, LDREXH T1", "11101 00 0 1 1 0 1 nnnn tttt 1111 010 y 1111", ({ n, t, y }) =>
    loadExclusive(y, t, n, 0),
  ),
  encoding("STREX T1", "11101 00 0 0 1 0 0 nnnn tttt dddd iiiiiiii", ({ n, t, d, i }) =>
    storeExclusive(WORD, d, t, n, 4 * i),
  ),
  encoding("STREXB, STREXH T1", "11101 00 0 1 1 0 0 nnnn tttt 1111 010 y dddd", ({ n, t, y, d }) =>
    storeExclusive(y, d, t, n, 0),
  ),

  encoding("STM T2", "11101 00 010 W 0 nnnn llllllllllllllll", ({ W, n, l }) =>
    storeMultiple({ base: n, list: l, writesBack: W === 1 }),
  ),
  encoding("LDM T2, POP T2", "11101 00 010 W 1 nnnn llllllllllllllll", ({ W, n, l }) =>
    loadMultiple({ base: n, list: l, writesBack: W === 1 }),
  ),
  encoding("STMDB T1, PUSH T2", "11101 00 100 W 0 nnnn llllllllllllllll", ({ W, n, l }) =>
    storeMultiple({ base: n, list: l, descends: true, writesBack: W === 1 }),
  ),
  encoding("LDMDB T1", "11101 00 100 W 1 nnnn llllllllllllllll", ({ W, n, l }) =>
    loadMultiple({ base: n, list: l, descends: true, writesBack: W === 1 }),
  ),
];
