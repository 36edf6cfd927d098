import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { hexFor, memoryOf, preload, random } from "../../../../e2e/support/boards.js";
import { compile } from "../../../../e2e/support/compiler/compile.js";
import { Board } from "../../board/board.js";
import { Chip } from "../../chip/chip.js";
import { MODELS } from "../../chip/models.js";
import { VirtualMicrobit } from "../../virtual-microbit.js";
import { CORTEX_M0, CORTEX_M4F, hex, RAM_BASE } from "../architecture.js";
import { decoderFor, encodingsOf } from "../decoder.js";
import { Machine } from "../testing/machine.js";
import { isUnpredictable } from "../testing/unpredictable.js";

const START = 0x100;
const next = random(Number(process.env.FC_SEED ?? 1));
const below = (limit) => Math.floor(next() * limit);
const pick = (values) => values[below(values.length)];
const anyWord = () => (below(0x10000) << 16) | below(0x10000);
const inRam = () => RAM_BASE + 0x400 + 4 * below(0x100);
const EDGES = [0, 0, 1, -1, 0x7fffffff, 1 << 31, RAM_BASE + 0xffc, RAM_BASE + 0x1000, 0x3ffc, 0xe000e100];
const MAKERS = [inRam, inRam, inRam, () => 4 * below(64), () => pick(EDGES), () => START + 1 + 2 * below(12)];
const operand = () => (below(20) === 0 ? anyWord() : pick(MAKERS)());
const branchTo = (target, from) => 0xe000 | (((target - from - 4) >> 1) & 0x7ff);

const stateOf = ({ core, ram }) => ({
  r: [...core.r],
  xpsr: core.xpsr,
  cycles: core.cycles,
  state: core.state,
  ram: crc32(ram),
  s: crc32(core.fpu.s),
});

/** Of any encoding, with more than a share of short branches and IT. */
function instructionFor(model) {
  const kind = below(12);
  if (kind === 0) return 0xd000 | (below(14) << 8) | ((below(10) - 6) & 0xff);
  if (kind === 1 && model.isV7) return 0xbf00 | (below(15) << 4) | (1 + below(15));
  const { width, mask, fixed } = pick(encodingsOf(kind < 8 ? CORTEX_M0 : model));
  const free = pick([anyWord(), anyWord() & anyWord()]);
  const bits = (fixed | (free & ~mask)) & (width === 16 ? 0xffff : -1);
  return isUnpredictable(bits) ? instructionFor(model) : bits;
}

/** One that translated code does in its own way, rather than by the interpreter's routine. */
function shortCutFor(model) {
  const { mask, fixed, width } = pick(encodingsOf(model));
  const bits = (fixed | (anyWord() & ~mask)) & (width === 16 ? 0xffff : -1);
  const { formula, block } = decoderFor(model).instruction(bits).shortCut;
  if (below(8) === 0) return instructionFor(model);
  return (formula || block) && !isUnpredictable(bits) ? bits : shortCutFor(model);
}

function translatingAndNot(make, roundLength = 4) {
  const pair = [make(), make()];
  pair[0].core.traces.threshold = 0;
  Object.assign(pair[0].core.traces.traffic, { sampleEvery: 2, roundLength });
  pair[1].core.traces.threshold = Infinity;
  return pair;
}

test.each([
  ["Cortex-M0's flash", CORTEX_M0, START, 1000],
  ["Cortex-M4F's flash", CORTEX_M4F, START, 1000],
  // There the loops' own stores can reach them.
  ["Cortex-M4F's RAM", CORTEX_M4F, RAM_BASE + 0x600, 500],
  ["Cortex-M4F's flash, of formulas and blocks,", CORTEX_M4F, START, 1000, shortCutFor],
])(
  "random loops in a %s end in the same state, translated or not",
  (_, model, start, fewestTraces, choose = instructionFor) => {
    const machines = translatingAndNot(() => new Machine(model));
    const ram = new Uint8Array(Int32Array.from({ length: 0x400 }, operand).buffer);
    for (let count = 0; count < 1500; count++) {
      const program = Array.from({ length: 1 + below(10) }, () => choose(model));
      for (const machine of machines) {
        // Every exception comes to a handler that returns at once.
        new Int32Array(machine.flash.buffer).fill(0x81, 1, 16);
        machine.put(0x80, 0x4770);
      }
      // What was translated under one set of registers then meets others.
      for (let round = 0; round < 6; round++) {
        const r = [...Array.from({ length: 13 }, operand), inRam(), operand(), start];
        const [flags, cycles] = [anyWord(), 1 + below(120)];
        const [translated, interpreted] = machines.map((machine) => {
          const { core } = machine;
          core.reset();
          core.fpu.cpacr = 0xf00000;
          core.r.set(r);
          core.setFlags(flags);
          machine.ram.set(ram);
          const end = machine.put(start, ...program);
          machine.put(end, branchTo(start, end));
          machine.faults = [];
          machine.run(cycles);
          return JSON.stringify([stateOf(machine), machine.faults]);
        });
        expect(translated, program.map(hex).join(" ")).toBe(interpreted);
      }
    }
    const { count, unitCount } = machines[0].core.traces;
    expect(count).toBeGreaterThan(fewestTraces);
    // Only traces in the flash are joined.
    if (start < RAM_BASE) expect(unitCount).toBeLessThan(count);
  },
);

test.each(["V1", "V2"])(
  "a %s runs MakeCode's firmware to the same cycle, translated or not",
  async (version) => {
    const program = `let total = 0.5
    basic.forever(() => {
      for (let i = 1; i < 40; i++) total += Math.sqrt(i) / 3
      led.toggle(total % 5, 2)
      serial.writeLine("" + total + " " + input.acceleration(Dimension.Z))
    })`;
    const memory = memoryOf(
      version,
      hexFor(version, await compile({ "main.ts": program }, { native: true })),
    );
    const chips = translatingAndNot(() => {
      const chip = new Chip(MODELS[version]);
      new Board(chip, { shield: false, daplink: 257 });
      chip.world.random = random(1);
      preload(chip, memory);
      chip.reset();
      chip.printed = 0;
      chip.uart.onSent = () => chip.printed++;
      return chip;
    }, 2000);
    chips[0].core.traces.threshold = 20;
    for (let time = 0; time < 1000; time += 10) {
      for (const chip of chips) chip.advance(10);
      expect(stateOf(chips[0])).toEqual(stateOf(chips[1]));
    }
    expect(chips[0].printed).toBeGreaterThan(200);
    expect(chips[0].core.traces.count).toBeGreaterThan(200);
    expect(chips[0].core.traces.count - chips[0].core.traces.unitCount).toBeGreaterThan(50);
  },
);

test("code that is changed in the flash runs as changed, from outside or by the program", () => {
  const chip = new Chip(MODELS.V2);
  const { core } = chip;
  const halves = new Uint16Array(chip.flash.buffer);
  const [ADD_1, ADD_2, ADD_3] = [0x3001, 0x3002, 0x3003];
  // Counts the laps in r1, and their sum in r0.
  halves.set([ADD_1, 0x3101, branchTo(START, START + 4)], START / 2);
  new Int32Array(chip.flash.buffer).set([RAM_BASE + 0x1000, START | 1]);
  chip.reset();
  const addsPerLap = (run) => {
    core.r.fill(0, 0, 2);
    run();
    return Math.round(core.r[0] / core.r[1]);
  };
  expect(addsPerLap(() => chip.advance(1))).toBe(1);
  expect(core.traces.count).toBe(1);

  halves[START / 2] = ADD_3;
  expect(addsPerLap(() => chip.advance(1))).toBe(3);

  chip.write(0x4001e504, 4, 1);
  chip.write(START, 4, (0x3101 << 16) | ADD_2);
  expect(addsPerLap(() => core.run(core.cycles + 50_000))).toBe(2);
});

test("a board's flash may be changed through a reference that was taken long before", () => {
  const virtual = new VirtualMicrobit({ version: "V2", clock: "virtual" });
  const [MOVE_TO_R0, STORE_R0_AT_SP] = [0x2000, 0x9000];
  const halves = new Uint16Array(virtual.flash.buffer);
  halves.set([0x1000, RAM_BASE >>> 16, START | 1, 0]);
  halves.set([MOVE_TO_R0, STORE_R0_AT_SP, branchTo(START, START + 4)], START / 2);
  virtual.reset();
  for (const value of [1, 2]) {
    halves[START / 2] = MOVE_TO_R0 | value;
    virtual.advance(1);
    expect(virtual.peek(RAM_BASE + 0x1000)).toBe(value);
  }
});

test("a loop in RAM that rewrites itself runs as rewritten", () => {
  const [ADD_1_TO_R0, COUNT_R1, STORE_R1_AT_R2] = [0x3001, 0x3101, 0x7011];
  const start = RAM_BASE + 0x100;
  const [translated, interpreted] = translatingAndNot(() => new Machine()).map((machine) => {
    machine.core.reset();
    machine.core.jump(start | 1);
    // Each lap puts its count in the place of the first instruction's 1.
    const end = machine.put(start, ADD_1_TO_R0, COUNT_R1, STORE_R1_AT_R2);
    machine.put(end, branchTo(start, end));
    machine.core.r[2] = start;
    machine.run(1000);
    return machine.core;
  });
  expect([...translated.r]).toEqual([...interpreted.r]);
  expect([translated.r[0] > 1000, translated.traces.count > 0]).toEqual([true, true]);
});
