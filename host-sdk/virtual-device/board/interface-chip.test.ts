import { expect, test } from "vitest";
import { Chip } from "../chip/chip.js";
import { MODELS } from "../chip/models.js";
import { Board } from "./board.js";

const TWIM1 = 0x40004000;
const [REQUEST, REPLY] = [0x100, 0x200];
const INTERRUPT_PIN = 25;
const [READ, WRITE, ERASE] = [0x0a, 0x0b, 0x0c];

/** Drives the internal I²C bus through TWIM1's registers, as CODAL does. */
function internalBus() {
  const chip = new Chip(MODELS.V2);
  const board = new Board(chip, { shield: false, daplink: 257 });
  chip.core.halted = true;
  const poke = (registers) => registers.forEach(([offset, value]) => chip.write(TWIM1 + offset, 4, value));
  poke([
    [0x500, 6], // ENABLE
    [0x508, 8], // PSEL.SCL
    [0x200, (1 << 9) | (1 << 12)], // SHORTS: stop after the last byte
  ]);
  function transfer(task, dma, offset, length) {
    poke([
      [dma, 0x20000000 + offset],
      [dma + 4, length],
      [task, 1],
    ]);
    chip.advance(10);
  }
  function ask(address, request, replyLength) {
    poke([[0x588, address]]);
    chip.ram.set(request, REQUEST);
    transfer(8, 0x544, REQUEST, request.length);
    expect(chip.pins.isHigh(INTERRUPT_PIN), "a reply waits").toBe(false);
    transfer(0, 0x534, REPLY, replyLength);
    return [...chip.ram.subarray(REPLY, REPLY + replyLength)];
  }
  return { chip, file: board.interfaceChip.storage.file, ask };
}

const header = (command, address, last) => [
  command,
  0,
  address >> 8,
  address & 255,
  0,
  0,
  last >> 8,
  last & 255,
];

test("the interface chip names the board and its storage, and refuses what it does not know", () => {
  const { ask } = internalBus();
  expect(ask(0x70, [0x10, 1], 5)).toEqual([0x11, 1, 2, 0x04, 0x99]);
  expect(ask(0x70, [0x10, 99], 2)).toEqual([0x20, 0x34]);
  expect(ask(0x72, [6], 2)).toEqual([6, 127]);
  expect(ask(0x72, [7], 3)).toEqual([7, 4, 0]);
});

test("the data log is flash: a write only clears bits, an erase takes a sector, and a reset leaves it", () => {
  const { chip, file, ask } = internalBus();
  const write = (address, bytes) => ask(0x72, [...header(WRITE, address, bytes.length), ...bytes], 1);
  write(0x2000, [0x0f, 1, 2, 3]);
  write(0x2000, [0xf5, 0xff, 0xff, 0xff]);
  write(0x2400, [9, 9, 9, 9]);
  expect(ask(0x72, header(READ, 0x2000, 4), 12).slice(8)).toEqual([5, 1, 2, 3]);
  expect(write(0x2001, [0, 0, 0, 0])).toEqual([0x20]);
  ask(0x72, header(ERASE, 0x2000, 0x2000), 1);
  chip.reset("power");
  expect([file.length, file[0x2000], file[0x2400]]).toEqual([126_976, 0xff, 9]);
});
