import { expect, test } from "vitest";
import { VirtualRadio } from "../../dist/virtual-device.js";
import { realFirmware } from "../../e2e/support/firmware.js";
import { runningBoard } from "../../e2e/support/running-board.js";
import { skipTest } from "../../e2e/support/skipping.js";
import { openBoard } from "../../e2e/support/virtual-board.js";

const firmware = async (name) => (await realFirmware(name)) ?? skipTest(`It needs ${name}.`);

async function micropython(options) {
  const { virtual, board, printed, serial, forgetOutput } = await openBoard({ version: "V2", ...options });
  await board.flash(await firmware("micropython-v2"));
  await printed(">>> ");
  /** Gives what the prompt answers. */
  async function enter(line) {
    forgetOutput();
    await board.write(`${line}\r`);
    await printed(">>> ");
    return serial().split("\r\n").slice(1, -1).join("\n");
  }
  await enter("from microbit import *");
  return { virtual, enter };
}

test("MicroPython 2 uses the sensors, the display, the speaker and the data log", async () => {
  const { virtual, enter } = await micropython();
  virtual.setAcceleration({ x: 500, y: -300, z: -800 });
  virtual.setTemperature(33);
  virtual.setPin("P1", 700);
  virtual.setLightLevel(200);
  await enter("accelerometer.get_x(), pin_logo.is_touched(), display.read_light_level(), sleep(300)");
  virtual.setTouch("logo", true);
  virtual.advance(200);
  expect(await enter("[round(v / 100) for v in accelerometer.get_values()]")).toBe("[5, -3, -8]");
  expect(await enter("temperature(), pin1.read_analog(), pin_logo.is_touched()")).toBe("(33, 700, True)");
  expect(await enter("round(display.read_light_level() / 10)")).toBe("20");

  await enter("display.show(Image('13579:00000:00000:00000:00000')); sleep(200)");
  const ramp = virtual.leds.slice(0, 5);
  expect(ramp).toEqual([...new Set(ramp)].sort());
  expect(ramp[0]).toBeGreaterThan(0.05);

  const samples = [];
  virtual.onSound((piece) => samples.push(...piece));
  await enter("import music; music.pitch(1000, 500); sleep(100)");
  const rises = samples.filter((sample, index) => sample > 0 && samples[index - 1] <= 0);
  expect(Math.abs(rises.length - 500)).toBeLessThan(25);

  expect(virtual.mayLog).toBe(false);
  await enter("import log");
  expect(virtual.mayLog).toBe(true);
  await enter("log.set_labels('depth', timestamp=None); log.add(depth=7); log.add(depth=8)");
  const file = Buffer.from(virtual.dataLog).toString("latin1");
  expect(file.slice(0x800, 0x811)).toBe("UBIT_LOG_FS_V_002");
  expect(file.slice(0x2000, file.indexOf("\xff", 0x2000))).toBe("depth\n7\n8\n");
  expect(virtual.problem).toBeUndefined();
});

test("two MicroPythons talk by radio", async () => {
  const radio = new VirtualRadio();
  const [sender, receiver] = [await micropython({ radio }), await micropython({ radio })];
  for (const { enter } of [sender, receiver]) await enter("import radio; radio.config(group=9); radio.on()");
  await sender.enter("radio.send('hello')");
  expect(await receiver.enter("radio.receive()")).toBe("'hello'");
});

test("MicroCode draws its home screen, and opens its editor", async () => {
  const [HOME_PURPLE, EDITOR_TEAL] = ["93,65,109,255", "36,158,162,255"];
  const { virtual, until } = runningBoard(await firmware("microcode"), { shield: true });
  const colours = () => new Set(new Uint32Array(virtual.shield.screen.rgba.buffer));
  const edge = () => virtual.shield.screen.rgba.subarray(4 * (160 * 60 + 2), 4 * (160 * 60 + 3)).join();
  until(() => colours().size > 4);
  expect(virtual.shield.screen).toMatchObject({ width: 160, height: 120 });
  expect(edge()).toBe(HOME_PURPLE);
  virtual.shield.setButton("a", true);
  virtual.advance(150);
  virtual.shield.setButton("a", false);
  virtual.advance(1000);
  expect(edge()).toBe(EDITOR_TEAL);
  expect(virtual.problem).toBeUndefined();
});
