import { expect, test } from "vitest";
import { VirtualMicrobit } from "./index.js";

const word = (value) => [...new Uint8Array(Uint32Array.of(value).buffer)];
const REPORT = { out: { request: 9, value: 0x200, index: 4 }, in: { request: 1, value: 0x100, index: 4 } };

async function open(options = {}) {
  const virtual = new VirtualMicrobit({ clock: "virtual", ...options });
  const { usb } = virtual;
  await usb.open();
  for (const number of [4, 5]) await usb.claimInterface(number);
  const write = (...bytes) => usb.transferOut(5, Uint8Array.from(bytes));
  const read = async () => new Uint8Array((await usb.transferIn(5, 64)).data.buffer);
  const ask = async (...bytes) => (await write(...bytes), read());
  /** DAP_Transfer, from `[request, value]` pairs. */
  const transfer = (...operations) =>
    ask(
      5,
      0,
      operations.length,
      ...operations.flatMap(([request, value]) => [request, ...(value === undefined ? [] : word(value))]),
    );
  await ask(2, 0);
  await transfer([4, 0x50000000], [1, 0x23000052]);
  return {
    virtual,
    usb,
    write,
    read,
    ask,
    transfer,
    poke: (address, value) => transfer([5, address], [0x0d, value]),
  };
}

test("requests beyond the queue's depth are dropped, and a control read repeats the last reply", async () => {
  const { usb, write, read } = await open();
  for (const command of [0x81, 0x81, 0x81, 0x81, 0x83, 0x80]) await write(command);
  for (let count = 0; count < 5; count++) await read();
  expect((await usb.controlTransferIn(REPORT.in, 64)).data.getUint8(0)).toBe(0x83);
  await usb.controlTransferOut(REPORT.out, Uint8Array.of(0x80));
  expect((await usb.controlTransferIn(REPORT.in, 64)).data.getUint8(0)).toBe(0x80);
});

test("the address wraps at 1 KiB", async () => {
  const { transfer } = await open();
  const reply = await transfer([5, 0x200003fc], [0x0d, 1], [0x0d, 2], [5, 0x20000000], [0x0f]);
  expect([...reply.subarray(1, 7)]).toEqual([5, 1, ...word(2)]);
});

test("flash takes writes only when enabled, only clears bits, and takes its time", async () => {
  const { virtual, poke, transfer } = await open();
  await poke(0x400, 0);
  await poke(0x4001e504, 1);
  for (const value of [0xffffff0f, 0xffffff3c]) await poke(0x400, value);
  expect([...virtual.flash.subarray(0x400, 0x402)]).toEqual([0x0c, 0xff]);
  await poke(0x4001e504, 2);
  await poke(0x4001e508, 0x400);
  const ready = async () => (await transfer([5, 0x4001e400], [0x0f]))[3];
  virtual.advance(18);
  expect([await ready(), await ready(), await ready(), virtual.flash[0x400]]).toEqual([0, 0, 1, 0xff]);
});

test("a second stream is refused, and closing one turns the debug port off", async () => {
  const { ask, transfer } = await open();
  expect([(await ask(0x8a, 1))[1], (await ask(0x8a, 1))[1], (await ask(0x8b))[1]]).toEqual([0, 2, 0]);
  expect((await transfer([2]))[2]).toBe(7);
});

test("a stream cannot unlock a V2", async () => {
  const { virtual, ask } = await open({ version: "V2", locked: true });
  await ask(0x8a, 0);
  expect([(await ask(0x8c, 4, 1, 2, 3, 4))[1], virtual.flash[0]]).toEqual([7, 0xff]);
});
