import { english, str } from "../../../protocol/support/localize/english.js";
import {
  BUS_FAULT,
  CFSR,
  Fault,
  HARD_FAULT,
  hex,
  LR,
  MEM_MANAGE,
  PC,
  SP,
  SV_CALL,
  USAGE_FAULT,
} from "./architecture.js";
import { CCR, type Processor } from "./processor.js";

/** A frame holds these and xPSR. An extended one goes on with S0 to S15, FPSCR and a spare word. */
const FRAME_REGISTERS = [0, 1, 2, 3, 12, LR, PC];
const FRAME = { XPSR: 0x1c, S0: 0x20, FPSCR: 0x60, BASIC_SIZE: 0x20, EXTENDED_SIZE: 0x68 };
/** In the stacked xPSR: a word was skipped to align the frame. */
const PADDED = 1 << 9;
const EXC_RETURN = { ALWAYS: 0xffffffe1 | 0, PROCESS_STACK: 4, THREAD: 8, BASIC_FRAME: 16 };
const HFSR_FORCED = 1 << 30;

const entryCycles = (core: Processor): number => (core.model.isV7 ? 12 : 16);

/** The manual's ExceptionEntry. `r[PC]` is where the handler will return to. */
export function enterException(core: Processor, exception: number): void {
  pushStack(core);
  takeException(core, exception);
}

/** The manual's BXWritePC: a jump that may also end an exception. */
export function branchExchange(core: Processor, target: number): void {
  if (target >> 28 === -1 && core.exception !== 0) returnFromException(core, target);
  else core.jump(target);
}

/** SVC cannot wait: if it may not run now, it is a HardFault. */
export function supervisorCall(core: Processor): void {
  if (core.nvic.preempts(SV_CALL)) enterException(core, SV_CALL);
  else takeFault(core, new Fault(english("SVC while its handler may not run."), 0), core.r[PC]! - 2);
}

/** Enters the fault's own handler if that is enabled and may run, or else HardFault's, or else locks up. */
export function takeFault(core: Processor, fault: Fault, pc: number): void {
  const { nvic } = core;
  core.cfsr |= fault.status;
  if (fault.status & CFSR.BFARVALID) core.bfar = core.memory.lastBusAddress;
  let handler = handlerOf(fault);
  if (handler === HARD_FAULT || !nvic.enabled.has(handler) || !nvic.preempts(handler)) {
    handler = HARD_FAULT;
    core.hfsr |= HFSR_FORCED;
  }
  const lockedUp = !nvic.preempts(handler) || !enterFaultHandler(core, handler);
  if (lockedUp) core.state = "locked-up";
  core.attend();
  core.onFault?.({ message: fault.message, pc: pc >>> 0, lockedUp });
}

function handlerOf({ status }: Fault): number {
  if (status & 0xff) return MEM_MANAGE;
  if (status & 0xff00) return BUS_FAULT;
  return status ? USAGE_FAULT : HARD_FAULT;
}

function enterFaultHandler(core: Processor, handler: number): boolean {
  if (!succeeds(() => pushStack(core))) {
    core.cfsr |= CFSR.STKERR;
    // A handler has the main stack, so it can do without a broken process stack.
    if (!core.usesProcessStack) return false;
    core.r[LR] = exceptionReturnCode(core);
  }
  return succeeds(() => takeException(core, handler));
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}

function exceptionReturnCode(core: Processor): number {
  const frame = core.fpu.contextActive ? 0 : EXC_RETURN.BASIC_FRAME;
  const mode = core.exception === 0 ? EXC_RETURN.THREAD : 0;
  return EXC_RETURN.ALWAYS | frame | mode | (core.usesProcessStack ? EXC_RETURN.PROCESS_STACK : 0);
}

/** Floating-point registers are always stacked at once, which a program cannot tell from lazy stacking but by FPCCR. */
function pushStack(core: Processor): void {
  const { r, memory, fpu } = core;
  const extended = fpu.contextActive;
  const padding = extended || core.ccr & CCR.STKALIGN ? r[SP]! & 4 : 0;
  const frame = (r[SP]! - padding - (extended ? FRAME.EXTENDED_SIZE : FRAME.BASIC_SIZE)) | 0;
  for (let slot = 0; slot < FRAME_REGISTERS.length; slot++)
    memory.write32(frame + 4 * slot, r[FRAME_REGISTERS[slot]!]!);
  memory.write32(frame + FRAME.XPSR, core.xpsr | (padding ? PADDED : 0));
  if (extended) {
    for (let index = 0; index < 16; index++) memory.write32(frame + FRAME.S0 + 4 * index, fpu.s[index]!);
    memory.write32(frame + FRAME.FPSCR, fpu.fpscr);
  }
  r[SP] = frame;
  r[LR] = exceptionReturnCode(core);
}

function takeException(core: Processor, exception: number): void {
  core.jump(core.memory.read32((core.vtor + 4 * exception) | 0));
  core.usesProcessStack = core.fpu.contextActive = core.exclusive = false;
  core.it = 0;
  core.exception = exception;
  core.nvic.activate(exception);
  core.state = "running";
  core.cycles += entryCycles(core);
}

function returnFromException(core: Processor, code: number): void {
  const { nvic } = core;
  if (!isValidReturn(core, code))
    throw new Fault(english(str`Exception return with the code ${hex(code)}.`), CFSR.INVPC);
  nvic.deactivate(core.exception);
  core.usesProcessStack = (code & EXC_RETURN.PROCESS_STACK) !== 0;
  popStack(core, (code & EXC_RETURN.BASIC_FRAME) === 0);
  core.exclusive = false;
  core.cycles += entryCycles(core);
  if (core.exception === 0 && core.sleepsOnExit) core.state = "waiting-for-interrupt";
  if (core.state !== "running" || !core.thumb || nvic.isAnyWaiting) core.attend();
}

function isValidReturn(core: Processor, code: number): boolean {
  const always = EXC_RETURN.ALWAYS | (core.model.isV7 ? 0 : EXC_RETURN.BASIC_FRAME);
  if ((code & (always | 2)) !== always) return false;
  const isNested = core.nvic.active.hasOtherThan(core.exception);
  if (code & EXC_RETURN.THREAD) return !isNested || (core.ccr & CCR.NONBASETHRDENA) !== 0;
  return isNested && (code & EXC_RETURN.PROCESS_STACK) === 0;
}

function popStack(core: Processor, extended: boolean): void {
  const { r, memory, fpu } = core;
  const frame = r[SP]!;
  for (let slot = 0; slot < FRAME_REGISTERS.length; slot++)
    r[FRAME_REGISTERS[slot]!] = memory.read32(frame + 4 * slot);
  r[PC]! &= ~1;
  const xpsr = memory.read32(frame + FRAME.XPSR);
  if (extended) {
    for (let index = 0; index < 16; index++) fpu.s[index] = memory.read32(frame + FRAME.S0 + 4 * index);
    fpu.fpscr = memory.read32(frame + FRAME.FPSCR);
  }
  fpu.contextActive = extended;
  r[SP] = frame + (extended ? FRAME.EXTENDED_SIZE : FRAME.BASIC_SIZE) + (xpsr & PADDED ? 4 : 0);
  core.xpsr = xpsr;
  core.exception = xpsr & 63;
}
