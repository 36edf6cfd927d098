import { expect, test } from "vitest";
import { bareChip, RAM } from "../testing/bare-chip.js";

const SPI = {
  START: 0x10,
  READY: 0x108,
  END: 0x118,
  ENABLE: 0x500,
  SCK: 0x508,
  MOSI: 0x50c,
  MISO: 0x510,
  RXD: 0x518,
  TXD: 0x51c,
  FREQUENCY: 0x524,
  RXPTR: 0x534,
  RXMAXCNT: 0x538,
  TXPTR: 0x544,
  TXMAXCNT: 0x548,
  CONFIG: 0x554,
  ORC: 0x5c0,
};

function bus(version, base, ENABLE) {
  const { chip, at, ramBytes } = bareChip(version);
  const sent = [];
  chip.world.onSpi = (clockPin, dataPin, bytes) => clockPin === 17 && dataPin === 13 && sent.push(...bytes);
  chip.pins.hold(1, true);
  const spi = at(base, SPI);
  spi.set({ SCK: 17, MOSI: 13, MISO: 1, ENABLE });
  return { chip, spi, sent, ramBytes };
}

test("an SPI has two bytes under way, and is ready once for each", () => {
  const { spi, sent } = bus("V1", 0x40004000, 1);
  for (const TXD of [1, 2]) spi.set({ TXD });
  const read = [];
  while (spi.took("READY")) read.push(spi.get("RXD"));
  expect([sent, read]).toEqual([
    [1, 2],
    [0xff, 0xff],
  ]);
});

test.each([
  [1, 0x10000000],
  [8, 0x80000000],
  [32, 0x14000000],
])("a SPIM at %i MHz takes its time, and pads with ORC", (megahertz, FREQUENCY) => {
  const { chip, spi, sent, ramBytes } = bus("V2", 0x4002f000, 7);
  chip.ram.set([1, 2]);
  spi.set({ FREQUENCY, ORC: 9, TXPTR: RAM, TXMAXCNT: 2, RXPTR: RAM + 4, RXMAXCNT: 1000, START: 1 });
  expect([0.95, 0.1].map((share) => (chip.advance((share * 8) / megahertz), spi.took("END")))).toEqual([
    false,
    true,
  ]);
  expect([sent, ramBytes(1003, 2)]).toEqual([
    [1, 2, ...Array(998).fill(9)],
    [0xff, 0],
  ]);
});

/** A part that takes MOSI as the clock changes to `sampledAt`, and that puts the opposite level on MISO. */
function listener(chip, sampledAt) {
  const { pins } = chip;
  const bits = [];
  let wasHigh = pins.isHigh(17);
  pins.wire(13, () => {});
  pins.watch([13], () => pins.hold(1, !pins.isHigh(13)));
  pins.watch([17], () => {
    const isEdge = wasHigh !== (wasHigh = pins.isHigh(17));
    if (isEdge && wasHigh === sampledAt) bits.push(Number(pins.isHigh(13)));
  });
  return () => bits.join("");
}

test.each([
  ["mode 0", 0, true, "1100101000000001"],
  ["mode 0, lowest bit first", 1, true, "0101001110000000"],
  ["mode 1", 2, false, "1100101000000001"],
  ["mode 2", 4, false, "1100101000000001"],
  ["mode 3", 6, true, "1100101000000001"],
])("with a part on its pins, a SPIM moves them in %s", (_mode, CONFIG, sampledAt, bits) => {
  const { chip, spi, ramBytes } = bus("V2", 0x4002f000, 7);
  // As the datasheet asks, GPIO holds the clock at its idle level.
  Object.assign(chip.pins.ports[0], { output: 1 << 17, out: (CONFIG >> 2) << 17 });
  chip.pins.update(0);
  const heard = listener(chip, sampledAt);
  chip.ram[0] = 0xca;
  spi.set({ CONFIG, ORC: 1, TXPTR: RAM, TXMAXCNT: 1, RXPTR: RAM + 4, RXMAXCNT: 2, START: 1 });
  expect([0.06, 0.01].map((time) => (chip.advance(time), spi.took("END")))).toEqual([false, true]);
  expect([heard(), ramBytes(4, 2), chip.pins.isDriven(13)]).toEqual([bits, [0x35, 0xfe], false]);
});

test("so does an SPI, whose bytes then take their time", () => {
  const { chip, spi } = bus("V1", 0x40004000, 1);
  const heard = listener(chip, true);
  for (const TXD of [0xca, 1]) spi.set({ TXD });
  const reads = [0.03, 0.01, 0.03].map((time) => (chip.advance(time), spi.took("READY") && spi.get("RXD")));
  expect([heard(), reads]).toEqual(["1100101000000001", [false, 0x35, 0xfe]]);
});
