import { expect, test } from "vitest";
import { bareChip, RAM } from "../testing/bare-chip.js";

const TWI = {
  STARTRX: 0,
  STARTTX: 8,
  STOP: 0x14,
  RESUME: 0x20,
  STOPPED: 0x104,
  RXDREADY: 0x108,
  TXDSENT: 0x11c,
  ERROR: 0x124,
  SHORTS: 0x200,
  ERRORSRC: 0x4c4,
  ENABLE: 0x500,
  PSELSCL: 0x508,
  RXD: 0x518,
  TXD: 0x51c,
  RXPTR: 0x534,
  RXMAXCNT: 0x538,
  TXPTR: 0x544,
  TXMAXCNT: 0x548,
  ADDRESS: 0x588,
  POWER: 0xffc,
};
const [PLAIN, WITH_DMA] = [5, 6];
const READ_OF_REGISTER_15 = ["write", 15, "end", "read", "end"];

/** A device at 0x19 that answers 101, 102 and so on. */
function bus(version, ENABLE) {
  const { chip, at, ramBytes } = bareChip(version);
  const heard = [];
  let next = 101;
  const device = {
    start: (reading) => heard.push(reading ? "read" : "write"),
    write: (byte) => heard.push(byte),
    read: () => next++,
    end: () => heard.push("end"),
  };
  chip.world.i2cDevice = (clockPin, address) => (clockPin === 8 && address === 0x19 ? device : undefined);
  const twi = at(0x40003000, TWI);
  twi.set({ PSELSCL: 8, ADDRESS: 0x19, ENABLE });
  return { chip, twi, heard, ramBytes };
}

test("a TWI reads a register byte by byte", () => {
  const { twi, heard } = bus("V1", PLAIN);
  twi.set({ TXD: 15, STARTTX: 1 });
  expect(twi.took("TXDSENT")).toBe(true);
  twi.set({ SHORTS: 1, STARTRX: 1 });
  expect([twi.took("RXDREADY"), twi.get("RXD"), twi.took("RXDREADY")]).toEqual([true, 101, false]);
  twi.set({ SHORTS: 2, RESUME: 1 });
  expect([twi.took("RXDREADY"), twi.get("RXD"), twi.took("STOPPED")]).toEqual([true, 102, true]);
  expect(heard).toEqual(READ_OF_REGISTER_15);
});

test("a TWIM does so by its shortcuts, in the time of five bytes at 250 kHz", () => {
  const { chip, twi, heard, ramBytes } = bus("V2", WITH_DMA);
  chip.ram[0] = 15;
  twi.set({ TXPTR: RAM, TXMAXCNT: 1, RXPTR: RAM + 4, RXMAXCNT: 2, SHORTS: (1 << 7) | (1 << 12), STARTTX: 1 });
  expect([0.17, 0.02].map((time) => (chip.advance(time), twi.took("STOPPED")))).toEqual([false, true]);
  expect([heard, ramBytes(4, 3)]).toEqual([READ_OF_REGISTER_15, [101, 102, 0]]);
});

test.each([PLAIN, WITH_DMA])("an address that nobody has is an error, until it is cleared: %i", (kind) => {
  const { chip, twi, heard } = bus("V2", kind);
  twi.set({ ADDRESS: 0x1e, STARTTX: 1 });
  chip.advance(1);
  expect([twi.took("ERROR"), twi.get("ERRORSRC"), heard]).toEqual([true, 2, []]);
  twi.set({ ERRORSRC: 2 });
  expect(twi.get("ERRORSRC")).toBe(0);
});

test("switching it off clears an error too, as MicroPython's scan does after each address", () => {
  const { twi } = bus("V1", PLAIN);
  twi.set({ ADDRESS: 0x1e, STARTTX: 1, POWER: 0 });
  twi.set({ POWER: 1 });
  expect([twi.took("ERROR"), twi.get("ERRORSRC")]).toEqual([false, 0]);
});
