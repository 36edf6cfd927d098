import { expect, test } from "vitest";
import { completed } from "./choices.js";
import { withPart } from "./diagram-edits.js";
import { offersFor } from "./offers.js";

const project = (main, ...repositories) => ({
  "pxt.json": JSON.stringify({
    dependencies: Object.fromEntries(
      repositories.map((name, index) => [`library${index}`, `github:${name}#v1.0.0`]),
    ),
  }),
  "main.ts": main,
});
const offered = (files) =>
  offersFor(files).map(({ choice, isPlain }) => [choice.type, { ...choice.pins, ...choice.attrs }, isPlain]);
const STRIP = "strip = neopixel.create(DigitalPin.P15, 4, NeoPixelMode.RGB)";

test.each([
  [project(STRIP, "Microsoft/pxt-neopixel"), [["wokwi-led-strip", { DIN: "P15", pixels: "4" }, true]]],
  [project("neopixel.create(DigitalPin.P1, 2 * n, 1)"), [["wokwi-led-strip", { DIN: "P1" }, false]]],
  [project(`// ${STRIP}`, "microsoft/pxt-neopixel"), [["wokwi-led-strip", {}, false]]],
  [
    { "main.py": "np = neopixel.NeoPixel(microbit.pin2, 8)" },
    [["wokwi-led-strip", { DIN: "P2", pixels: "8" }, true]],
  ],
  [
    project("sonar.ping(\nDigitalPin.P1,\nDigitalPin.P2,\n0)".repeat(2)),
    [["wokwi-hc-sr04", { TRIG: "P1", ECHO: "P2" }, true]],
  ],
  [
    project("queryData(DHTtype.DHT22, DigitalPin.P8)", "a/pxt-DHT11_DHT22"),
    [["wokwi-dht22", { SDA: "P8" }, true]],
  ],
  [project("I2C_LCD1602.LcdInit(63)", "a/i2cLCD1602"), [["wokwi-lcd1602", { i2cAddress: "0x3f" }, true]]],
  [
    project("servos.P1.setAngle(9)\npins.servoWritePin(AnalogPin.P1, 0)"),
    [["wokwi-servo", { PWM: "P1" }, true]],
  ],
  [project("", "elecfreaks/pxt-cutebot-pro", "dfrobot/pxt-dfrobot-maqueenplus"), []],
])("project %# is offered what its code plainly uses", (files, offers) =>
  expect(offered(files)).toEqual(offers),
);

test("a robot comes first, and has the strip that the program draws on", () => {
  const files = {
    ...project(STRIP, "microsoft/pxt-neopixel", "DFRobot/pxt-maqueen"),
    "main.blocks": "<block />",
  };
  expect(offered(files).map(([type]) => type)).toEqual(["maqueen", "wokwi-led-strip"]);
  expect(
    offered({ ...files, "diagram.json": withPart(undefined, completed({ type: "maqueen" }, [])) }),
  ).toEqual([]);
});
