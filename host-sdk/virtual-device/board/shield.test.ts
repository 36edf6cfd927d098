import { beforeAll, expect, test } from "vitest";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { runningBoard } from "../../../e2e/support/running-board.js";

/** Drives the shield by its pins alone: paints it blue with a red 2 × 2 block, then prints its 17 bits. */
const PROGRAM = `
function send(command: number, data: Buffer = null) {
    pins.digitalWritePin(DigitalPin.P8, 0)
    pins.spiTransfer(Buffer.fromArray([command]), null)
    pins.digitalWritePin(DigitalPin.P8, 1)
    if (data) pins.spiTransfer(data, null)
}
function fill(left: number, right: number, top: number, bottom: number, index: number) {
    send(0x2a, Buffer.fromArray([0, top, 0, bottom]))
    send(0x2b, Buffer.fromArray([0, left, 0, right]))
    const column = Buffer.create((bottom - top + 1) * 3 / 2)
    column.fill(0x11 * index)
    send(0x2c)
    for (let x = left; x <= right; x++) pins.spiTransfer(column, null)
}
pins.spiFrequency(8000000)
send(0x11)
send(0x3a, Buffer.fromArray([3]))
send(0x36, Buffer.fromArray([0x40]))
const palette = Buffer.create(128)
palette[96 + 1] = palette[2] = 63
send(0x2d, palette)
send(0x29)
fill(0, 159, 0, 119, 1)
fill(10, 11, 20, 21, 2)
basic.forever(() => {
    pins.digitalWritePin(DigitalPin.P20, 0)
    pins.digitalWritePin(DigitalPin.P9, 0)
    pins.digitalWritePin(DigitalPin.P9, 1)
    let bits = ""
    for (let bit = 0; bit < 17; bit++) {
        bits += pins.digitalReadPin(DigitalPin.P14)
        pins.digitalWritePin(DigitalPin.P20, 1)
        pins.digitalWritePin(DigitalPin.P20, 0)
    }
    serial.writeLine(bits)
})`;

let hex;
beforeAll(async () => void (hex = await compile({ "main.ts": PROGRAM }, { board: "V2" })));

test("a program draws on the shield through SPI, and reads its buttons from the shift register", () => {
  const { virtual, nextLine } = runningBoard(hex, { shield: true });
  expect(parseInt(nextLine(), 2)).toBe(0x1fe40);
  const { width, height, rgba } = virtual.shield.screen;
  expect([width, height]).toEqual([160, 120]);
  const pixels = [...new Uint32Array(rgba.buffer).entries()].filter(([, pixel]) => pixel !== 0xffff0000);
  const red = (x, y) => [y * width + x, 0xff0000ff];
  expect(pixels).toEqual([red(10, 20), red(11, 20), red(10, 21), red(11, 21)]);

  virtual.shield.setButton("a", true);
  virtual.shield.setButton("left", true);
  nextLine();
  expect(nextLine().slice(0, 8)).toBe("11101110");
});

test("without a shield the register reads zero, and asking for one says how to get it", () => {
  const { virtual, nextLine } = runningBoard(hex);
  expect(parseInt(nextLine(), 2)).toBe(0);
  expect(() => virtual.shield).toThrow("shield: true");
});
