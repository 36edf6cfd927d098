import { beforeAll, expect, test } from "vitest";
import { realFirmware } from "../../../e2e/support/firmware.js";
import { runningBoard } from "../../../e2e/support/running-board.js";
import { skipTest } from "../../../e2e/support/skipping.js";
import { hexWithLibrary } from "./testing/programs.js";

const PROGRAM = `const names = ["left", "up", "down", "right", "a", "b", "menu"]
const buttons = [controller.left, controller.up, controller.down, controller.right, controller.A, controller.B, controller.menu]
buttons.forEach((button, index) => {
  button.onEvent(ControllerButtonEvent.Pressed, () => serial.writeLine(names[index] + " pressed"))
  button.onEvent(ControllerButtonEvent.Released, () => serial.writeLine(names[index] + " released"))
})
controller.B.addEventListener(ControllerButtonEvent.Repeated, () => shieldhelpers.setScreenBrightness(0))
screen().fill(8)
screen().drawTransparentBitmap(bmp\`2 . 7 . . . . . . . . . . .\`, 0, 0)
screen().setPixel(159, 119, 5)
serial.writeLine("present " + shieldhelpers.shieldPresent())
basic.pause(500)
serial.writeLine("running")`;

const SET_PALETTE = 0x2d;
/** Upright and upside down; an ILI9163C; an inverted panel. */
const CONFIGURATIONS = [0x20, 0x30, 0x40, 0x60];

let hex;
beforeAll(async () => {
  hex = await hexWithLibrary(PROGRAM);
});

/** Runs a hex until it has set the palette, and gives its commands up to then in hex digits. */
function started(program, configuration = 0x20) {
  const board = runningBoard(program, { shield: true });
  const commands = [];
  let isStarted = false;
  board.virtual.shield.setConfiguration(configuration);
  board.virtual.shield.onCommand = (code, data) => {
    if (!isStarted) commands.push(Buffer.from([code, ...data]).toString("hex"));
    isStarted ||= code === SET_PALETTE;
  };
  board.until(() => isStarted);
  return { ...board, commands };
}

test.each(CONFIGURATIONS)("a shield of configuration %i shows the picture, in its colours", (byte) => {
  const { virtual, until, lines } = started(hex, byte);
  until(() => lines().includes("running"));
  const { width, height, rgba } = virtual.shield.screen;
  // The panel has six bits of each.
  const colourAt = (pixel) => Buffer.from(rgba.slice(4 * pixel, 4 * pixel + 3).map((part) => part & 0xfc));
  expect([width, height, ...lines()]).toEqual([160, 120, "present true", "running"]);
  expect([0, 1, 2, 160 * 120 - 1].map((pixel) => colourAt(pixel).toString("hex"))).toEqual([
    "fc2020",
    "003cac",
    "78dc50",
    "fcf408",
  ]);
});

test.each(CONFIGURATIONS)("a shield of configuration %i is started as MicroCode starts it", async (byte) => {
  const microcode = (await realFirmware("microcode")) ?? skipTest("It needs MicroCode.");
  expect(started(hex, byte).commands).toEqual(started(microcode, byte).commands);
});

test("SPI runs at 16 MHz, the two I²C pins drive both ways, and each button and the backlight work", () => {
  const SPIM3_FREQUENCY = 0x4002f524;
  const [BACKLIGHT_CNF, CLOCK_CNF, P0_OUT] = [0x50000768, 0x50000a00, 0x50000504];
  const { virtual, until, lines, nextLine } = started(hex);
  const isLit = () => Boolean(virtual.peek(P0_OUT) & (1 << 26));
  until(() => lines().includes("running"));
  expect(isLit()).toBe(true);

  for (const button of ["left", "up", "down", "right", "a", "b", "menu"]) {
    virtual.shield.setButton(button, true);
    expect(nextLine()).toBe(`${button} pressed`);
    virtual.shield.setButton(button, false);
    expect(nextLine()).toBe(`${button} released`);
  }
  virtual.shield.setButton("b", true);
  until(() => !isLit());
  // Outputs, with the drives H0H1 and S0S1.
  const direction = (address) => virtual.peek(address) & 0x701;
  expect([virtual.peek(SPIM3_FREQUENCY), direction(BACKLIGHT_CNF), direction(CLOCK_CNF)]).toEqual([
    0x0a000000, 0x301, 0x001,
  ]);
});

test("a loop that only draws and updates finds the shield, and shows every pixel that it drew", async () => {
  const { virtual, until } = runningBoard(
    await hexWithLibrary(`const greys = Buffer.create(48)
    for (let at = 0; at < 48; at++) greys[at] = Math.idiv(at, 3) << 4
    shieldhelpers.setPalette(greys)
    const tile = bitmaps.create(7, 17)
    for (let at = 0; at < 7 * 17; at++) tile.setPixel(at % 7, Math.idiv(at, 7), at * at + (at >> 2))
    const tiles = bitmaps.create(160, 120)
    for (let x = 0; x < 160; x += 7) for (let y = 0; y < 120; y += 17) tiles.drawBitmap(tile, x, y)
    while (true) {
      screen().copyFrom(tiles)
      control.__screen.update()
    }`),
    { shield: true },
  );
  let pictures = 0;
  virtual.shield.onScreen(() => pictures++);
  until(() => pictures > 2);
  const inTile = (pixel) => ((pixel % 160) % 7) + 7 * (Math.floor(pixel / 160) % 17);
  const drawn = Uint8Array.from(
    { length: 160 * 120 },
    (_, pixel) => inTile(pixel) ** 2 + (inTile(pixel) >> 2),
  );
  const { rgba } = virtual.shield.screen;
  expect(drawn.findIndex((colour, pixel) => rgba[4 * pixel] >> 4 !== (colour & 15))).toBe(-1);
});

test("without a shield, the program runs on and is told so", () => {
  const { virtual, until, lines } = runningBoard(hex);
  until(() => lines().length === 2);
  expect([virtual.problem, ...lines()]).toEqual([undefined, "present false", "running"]);
});

test("a large-screen shield counts as absent, and the console says what it needs", () => {
  const { virtual, until, lines } = runningBoard(hex, { shield: true });
  virtual.shield.setConfiguration(0xff);
  until(() => lines().includes("running"));
  expect(lines()).toEqual([expect.stringContaining("large-screen-shield"), "present false", "running"]);
});
