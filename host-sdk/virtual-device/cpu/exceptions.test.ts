import { describe, expect, test } from "vitest";
import { CFSR, CORTEX_M0, CORTEX_M4F, LR, PC, RAM_BASE, SP } from "./architecture.js";
import { encodingsOf } from "./decoder.js";
import { Machine } from "./testing/machine.js";

const STACK = RAM_BASE + 0x800;
const MAIN = 0x400;
const handlerOf = (exception) => 0x1000 + 0x40 * exception;
const irq = (interrupt) => 16 + interrupt;

const NOP = 0xbf00;
const WFE = 0xbf20;
const WFI = 0xbf30;
const SEV = 0xbf40;
const BX_LR = 0x4770;
const BX_R0 = 0x4700;
const SVC = 0xdf00;
const UDF = 0xde00;
const STAY = 0xe7fe;
const CPSID_I = 0xb672;
const CPSIE_I = 0xb662;
const CPSID_F = 0xb671;
const LDR_R1_FROM_R0 = 0x6801;
const VADD_S0_S1_S2 = 0xee300a81;
const VMOV_S0_FROM_R0 = 0xee000a10;
const movs = (d, value) => 0x2000 | (d << 8) | value;
const msr = (special, n) => 0xf3808800 + (n << 16) + special;
const mrs = (d, special) => 0xf3ef8000 + (d << 8) + special;
const SYSM = { PSP: 9, BASEPRI: 17, BASEPRI_MAX: 18, CONTROL: 20 };

const SCS = {
  SYST_CSR: 0xe000e010,
  SYST_RVR: 0xe000e014,
  SYST_CVR: 0xe000e018,
  ISER: 0xe000e100,
  ISPR: 0xe000e200,
  ICPR: 0xe000e280,
  IABR: 0xe000e300,
  IPR: 0xe000e400,
  ICSR: 0xe000ed04,
  VTOR: 0xe000ed08,
  AIRCR: 0xe000ed0c,
  SCR: 0xe000ed10,
  CCR: 0xe000ed14,
  SHCSR: 0xe000ed24,
  CFSR: 0xe000ed28,
  BFAR: 0xe000ed38,
  CPACR: 0xe000ed88,
  FPDSCR: 0xe000ef3c,
};

/** A core that is about to run `program`. Each handler is a NOP and a return. */
function boot(program, model = CORTEX_M4F) {
  const machine = new Machine(model);
  const { core } = machine;
  const vectors = new Uint32Array(machine.flash.buffer);
  vectors.set([STACK, MAIN | 1]);
  for (let exception = 2; exception < 64; exception++) {
    vectors[exception] = handlerOf(exception) | 1;
    machine.put(handlerOf(exception), NOP, BX_LR);
  }
  machine.put(MAIN, ...program, STAY);
  core.reset();
  const set = (address, value) => machine.write(address, 4, value);
  /** Enables an interrupt at a priority, and makes it pending. */
  const request = (interrupt, priority = 0) => {
    machine.write(SCS.IPR + interrupt, 1, priority);
    for (const register of [SCS.ISER, SCS.ISPR]) set(register + 4 * (interrupt >> 5), 1 << interrupt);
  };
  /** The exception in which each of the next instructions leaves the core, without repeats. */
  const trace = (steps) =>
    Array.from({ length: steps }, () => (machine.step(), core.exception)).filter(
      (now, index, all) => now !== all[index - 1],
    );
  const frame = (words) => Array.from({ length: words }, (_, slot) => machine.word(core.r[SP] + 4 * slot));
  return { machine, core, set, request, trace, frame };
}

describe.each([
  ["Cortex-M0", CORTEX_M0],
  ["Cortex-M4F", CORTEX_M4F],
])("a %s", (_name, model) => {
  test.each([0, 4])("stacks eight words, aligned, with SP %i past a double word", (odd) => {
    const { machine, core, request, frame } = boot([NOP], model);
    core.r.set([10, 11, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 22, STACK - odd, 24]);
    core.setFlags(0xa0000000);
    const before = [...core.r];
    request(5);
    machine.step();
    expect([core.exception, core.r[SP], core.r[LR] >>> 0]).toEqual([21, STACK - 32 - 2 * odd, 0xfffffff9]);
    expect(frame(8)).toEqual([10, 11, 12, 13, 22, 24, MAIN, 0xa1000000 + (odd << 7)]);
    core.r.fill(0, 0, 4);
    core.setFlags(0);
    machine.step();
    expect([core.xpsr >>> 0, ...core.r]).toEqual([0xa1000000, ...before]);
  });

  test("stacks a thread on the process stack, and handles on the main one", () => {
    const { machine, core } = boot([msr(SYSM.PSP, 0), movs(1, 2), msr(SYSM.CONTROL, 1), SVC], model);
    core.r[0] = RAM_BASE + 0x400;
    machine.step(4);
    expect([core.exception, core.r[SP], core.r[LR] >>> 0]).toEqual([11, STACK, 0xfffffffd]);
    expect(machine.word(RAM_BASE + 0x400 - 8)).toBe(MAIN + 12);
    machine.step(2);
    expect([core.exception, core.r[SP]]).toEqual([0, RAM_BASE + 0x400]);
  });

  test("lets only a more urgent interrupt preempt, and takes equals by number", () => {
    const { machine, core, request, trace } = boot([], model);
    request(9, 0x80);
    machine.step();
    request(7, 0x80);
    request(3, 0x80);
    request(20, 0x40);
    machine.step();
    expect([core.exception, core.r[LR] >>> 0]).toEqual([irq(20), 0xfffffff1]);
    expect(trace(7)).toEqual([irq(9), 0, irq(3), 0, irq(7), 0]);
  });

  test("holds interrupts while PRIMASK is set, though they end a WFI", () => {
    const { machine, core, request, trace } = boot([CPSID_I, WFI, NOP, CPSIE_I], model);
    machine.run(100);
    expect(core.state).toBe("waiting-for-interrupt");
    request(1);
    expect(trace(2)).toEqual([0]);
    expect(trace(1)).toEqual([irq(1)]);
  });

  test("sleeps in WFE unless there has been an event, which SEVONPEND makes of a disabled interrupt", () => {
    const { machine, core, set } = boot([SEV, WFE, movs(0, 1), WFE, movs(0, 2)], model);
    core.nvic.setLevel(1, true);
    machine.run(100);
    expect([core.r[0], core.state]).toEqual([1, "waiting-for-event"]);
    set(SCS.SCR, 16);
    core.nvic.setLevel(2, true);
    machine.run(100);
    expect(core.r[0]).toBe(2);
  });

  test("takes an interrupt again while its line stays high", () => {
    const { core, set, trace } = boot([], model);
    set(SCS.ISER, 4);
    core.nvic.setLevel(2, true);
    set(SCS.ICPR, 4);
    expect(trace(3)).toEqual([irq(2), 0, irq(2)]);
    core.nvic.setLevel(2, false);
    expect(trace(4)).toEqual([0]);
  });

  test.each([
    ["Undefined instruction 0xde00.", UDF, 0, MAIN + 2],
    ["Nothing is at 0x60000000.", LDR_R1_FROM_R0, 0x60000000, MAIN + 2],
    ["Unaligned access to 0x20000002.", 0xc802, RAM_BASE + 2, MAIN + 2],
    ["Breakpoint without a debugger.", 0xbe00, 0, MAIN + 2],
    ["Jump out of Thumb state, with 0xffffffff in LR.", BX_R0, 0x800, 0x800],
    ["No code can run at 0x40000000.", BX_R0, 0x40000001, 0x40000000],
  ])("reports the fault '%s', and enters HardFault", (message, instruction, r0, pc) => {
    const { machine, core, frame } = boot([NOP, instruction], model);
    machine.put(handlerOf(3), STAY);
    core.r[0] = r0;
    machine.run(100);
    expect(machine.faults).toEqual([{ message, pc, lockedUp: false }]);
    expect([core.exception, frame(8)[6]]).toEqual([3, pc]);
  });

  test("locks up on a fault in HardFault, or with nowhere to stack, and time still passes", () => {
    const nested = boot([UDF], model);
    nested.machine.put(handlerOf(3), UDF);
    nested.machine.run(1e9);
    expect(nested.machine.faults.at(-1)).toMatchObject({ pc: handlerOf(3), lockedUp: true });
    const overflowed = boot([0xb510], model);
    overflowed.core.r[SP] = RAM_BASE;
    overflowed.machine.run(1e9);
    expect(overflowed.machine.faults).toEqual([
      { message: "Nothing is at 0x1ffffff8.", pc: MAIN, lockedUp: true },
    ]);
  });

  test("faults on an SVC that is masked, and on a wrong return code", () => {
    const masked = boot([CPSID_I, SVC], model);
    expect(masked.trace(2)).toEqual([0, 3]);
    const { machine, core } = boot([SVC], model);
    machine.step(2);
    core.r[LR] = 0xfffffff1;
    machine.step();
    expect([core.exception, machine.faults[0].message]).toEqual([
      3,
      "Exception return with the code 0xfffffff1.",
    ]);
  });

  test("runs code from RAM, and notices when it changes", () => {
    const { machine, core } = boot([], model);
    for (const value of [1, 2]) {
      machine.put(RAM_BASE, movs(0, value));
      core.jump(RAM_BASE | 1);
      machine.step();
      expect(core.r[0]).toBe(value);
    }
  });
});

describe("a Cortex-M0", () => {
  test("faults on every encoding that only ARMv7E-M has", () => {
    const added = encodingsOf(CORTEX_M4F).filter((encoding) => !encodingsOf(CORTEX_M0).includes(encoding));
    expect(added.length).toBeGreaterThan(90);
    for (const { name, fixed } of added) {
      // IT with no mask is a NOP.
      const { machine } = boot([name === "IT T1" ? fixed | 8 : fixed], CORTEX_M0);
      machine.step();
      expect(machine.faults[0]?.message, name).toMatch(/^Undefined instruction/);
    }
  });

  test("has two priority bits, 32 interrupts, and no VTOR, BASEPRI, SysTick or unaligned access", () => {
    const { machine, core, set } = boot(
      [msr(SYSM.BASEPRI, 0), mrs(2, SYSM.BASEPRI), LDR_R1_FROM_R0],
      CORTEX_M0,
    );
    const registers = [SCS.IPR, SCS.ISER + 4, SCS.VTOR, SCS.SYST_RVR];
    for (const register of registers) set(register, -1);
    expect(registers.map((register) => machine.word(register))).toEqual([0xc0c0c0c0, 0, 0, 0]);
    core.r[0] = RAM_BASE + 0xc1;
    machine.step(3);
    expect([core.r[2], core.exception]).toEqual([0, 3]);
  });
});

describe("a Cortex-M4F", () => {
  test("has 48 interrupts, whose three priority bits are written a byte at a time", () => {
    const { machine, set, request, trace } = boot([]);
    machine.write(SCS.IPR + 45, 1, 0xff);
    request(46, 0x20);
    machine.step();
    request(47, 0x1f);
    expect([machine.word(SCS.IPR + 44), trace(1)]).toEqual([0x0020e000, [irq(47)]]);
    set(SCS.ISER + 4, -1);
    expect([machine.word(SCS.ISER + 4), machine.word(SCS.IABR + 4)]).toEqual([0xffff, 0xc000]);
  });

  test("does not preempt within a priority group", () => {
    const { machine, set, request, trace } = boot([]);
    set(SCS.AIRCR, 0x05fa0500);
    request(1, 0x20);
    machine.step();
    request(2, 0);
    expect(trace(2)).toEqual([0, irq(2)]);
  });

  test("holds interrupts at or below BASEPRI, which BASEPRI_MAX only tightens", () => {
    const lower = [movs(0, 0x80), msr(SYSM.BASEPRI_MAX, 0), NOP, msr(SYSM.BASEPRI, 0)];
    const { machine, request, trace } = boot([movs(0, 0x60), msr(SYSM.BASEPRI, 0), ...lower]);
    machine.step(2);
    request(1, 0x60);
    request(2, 0x40);
    expect(trace(6)).toEqual([irq(2), 0]);
    expect(trace(1)).toEqual([irq(1)]);
  });

  test("holds all but NMI under FAULTMASK", () => {
    const { machine, set, request, trace } = boot([CPSID_F]);
    machine.step();
    request(1);
    set(SCS.ICSR, 1 << 31);
    expect(trace(5)).toEqual([2, 0]);
  });

  test("finds handlers through VTOR", () => {
    const { machine, core, set, request } = boot([]);
    core.memory.write32(RAM_BASE + 0x100 + 4 * irq(33), 0x3001);
    machine.put(0x3000, STAY);
    set(SCS.VTOR, RAM_BASE + 0x100);
    request(33);
    machine.step();
    expect(core.r[PC]).toBe(0x3000);
  });

  test("goes on in the middle of an IT block after an interrupt", () => {
    const ITET_EQ = 0xbf0a;
    const { machine, core, request, frame } = boot([movs(4, 0), ITET_EQ, movs(4, 1), movs(5, 1), movs(6, 1)]);
    machine.put(handlerOf(irq(0)), movs(7, 1), BX_LR);
    machine.step(3);
    request(0);
    machine.step();
    // What is left is NE, then EQ: ITSTATE is 0x14.
    expect(frame(8)[7]).toBe(0x41001400);
    machine.step(3);
    expect([...core.r.subarray(4, 8), core.z]).toEqual([1, 0, 1, 1, 1]);
  });

  test("stacks 104 bytes once the FPU has been used, and gives the handler the default modes", () => {
    const { machine, core, set, request, frame } = boot([VMOV_S0_FROM_R0]);
    machine.put(handlerOf(irq(0)), NOP, VADD_S0_S1_S2, BX_LR);
    set(SCS.CPACR, 0xf00000);
    set(SCS.FPDSCR, 0x00400000);
    machine.step();
    const singles = Array.from({ length: 32 }, (_, index) => 0x40000000 + index);
    core.fpu.s.set(singles);
    core.fpu.fpscr = 0x80c00001;
    request(0);
    machine.step();
    expect([STACK - core.r[SP], core.r[LR] >>> 0, core.fpu.contextActive]).toEqual([104, 0xffffffe9, false]);
    expect(frame(25).slice(8)).toEqual([...singles.slice(0, 16), 0x80c00001]);
    machine.step();
    // The exact sum lies between two singles, and is rounded up.
    expect(core.fpu.s[0]).toBe(0x40800002);
    machine.step();
    expect([core.r[SP], core.fpu.fpscr >>> 0, core.fpu.contextActive]).toEqual([STACK, 0x80c00001, true]);
    expect([...core.fpu.s]).toEqual(singles);
  });

  test("reads and writes unaligned words and halfwords, until CCR forbids it", () => {
    const [STR_R2, LDRH_R3] = [0x6002, 0x8843];
    const { machine, core, set } = boot([STR_R2, LDRH_R3, LDR_R1_FROM_R0]);
    core.r.set([RAM_BASE + 3, 0, 0x44332211]);
    machine.step(2);
    expect([...machine.ram.subarray(2, 8), core.r[3]]).toEqual([0, 0x11, 0x22, 0x33, 0x44, 0, 0x4433]);
    set(SCS.CCR, 0x208);
    machine.step();
    expect(machine.word(SCS.CFSR)).toBe(CFSR.UNALIGNED);
  });

  test.each([
    ["BusFault", 5, LDR_R1_FROM_R0, CFSR.PRECISERR | CFSR.BFARVALID],
    ["UsageFault, for an FPU that is off,", 6, VADD_S0_S1_S2, CFSR.NOCP],
    ["UsageFault, for a division by zero,", 6, 0xfbb0f0f1, CFSR.DIVBYZERO],
  ])("enters %s where that is enabled", (_name, exception, instruction, status) => {
    const { machine, core, set } = boot([instruction]);
    set(SCS.SHCSR, 0x70000);
    set(SCS.CCR, 0x210);
    core.r[0] = 0x60000000;
    machine.step();
    const address = exception === 5 ? 0x60000000 : 0;
    expect([core.exception, machine.word(SCS.CFSR), machine.word(SCS.BFAR)]).toEqual([
      exception,
      status,
      address,
    ]);
  });

  test.each([
    [NOP, 0, 7],
    [SVC, 1, 0],
  ])("lets STREX store only if no exception came after LDREX", (between, status, stored) => {
    const [LDREX_R1, STREX_R2_R3] = [0xe8501f00, 0xe8403200];
    const { machine, core } = boot([LDREX_R1, between, STREX_R2_R3]);
    core.r.set([RAM_BASE, 0, 9, 7]);
    machine.run(100);
    expect([core.r[2], machine.word(RAM_BASE)]).toEqual([status, stored]);
  });

  test("ignores an unprivileged thread's writes to the masks", () => {
    const { machine, core } = boot([
      movs(0, 1),
      msr(SYSM.CONTROL, 0),
      CPSID_I,
      msr(SYSM.CONTROL, 1),
      mrs(2, SYSM.CONTROL),
    ]);
    machine.run(100);
    expect([core.nvic.primask, core.r[2]]).toEqual([false, 1]);
  });

  test("is woken by SysTick, once a period, and sleeps again on exit", () => {
    const ADDS_R4_1 = 0x3401;
    const { machine, core, set } = boot([WFI, movs(5, 1)]);
    machine.put(handlerOf(15), ADDS_R4_1, BX_LR);
    set(SCS.SCR, 2);
    set(SCS.SYST_RVR, 999);
    set(SCS.SYST_CSR, 3);
    machine.run(10_400);
    expect([core.r[4], core.r[5], machine.word(SCS.SYST_CVR)]).toEqual([10, 0, 600]);
    expect([machine.word(SCS.SYST_CSR), machine.word(SCS.SYST_CSR)]).toEqual([0x10007, 7]);
  });
});
