import { RP2040 } from "rp2040js";
import { expect, test } from "vitest";
import { random } from "../../../e2e/support/boards.js";
import { Chip } from "../chip/chip.js";
import { MODELS } from "../chip/models.js";

const RAM = 0x20000000;
const CODE = RAM + 0x3000;
const EDGES = [0, 1, -1, 31, 32, 33, 255, 256, 0x7fffffff, -0x80000000];

function start(chip, ...code) {
  code.forEach((half, index) => chip.write(CODE + 2 * index, 2, half));
  chip.core.r[15] = CODE;
  chip.core.state = "running";
  chip.core.thumb = true;
}

const step = ({ core }) => core.run(core.cycles + 1);
const accessesMemory = (op) => (op >= 0x4800 && op < 0xa000) || op >> 12 === 0xc || (op & 0xf600) === 0xb400;
const isBlxLr = (op) => (op & 0xfff8) === 0x47f0;

/** Not exceptions, hints and 32-bit prefixes, nor what the architecture leaves undefined or unpredictable. */
function isComparable(op) {
  if (op >= 0xe800 || (op >= 0xde00 && op < 0xe000) || (op >> 12 === 0xc && (op & 255) === 0)) return false;
  // rp2040js leaves out STM's write-back when the base is in the list; ARMv6-M always writes back.
  if (op >> 11 === 24 && op & (1 << ((op >> 8) & 7))) return false;
  if (op >> 8 === 0x47) return (op & 7) === 0 && !isBlxLr(op) && ![13, 15].includes((op >> 3) & 15);
  if (op >> 8 === 0x45) return (op & 0x87) !== 0x87 && (op & 0x78) !== 0x78;
  if (op >> 12 !== 0xb) return true;
  return [0xb0, 0xb2, 0xb4, 0xb5, 0xbc].includes(op >> 8) || (op >> 8 === 0xba && (op & 0xc0) !== 0x80);
}

test("every 16-bit instruction does what it does in rp2040js", () => {
  const next = random(1);
  const word = () => (next() < 0.3 ? EDGES[Math.floor(next() * EDGES.length)] : (next() * 2 ** 32) | 0);
  const chip = new Chip(MODELS.V1);
  const peer = new RP2040();
  for (let address = RAM; address < RAM + 0x4000; address += 4) {
    chip.write(address, 4, word());
    peer.writeUint32(address, chip.read(address, 4) >>> 0);
  }
  const differences = [];
  for (let op = 0; op < 0x10000; op++) {
    if (!isComparable(op)) continue;
    const registers = Array.from({ length: 15 }, () =>
      accessesMemory(op) ? RAM + 4 * Math.floor(next() * 1000) : word(),
    );
    registers[13] = RAM + 0x2000;
    if (op >> 12 === 5) {
      if (((op >> 6) & 7) === ((op >> 3) & 7)) continue;
      registers[(op >> 6) & 7] &= 0xfc;
    }
    if (op >> 8 === 0x47) registers[(op >> 3) & 15] = RAM + 0x101;
    const flags = word() & 0xf0000000;
    chip.core.r.set(registers);
    chip.core.setFlags(flags);
    start(chip, op);
    peer.core.registers.set([...registers, CODE]);
    peer.core.APSR = flags;
    peer.writeUint16(CODE, op);
    step(chip);
    peer.core.executeInstruction();

    const sameRegisters = chip.core.r.every((value, index) => value === (peer.core.registers[index] | 0));
    const sameMemory =
      !accessesMemory(op) ||
      registers.every((address) => address < RAM || chip.read(address, 4) === (peer.readUint32(address) | 0));
    if (!sameRegisters || !sameMemory || chip.core.xpsr >>> 28 !== peer.core.APSR >>> 28) {
      differences.push(op.toString(16));
    }
  }
  expect(differences).toEqual([]);
});

test("blx lr jumps to the old link register", () => {
  const chip = new Chip(MODELS.V1);
  start(chip, 0x47f0);
  chip.core.r[14] = RAM + 0x101;
  step(chip);
  expect([chip.core.r[15], chip.core.r[14]]).toEqual([RAM + 0x100, CODE + 3]);
});

test.each([
  ["an undefined instruction", 0xde00],
  ["an unaligned load", 0x6800],
])("%s is a HardFault", (_name, op) => {
  const chip = new Chip(MODELS.V1);
  new Uint32Array(chip.flash.buffer)[3] = 0x201;
  start(chip, op);
  chip.core.r[0] = RAM + 1;
  chip.core.r[13] = RAM + 0x2000;
  step(chip);
  expect([chip.core.exception, chip.core.r[15]]).toEqual([3, 0x200]);
});
