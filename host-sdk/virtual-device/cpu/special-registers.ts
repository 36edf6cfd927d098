import { HARD_FAULT, NMI } from "./architecture.js";
import type { Processor } from "./processor.js";

/** The SYSm numbers of MRS and MSR. Those below 8 are views of xPSR. */
export const SYSM = {
  IPSR: 5,
  MSP: 8,
  PSP: 9,
  PRIMASK: 16,
  BASEPRI: 17,
  BASEPRI_MAX: 18,
  FAULTMASK: 19,
  CONTROL: 20,
};

/** What MRS reads from a special register. */
export function readSpecial(core: Processor, register: number): number {
  if (register < 8) return (register & 4 ? 0 : core.apsr) | (register & 1 ? core.exception : 0);
  switch (register) {
    case SYSM.MSP:
    case SYSM.PSP:
      return core.stackPointer(register === SYSM.PSP);
    case SYSM.PRIMASK:
      return +core.nvic.primask;
    case SYSM.BASEPRI:
    case SYSM.BASEPRI_MAX:
      return core.nvic.basepri;
    case SYSM.FAULTMASK:
      return +core.nvic.faultmask;
    case SYSM.CONTROL:
      return +core.unprivileged | (+core.usesProcessStack << 1) | (+core.fpu.contextActive << 2);
    default:
      return 0;
  }
}

/** For the registers from MSP on. */
export function writeSpecial(core: Processor, register: number, value: number): void {
  const { nvic } = core;
  if (register === SYSM.MSP || register === SYSM.PSP) core.setStackPointer(register === SYSM.PSP, value);
  else if (register === SYSM.PRIMASK) nvic.primask = (value & 1) === 1;
  else if (register === SYSM.CONTROL) writeControl(core, value);
  else if (core.model.isV7) writeV7Mask(core, register, value);
  core.memory.hadEffect = true;
  if (nvic.isAnyWaiting) core.attend();
}

function writeControl(core: Processor, value: number): void {
  if (core.exception === 0) core.usesProcessStack = (value & 2) !== 0;
  if (!core.model.isV7) return;
  core.unprivileged = (value & 1) !== 0;
  core.fpu.contextActive = (value & 4) !== 0;
}

function writeV7Mask({ nvic, exception }: Processor, register: number, value: number): void {
  const priority = value & nvic.priorityMask;
  if (register === SYSM.BASEPRI) nvic.basepri = priority;
  else if (register === SYSM.BASEPRI_MAX) {
    if (priority !== 0 && (nvic.basepri === 0 || priority < nvic.basepri)) nvic.basepri = priority;
  } else if (register === SYSM.FAULTMASK) {
    if ((value & 1) === 0) nvic.faultmask = false;
    else if (exception !== NMI && exception !== HARD_FAULT) nvic.faultmask = true;
  }
}
