import { english } from "../../../../protocol/support/localize/english.js";
import { Fault, PC } from "../architecture.js";
import type { Routine } from "../basic-operations.js";
import { supervisorCall } from "../exceptions.js";
import { readSpecial, SYSM, writeSpecial } from "../special-registers.js";
import { computing, encoding, noOperation } from "./encoding.js";

const waitForEvent: Routine = (core) => {
  if (core.nvic.event) {
    core.nvic.event = false;
    core.memory.hadEffect = true;
  } else {
    core.state = "waiting-for-event";
    core.attend();
  }
  return 1;
};

const waitForInterrupt: Routine = (core) => {
  core.state = "waiting-for-interrupt";
  core.attend();
  return 1;
};

const sendEvent: Routine = (core) => {
  core.nvic.event = true;
  return 1;
};

/** NOP, YIELD, WFE, WFI and SEV. The other hints, DBG among them, do nothing. */
const HINTS = [noOperation, noOperation, waitForEvent, waitForInterrupt, sendEvent];

/** The 16-bit system instructions that both cores have. */
export const NARROW_SYSTEM = [
  encoding("SVC T1", "1101 1111 ........", () => (core) => {
    supervisorCall(core);
    return 1;
  }),
  encoding("BKPT T1", "1011 1110 ........", () => (core, r) => {
    if (!core.debugEnabled) throw new Fault(english("Breakpoint without a debugger."), 0);
    r[PC]! -= 2;
    core.halted = true;
    core.attend();
    return 1;
  }),
  encoding("CPS T1", "1011 0110 011 d .. I F", ({ d: disable, I, F }) => {
    const routine: Routine = (core) => {
      if (I && core.privileged) writeSpecial(core, SYSM.PRIMASK, disable);
      if (F && core.privileged) writeSpecial(core, SYSM.FAULTMASK, disable);
      return 1;
    };
    const effect = `core.nvic.primask = ${disable === 1};`;
    const unless = "core.unprivileged || core.nvic.isAnyWaiting";
    return I && !F ? computing({ result: "0", effect, unless }, routine) : routine;
  }),
  encoding("NOP, YIELD, WFE, WFI, SEV T1", "1011 1111 hhhh 0000", ({ h }) => HINTS[h] ?? noOperation),
];

/** The 32-bit system instructions that both cores have. */
export const WIDE_SYSTEM = [
  encoding(
    "MSR T1",
    "11110 0 1110 0 . nnnn 10 . 0 F G .. ssssssss",
    ({ n, F, G, s }, { isV7 }) =>
      (core, r) => {
        const value = r[n]!;
        if (s < 4) {
          if (F || !isV7) core.setFlags(value);
          if (F && isV7) core.q = (value >> 27) & 1;
          if (G && isV7) core.ge = (value >> 16) & 15;
        } else if (core.privileged) writeSpecial(core, s, value);
        return isV7 ? 2 : 4;
      },
  ),
  encoding("MRS T1", "11110 0 1111 1 . .... 10 . 0 dddd ssssssss", ({ d, s }, { isV7 }) => {
    const cycles = isV7 ? 2 : 4;
    const routine: Routine = (core, r) => {
      r[d] = s < 8 || s === SYSM.CONTROL || core.privileged ? readSpecial(core, s) : 0;
      return cycles;
    };
    const result = s === SYSM.PRIMASK ? "core.nvic.primask ? 1 : 0" : s === SYSM.IPSR && "core.exception";
    return result ? computing({ d, result, cycles, unless: "core.unprivileged" }, routine) : routine;
  }),
  encoding("DSB, DMB, ISB T1", "11110 0 111 01 1 .... 10 . 0 .... 01oo ....", ({ o }, { isV7 }) =>
    o === 3 ? undefined : computing({ result: "0", cycles: isV7 ? 2 : 4 }, () => (isV7 ? 2 : 4)),
  ),
];

/** The 16-bit system instructions that only the V2's core has. */
export const NARROW_SYSTEM_V7 = [
  encoding("IT T1", "1011 1111 cccc mmmm", ({ c, m }) => (core) => {
    core.it = (c << 4) | m;
    return 1;
  }),
];

/** The 32-bit system instructions that only the V2's core has. */
export const WIDE_SYSTEM_V7 = [
  encoding(
    "NOP, YIELD, WFE, WFI, SEV T2",
    "11110 0 111 01 0 .... 10 . 0 . 000 hhhhhhhh",
    ({ h }) => HINTS[h] ?? noOperation,
  ),
  encoding("CLREX T1", "11110 0 111 01 1 .... 10 . 0 .... 0010 ....", () => (core) => {
    core.exclusive = false;
    return 1;
  }),
];
