import { lowestBit, PC, SP } from "../architecture.js";
import { Instruction, Op, type Block, type Routine } from "../basic-operations.js";
import { branchExchange } from "../exceptions.js";
import { aligned } from "../memory.js";
import { access, type Decoded } from "./encoding.js";

/** Load or store multiple. `list` has a bit for each register. */
interface Transfer {
  base: number;
  list: number;
  /** Decrement before, as PUSH does, and not increment after. */
  descends?: boolean;
  writesBack: boolean;
}

const listed = (list: number): number[] =>
  Array.from({ length: PC + 1 }, (_, register) => register).filter((register) => (list >> register) & 1);

/** An instruction that is no basic operation, and that moves a block of words at `base`. */
export function moving(base: number, block: Block, routine: Routine): Decoded {
  const { loads, registers } = block;
  const isPlain = base !== PC && registers.length > 0 && (loads || !registers.includes(PC));
  return isPlain ? new Instruction(Op.ROUTINE, { n: base }, routine, { block }) : routine;
}

/** Decodes an instruction that stores a list of registers, such as PUSH. */
export function storeMultiple({ base, list, descends, writesBack }: Transfer): Decoded {
  const size = 4 * listed(list).length;
  const start = descends ? 0 - size : 0;
  const change = descends ? start : size;
  const cycles = 1 + (size >> 2);
  const routine: Routine = ({ memory }, r) => {
    let address = aligned((r[base]! + start) | 0, 4);
    for (let rest = list; rest !== 0; rest &= rest - 1) {
      memory.write32(address, r[lowestBit(rest)]!);
      address = (address + 4) | 0;
    }
    if (writesBack) r[base]! += change;
    return cycles;
  };
  const isPush = base === SP && descends && writesBack;
  const block = { loads: false, registers: listed(list), offset: start, change: writesBack ? change : 0 };
  if (!isPush) return moving(base, block, routine);
  return new Instruction(Op.PUSH, { d: size >> 2, n: SP, imm: list, cycles }, routine, { block });
}

/** Decodes an instruction that loads a list of registers, such as POP. */
export function loadMultiple({ base, list, descends, writesBack }: Transfer): Decoded {
  const size = 4 * listed(list).length;
  const start = descends ? 0 - size : 0;
  const step = descends ? start : size;
  const change = writesBack && !(list & (1 << base)) ? step : 0;
  const jumps = (list >> PC) & 1;
  const cycles = 1 + (size >> 2) + 2 * jumps;
  const routine: Routine = (core, r) => {
    const { memory } = core;
    let address = aligned((r[base]! + start) | 0, 4);
    for (let rest = list & ~(1 << PC); rest !== 0; rest &= rest - 1) {
      r[lowestBit(rest)] = memory.read32(address);
      address = (address + 4) | 0;
    }
    const target = jumps === 1 ? memory.read32(address) : 0;
    r[base]! += change;
    if (jumps === 1) branchExchange(core, target);
    return cycles;
  };
  const isOneLoad = change === 4 && list < 1 << SP && base !== SP;
  if (isOneLoad) return access(Op.LDR, { d: lowestBit(list), n: base, step }, routine);
  const isPop = base === SP && change > 0;
  const block = { loads: true, registers: listed(list), offset: start, change };
  if (!isPop) return moving(base, block, routine);
  return new Instruction(Op.POP, { d: size >> 2, n: SP, imm: list, cycles }, routine, { block });
}
