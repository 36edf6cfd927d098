import { expect, test } from "vitest";
import { bareChip, RAM } from "../testing/bare-chip.js";

const RADIO = {
  TXEN: 0,
  RXEN: 4,
  END: 0x10c,
  DISABLED: 0x110,
  SHORTS: 0x200,
  CRCSTATUS: 0x400,
  PACKETPTR: 0x504,
  FREQUENCY: 0x508,
  TXPOWER: 0x50c,
  MODE: 0x510,
  PCNF0: 0x514,
  PCNF1: 0x518,
  BASE0: 0x51c,
  PREFIX0: 0x524,
  RXADDRESSES: 0x530,
  RSSISAMPLE: 0x548,
};
/** A length byte and at most four more, to "ubit" in group 7. It starts when it is ready, measures, and ends disabled. */
const SETTINGS = {
  PACKETPTR: RAM,
  FREQUENCY: 7,
  PCNF0: 8,
  PCNF1: 0x40004,
  BASE0: 0x75626974,
  PREFIX0: 7,
  RXADDRESSES: 1,
  SHORTS: 0b10011,
};

function send(bytes) {
  const { chip, at } = bareChip();
  const packets = [];
  chip.world.onRadio = (packet) => packets.push(packet);
  chip.ram.set(bytes);
  const radio = at(0x40001000, RADIO);
  radio.set({ ...SETTINGS, TXPOWER: 0xf8, TXEN: 1 });
  chip.advance(1);
  expect([packets.length, radio.took("DISABLED")]).toEqual([1, true]);
  return packets[0];
}

function receive(packet, settings) {
  const { chip, at, ramBytes } = bareChip("V1");
  const radio = at(0x40001000, RADIO);
  radio.set({ ...SETTINGS, ...settings, RXEN: 1 });
  chip.advance(1);
  chip.radio.hear(packet);
  chip.advance(1);
  return radio.took("END") && [ramBytes(0, 4), radio.get("CRCSTATUS"), radio.get("RSSISAMPLE")];
}

test("a packet has its frequency, address and power, and is cut to the longest allowed", () => {
  expect(send([9, 1, 2, 3, 4, 5])).toEqual({
    frequency: 2407,
    mode: 0,
    address: 0x0775626974,
    power: -8,
    bytes: Uint8Array.of(9, 1, 2, 3, 4),
  });
});

test("another chip receives it, unless its frequency, rate or address differs", () => {
  const packet = send([2, 10, 20, 30]);
  expect(receive(packet)).toEqual([[2, 10, 20, 0], 1, 58]);
  for (const other of [{ FREQUENCY: 8 }, { MODE: 1 }, { PREFIX0: 8 }, { RXADDRESSES: 2 }])
    expect(receive(packet, other)).toBe(false);
});
