import { expect, test } from "vitest";
import { bareChip, RAM } from "./testing/bare-chip.js";

test.each([
  ["V1", 0x4000],
  ["V2", 0x20000],
])("a %s's RAM is little-endian, and ends after %i bytes", (version, size) => {
  const { chip } = bareChip(version);
  chip.write(RAM + size - 4, 4, 0x11223344);
  chip.write(RAM + size - 3, 1, 0xff);
  expect([chip.read(RAM + size - 4, 2), chip.read(RAM + size - 1, 1)]).toEqual([0xff44, 0x11]);
  expect(() => chip.read(RAM + size, 4)).toThrow("Nothing is at");
  expect(() => chip.write(RAM + 2, 4, 0)).toThrow("Unaligned");
});

test("only a V2 shows its RAM among the code", () => {
  const [v1, v2] = ["V1", "V2"].map((version) => bareChip(version).chip);
  v2.write(RAM + 8, 4, 42);
  expect(v2.read(0x00800008, 4)).toBe(42);
  expect(() => v1.read(0x00800008, 4)).toThrow("Nothing is at");
});

test.each([
  ["V1", [1024, 256]],
  ["V2", [4096, 128]],
])("a %s's factory information tells its flash, and cannot be written", (version, sizes) => {
  const ficr = bareChip(version).at(0x10000000, { CODEPAGESIZE: 0x10, CODESIZE: 0x14 });
  expect(["CODEPAGESIZE", "CODESIZE"].map(ficr.get)).toEqual(sizes);
  expect(() => ficr.set({ CODESIZE: 1 })).toThrow("Nothing is at");
});

test("EasyDMA reaches the RAM and nothing else", () => {
  const { chip } = bareChip();
  chip.dma(RAM, 1)[0] = 7;
  expect(chip.read(RAM, 1)).toBe(7);
  expect([...chip.dma(4, 2)]).toEqual([0, 0]);
});

test("an event interrupts only while it is enabled, and a reset clears it but not the RAM", () => {
  const { chip, at, isPending } = bareChip();
  const egu = at(0x40014000, {
    TRIGGER3: 0xc,
    TRIGGERED3: 0x10c,
    INTEN: 0x300,
    INTENSET: 0x304,
    INTENCLR: 0x308,
  });
  egu.set({ INTENSET: 0b1001, INTENCLR: 0b1000, TRIGGER3: 1 });
  expect([egu.get("TRIGGERED3"), egu.get("INTEN"), isPending(20)]).toEqual([1, 1, false]);
  egu.set({ INTENSET: 0b1000 });
  expect(isPending(20)).toBe(true);
  chip.write(RAM, 4, 5);
  chip.reset();
  expect([egu.get("TRIGGERED3"), egu.get("INTEN"), isPending(20), chip.read(RAM, 4)]).toEqual([
    0,
    0,
    false,
    5,
  ]);
});

test("a peripheral that is not modelled keeps its registers, and is named once it is started or waited for", () => {
  const { chip, at } = bareChip();
  const named = [];
  chip.world.onUnmodelled = (name, address) => named.push([name, address]);
  const pdm = at(0x4001d000, { START: 0, END: 0x108, GAINL: 0x518 });
  pdm.set({ GAINL: 40 });
  expect([pdm.get("GAINL"), pdm.get("END"), named]).toEqual([40, 0, []]);
  pdm.set({ START: 1 });
  for (let poll = 0; poll < 5000; poll++) pdm.get("END");
  expect(named).toEqual([
    ["PDM", 0x4001d000],
    ["PDM", 0x4001d108],
  ]);
});
