import { expect, test } from "vitest";
import { bareChip, RAM } from "../testing/bare-chip.js";

const UART = {
  STARTRX: 0,
  STOPRX: 4,
  STARTTX: 8,
  RXDRDY: 0x108,
  ENDRX: 0x110,
  TXDRDY: 0x11c,
  ENDTX: 0x120,
  RXTO: 0x144,
  SHORTS: 0x200,
  ENABLE: 0x500,
  PSELTXD: 0x50c,
  PSELRXD: 0x514,
  RXD: 0x518,
  TXD: 0x51c,
  BAUDRATE: 0x524,
  RXPTR: 0x534,
  RXMAXCNT: 0x538,
  RXAMOUNT: 0x53c,
  TXPTR: 0x544,
  TXMAXCNT: 0x548,
};
const [PLAIN, WITH_DMA] = [4, 8];
const BAUD_9600 = 0x00275000;

function wired(version, ENABLE) {
  const { chip, at, ramBytes } = bareChip(version);
  const sent = [];
  Object.assign(chip.world, { serialPins: { tx: 6, rx: 8 }, onSerialOutput: (byte) => sent.push(byte) });
  const uart = at(0x40002000, UART);
  uart.set({ PSELTXD: 6, PSELRXD: 8, BAUDRATE: BAUD_9600, ENABLE });
  const arrive = (...bytes) => (chip.world.serialInput.push(...bytes), chip.uart.listen(), chip.advance(2));
  return { chip, uart, sent, arrive, ramBytes };
}

test.each(["V1", "V2"])(
  "a %s's UART takes ten bits' time for a byte, and is heard only on the wired pin",
  (version) => {
    const { chip, uart, sent } = wired(version, PLAIN);
    uart.set({ TXD: 65 });
    expect([1, 0.1].map((time) => (chip.advance(time), uart.took("TXDRDY")))).toEqual([false, true]);
    uart.set({ PSELTXD: 7, TXD: 66 });
    chip.advance(2);
    expect([sent, uart.took("TXDRDY")]).toEqual([[65], true]);
  },
);

test("a UART hears nothing before it is started, and keeps six unread bytes", () => {
  const { uart, arrive } = wired("V1", PLAIN);
  arrive(9);
  uart.set({ STARTRX: 1 });
  arrive(1, 2, 3, 4, 5, 6, 7);
  const read = [];
  while (uart.took("RXDRDY")) read.push(uart.get("RXD"));
  expect(read).toEqual([1, 2, 3, 4, 5, 6]);
});

test("a UARTE sends its buffer as it was at the start", () => {
  const { chip, uart, sent } = wired("V2", WITH_DMA);
  chip.ram.set([1, 2, 3]);
  uart.set({ TXPTR: RAM, TXMAXCNT: 3, STARTTX: 1 });
  chip.ram.fill(0, 0, 3);
  expect([3, 0.2].map((time) => (chip.advance(time), uart.took("ENDTX")))).toEqual([false, true]);
  expect(sent).toEqual([1, 2, 3]);
});

test("a UARTE goes on into the next buffer by a shortcut, and tells how much it had when it is stopped", () => {
  const { uart, arrive, ramBytes } = wired("V2", WITH_DMA);
  uart.set({ RXPTR: RAM, RXMAXCNT: 2, SHORTS: 1 << 5, STARTRX: 1 });
  uart.set({ RXPTR: RAM + 4 });
  arrive(1, 2, 3);
  expect([uart.took("ENDRX"), uart.get("RXAMOUNT")]).toEqual([true, 2]);
  uart.set({ STOPRX: 1 });
  expect([uart.took("RXTO"), uart.get("RXAMOUNT"), ramBytes(0, 6)]).toEqual([true, 1, [1, 2, 0, 0, 3, 0]]);
});
