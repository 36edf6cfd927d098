import { scratchFolder } from "./command.js";

const DIAGRAM = {
  version: 1,
  parts: [
    { type: "board-microbit", id: "microbit" },
    { type: "wokwi-led", id: "led" },
    { type: "wokwi-led-strip", id: "strip", attrs: { pixels: "2" } },
    { type: "wokwi-ili9341", id: "screen" },
  ],
  connections: [
    ["led:A", "microbit:P0"],
    ["led:C", "microbit:GND"],
    ["strip:DIN", "microbit:P1"],
    ["strip:VDD", "microbit:3V"],
    ["strip:VSS", "microbit:GND"],
  ],
};
const PYTHON = `from microbit import *
import neopixel, random, sys
strip = neopixel.NeoPixel(pin1, 2)
print("lucky", random.getrandbits(30))
while True:
    word = input("ready")
    try:
        strip[1] = (0, int(word), 0)
    except ValueError as error:
        sys.print_exception(error)
        sleep(60000)
    strip.show()
    pin0.write_digital(button_a.is_pressed())
    print("got", 100 // int(word))
`;
const scenario = (...steps) =>
  `name: Test\nversion: 1\nsteps:\n${steps.map((step) => `  - ${step}\n`).join("")}`;
const typing = (text) => ["wait-serial: ready", `write-serial: "${text}\\r"`];

/** A scratch folder whose `lamp/` is a MicroPython project with parts and scenarios. */
export const lampProject = () =>
  scratchFolder({
    "lamp/main.py": PYTHON,
    "lamp/diagram.json": DIAGRAM,
    "lamp/wrong.json": { ...DIAGRAM, connections: [["led:X", "microbit:P0"]] },
    "lamp/press.yaml": scenario(
      "set-control: { part-id: microbit, control: A, value: 1 }",
      ...typing("50"),
      "wait-serial: got 2",
      "expect-pin: { part-id: led, pin: A, value: 1 }",
      "delay: 50ms",
      "take-screenshot: { part-id: strip, save-to: shots/green.png, compare-with: shots/green.png }",
      'write-serial: "20\\r"',
      "delay: 50ms",
      "{ name: Still green, take-screenshot: { part-id: strip, compare-with: shots/green.png } }",
    ),
    "lamp/late.yaml": scenario("delay: 500ms", "wait-serial: lucky"),
    "lamp/caught.yaml": scenario(...typing("x"), "wait-serial: ValueError", "delay: 100ms"),
    "lamp/zero.yaml": scenario(...typing("0"), "delay: 100ms"),
  });
