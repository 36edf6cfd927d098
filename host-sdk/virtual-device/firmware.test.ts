import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { hexFor, holds, memoryOf, micropythonHex, peerConnection } from "../../e2e/support/boards.js";
import { compile } from "../../e2e/support/compiler/compile.js";
import { runningBoard } from "../../e2e/support/running-board.js";
import { openBoard } from "../../e2e/support/virtual-board.js";
// The built file: vitest turns each import into a getter, which slows the emulator several times.
import { VirtualMicrobit } from "../../dist/virtual-device.js";

const PROGRAM = `
serial.writeLine("started")
radio.sendNumber(1)
led.plot(1, 0)
led.plot(4, 3)
input.onButtonPressed(Button.B, () => {
    const tilt = [Dimension.X, Dimension.Y, Dimension.Z].map((axis) => Math.round(input.acceleration(axis) / 100))
    serial.writeLine("B " + tilt.join(",") + " " + input.temperature())
})
serial.onDataReceived("\\n", () => serial.writeLine("got " + serial.readLine()))
`;
const lit = (virtual) =>
  [...virtual.leds.entries()].flatMap(([index, brightness]) => (brightness > 0 ? index : []));

let makecode;
beforeAll(async () => void (makecode = await compile({ "main.ts": PROGRAM }, { native: true })));

test("a MakeCode program runs, with LEDs, buttons, sensors and serial from its first byte", async () => {
  const { virtual, board, printed, serial } = await openBoard({ serialPortBytes: 128 });
  await board.flash(makecode);
  await printed("started");
  expect(serial()).toMatch(/^\0?started/);
  virtual.setAcceleration({ x: 300, y: -500, z: -800 });
  virtual.setTemperature(30);
  virtual.advance(200);
  virtual.setButton("B", true);
  virtual.advance(150);
  virtual.setButton("B", false);
  await printed("B 3,-5,-8 30");
  expect(lit(virtual)).toEqual([1, 19]);
  await board.write("ping\n");
  await printed("got ping");
});

test("MicroPython answers at its prompt, and no character is split", async () => {
  const { virtual, board, printed, serial } = await openBoard();
  await board.flash(micropythonHex());
  virtual.setAcceleration({ x: 512, y: 256, z: -1024 });
  virtual.setButton("A", true);
  await board.write("from microbit import *\rdisplay.set_pixel(2, 2, 9); print('\\u20ac' * 100)\r");
  await printed("€".repeat(100));
  await board.write("print([round(v / 100) for v in accelerometer.get_values()], button_a.is_pressed())\r");
  await printed("[5, 3, -10] True");
  expect(serial()).not.toContain("\ufffd");
  expect(lit(virtual)).toEqual([12]);
});

test("going from MakeCode to MicroPython and back leaves exactly the right bytes", async () => {
  const { virtual, board, printed, forgetOutput } = await openBoard();
  const steps = [
    [hexFor("V1", makecode), "started"],
    [micropythonHex(), ">>> "],
    [hexFor("V1", makecode), "started"],
  ];
  for (const [hex, greeting] of steps) {
    let exact;
    // Firmware writes pages of its own as it boots, so the bytes are compared just before.
    await board.flash(hex, {
      onProgress: ({ stage }) => stage === "verifying" && (exact = holds(virtual, memoryOf("V1", hex))),
    });
    expect(exact).toBe(true);
    await printed(greeting);
    forgetOutput();
  }
});

test("unread serial output overflows as DAPLink's does", async () => {
  const { virtual, board, printed } = await openBoard();
  await board.flash(micropythonHex());
  await printed(">>> ");
  await board.write("print('x' * 2000)\r");
  virtual.advance(500);
  await expect(printed("<DAPLink:Overflow>")).resolves.toBeUndefined();
});

describe("the unmodified microbit-connection", () => {
  async function connect(options) {
    const virtual = new VirtualMicrobit({ clock: "virtual", ...options });
    const peer = await peerConnection(virtual.usb);
    const timer = setInterval(() => virtual.advance(5), 2);
    onTestFinished(async () => {
      clearInterval(timer);
      await peer.disconnect();
      delete globalThis.navigator;
    });
    return { virtual, peer };
  }

  test("flashes a V1 and reads its serial output", async () => {
    const { peer } = await connect({ usb: "control", daplink: 249, serialPortBytes: 128 });
    let output = "";
    peer.addEventListener("serialdata", ({ data }) => (output += data));
    await peer.flash(async () => micropythonHex(), { partial: true });
    await peer.softwareReset();
    await vi.waitFor(() => expect(output).toContain("MicroPython v1."), { timeout: 60_000 });
  });

  test("flashes a V2 whole, then in part", async () => {
    const { virtual, peer } = await connect({ version: "V2" });
    const hex = hexFor("V2", makecode);
    await peer.flash(async () => hex, { partial: true });
    virtual.flash.fill(0, 0x8000, 0x8010);
    await peer.flash(async () => hex, { partial: true });
    // Firmware writes pages of its own as it boots, so the bytes are those of a board that has booted it too.
    const booted = runningBoard(hex);
    expect(booted.nextLine()).toBe("started");
    virtual.advance(1000);
    expect(holds(virtual, booted.virtual)).toBe(true);
  });
});
