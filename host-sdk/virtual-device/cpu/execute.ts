import { add, dataProcessing, holds, logical, LSL, shift } from "./alu.js";
import { Fault, LR, PC, SP } from "./architecture.js";
import type { Processor } from "./processor.js";
import { SV_CALL } from "./nvic.js";

/** Runs Thumb instructions until `core.limit`, counting cycles as a Cortex-M0 does. */
// prettier-ignore
export function execute(core: Processor): void {
  const { r, bus } = core;
  const { code } = bus;
  while (core.cycles < core.limit) {
    const pc = r[PC]!;
    const op = pc >>> 1 < code.length ? code[pc >>> 1]! : bus.read(pc, 2);
    r[PC] = pc + 2;
    const d = op & 7;
    const n = (op >> 3) & 7;
    const high = (op >> 8) & 7;
    const imm5 = (op >> 6) & 31;
    let cycles = 1;
    switch (op >> 11) {
      case 0: r[d] = shift(core, LSL, r[n]!, imm5); break;
      case 1: case 2: r[d] = shift(core, op >> 11, r[n]!, imm5 || 32); break;
      case 3: {
        const operand = op & 0x400 ? imm5 & 7 : r[imm5 & 7]!;
        r[d] = op & 0x200 ? add(core, r[n]!, ~operand, 1) : add(core, r[n]!, operand, 0);
        break;
      }
      case 4: r[high] = logical(core, op & 255); break;
      case 5: add(core, r[high]!, ~(op & 255), 1); break;
      case 6: r[high] = add(core, r[high]!, op & 255, 0); break;
      case 7: r[high] = add(core, r[high]!, ~(op & 255), 1); break;
      case 8:
        if (op & 0x400) cycles = highRegisters(core, op);
        else r[d] = dataProcessing(core, imm5 & 15, r[d]!, r[n]!);
        break;
      case 9: r[high] = bus.read(((pc + 4) & ~3) + 4 * (op & 255), 4); cycles = 2; break;
      case 10: case 11: registerOffset(core, (op >> 9) & 7, d, (r[n]! + r[imm5 & 7]!) | 0); cycles = 2; break;
      case 12: bus.write(r[n]! + 4 * imm5, 4, r[d]!); cycles = 2; break;
      case 13: r[d] = bus.read(r[n]! + 4 * imm5, 4); cycles = 2; break;
      case 14: bus.write(r[n]! + imm5, 1, r[d]!); cycles = 2; break;
      case 15: r[d] = bus.read(r[n]! + imm5, 1); cycles = 2; break;
      case 16: bus.write(r[n]! + 2 * imm5, 2, r[d]!); cycles = 2; break;
      case 17: r[d] = bus.read(r[n]! + 2 * imm5, 2); cycles = 2; break;
      case 18: bus.write(r[SP]! + 4 * (op & 255), 4, r[high]!); cycles = 2; break;
      case 19: r[high] = bus.read(r[SP]! + 4 * (op & 255), 4); cycles = 2; break;
      case 20: r[high] = ((pc + 4) & ~3) + 4 * (op & 255); break;
      case 21: r[high] = r[SP]! + 4 * (op & 255); break;
      case 22: case 23: miscellaneous(core, op); break;
      case 24: r[high] = storeMany(core, r[high]!, op & 255); break;
      case 25: {
        const end = loadMany(core, r[high]!, op & 255);
        if (!(op & (1 << high))) r[high] = end;
        break;
      }
      case 26: case 27: {
        const condition = (op >> 8) & 15;
        if (condition === 15) core.raise(SV_CALL);
        else if (condition === 14) undefinedInstruction(op);
        else if (holds(core, condition)) { r[PC] = pc + 4 + ((op << 24) >> 23); cycles = 3; }
        break;
      }
      case 28: r[PC] = pc + 4 + ((op << 21) >> 20); cycles = 3; break;
      case 30: wide(core, op, bus.read(pc + 2, 2)); cycles = 4; break;
      default: undefinedInstruction(op);
    }
    core.cycles += cycles;
  }
}

function undefinedInstruction(op: number): never {
  throw new Fault(`Undefined instruction ${op.toString(16)}`);
}

/** ADD, CMP, MOV, BX and BLX over all sixteen registers. Returns the cycles taken. */
function highRegisters(core: Processor, op: number): number {
  const { r } = core;
  const d = ((op >> 4) & 8) | (op & 7);
  const m = (op >> 3) & 15;
  const a = d === PC ? r[PC]! + 2 : r[d]!;
  const b = m === PC ? r[PC]! + 2 : r[m]!;
  const operation = (op >> 8) & 3;
  if (operation === 1) {
    add(core, a, ~b, 1);
    return 1;
  }
  if (operation === 3) {
    if (op & 0x80) r[LR] = r[PC]! | 1;
    core.branchExchange(b);
    return 3;
  }
  r[d] = operation === 0 ? a + b : b;
  if (d === SP) r[SP]! &= ~3;
  if (d === PC) r[PC]! &= ~1;
  return d === PC ? 3 : 1;
}

/** STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB and LDRSH, in this order. */
function registerOffset({ r, bus }: Processor, operation: number, d: number, address: number): void {
  if (operation < 3) bus.write(address, 4 >> operation, r[d]!);
  else if (operation === 3) r[d] = (bus.read(address, 1) << 24) >> 24;
  else if (operation === 7) r[d] = (bus.read(address, 2) << 16) >> 16;
  else r[d] = bus.read(address, 4 >> (operation - 4));
}

function storeMany(core: Processor, address: number, list: number): number {
  for (; list !== 0; list &= list - 1, address += 4, core.cycles++) {
    core.bus.write(address, 4, core.r[31 - Math.clz32(list & -list)]!);
  }
  return address;
}

function loadMany(core: Processor, address: number, list: number): number {
  for (; list !== 0; list &= list - 1, address += 4, core.cycles++) {
    core.r[31 - Math.clz32(list & -list)] = core.bus.read(address, 4);
  }
  return address;
}

function push(core: Processor, list: number): void {
  let bottom = core.r[SP]!;
  for (let rest = list; rest !== 0; rest &= rest - 1) bottom -= 4;
  storeMany(core, bottom, list);
  core.r[SP] = bottom;
}

function pop(core: Processor, op: number): void {
  const top = (core.r[SP] = loadMany(core, core.r[SP]!, op & 255));
  if (!(op & 0x100)) return;
  core.r[SP] = top + 4;
  core.cycles += 3;
  core.branchExchange(core.bus.read(top, 4));
}

// prettier-ignore
function miscellaneous(core: Processor, op: number): void {
  const { r } = core;
  const d = op & 7;
  const m = r[(op >> 3) & 7]!;
  if ((op & 0xfe00) === 0xb400) return push(core, (op & 255) | ((op & 0x100) << 6));
  if ((op & 0xfe00) === 0xbc00) return pop(core, op);
  switch (op & 0xffc0) {
    case 0xb000: case 0xb040: r[SP]! += 4 * (op & 127); break;
    case 0xb080: case 0xb0c0: r[SP]! -= 4 * (op & 127); break;
    case 0xb200: r[d] = (m << 16) >> 16; break;
    case 0xb240: r[d] = (m << 24) >> 24; break;
    case 0xb280: r[d] = m & 0xffff; break;
    case 0xb2c0: r[d] = m & 255; break;
    case 0xb640: core.writeSpecial(16, op >> 4); break;
    case 0xba00: r[d] = (m << 24) | ((m & 0xff00) << 8) | ((m >> 8) & 0xff00) | (m >>> 24); break;
    case 0xba40: r[d] = ((m & 0x00ff00ff) << 8) | ((m >> 8) & 0x00ff00ff); break;
    case 0xbac0: r[d] = ((m << 24) >> 16) | ((m >> 8) & 255); break;
    default: hintOrBreakpoint(core, op);
  }
}

function hintOrBreakpoint(core: Processor, op: number): void {
  if (op >> 8 === 0xbe && core.debugEnabled) {
    core.r[PC]! -= 2;
    core.halted = true;
  } else if ((op & 0xff0f) !== 0xbf00) undefinedInstruction(op);
  else if (op === 0xbf20) core.state = "waiting-for-event";
  else if (op === 0xbf30) core.state = "waiting-for-interrupt";
  else if (op === 0xbf40) core.nvic.event = true;
  else return;
  core.attend();
}

/** BL, MSR, MRS and the barriers: the only 32-bit instructions of ARMv6-M. */
function wide(core: Processor, first: number, second: number): void {
  const { r } = core;
  const next = (r[PC]! += 2);
  if ((second & 0xd000) === 0xd000) {
    const sign = (first >> 10) & 1;
    const upper = (sign << 2) | ((~((second >> 13) ^ sign) & 1) << 1) | (~((second >> 11) ^ sign) & 1);
    r[LR] = next | 1;
    r[PC] = next + (((upper << 29) | ((first & 0x3ff) << 19) | ((second & 0x7ff) << 8)) >> 7);
  } else if ((first & 0xfff0) === 0xf380) core.writeSpecial(second & 255, r[first & 15]!);
  else if (first === 0xf3ef) r[(second >> 8) & 15] = core.readSpecial(second & 255);
  else if (first !== 0xf3bf) undefinedInstruction(first);
}
