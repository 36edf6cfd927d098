// Every pin of the edge connector, with real firmware. The parts move to each pin in turn while the program runs.
import { expect, test } from "vitest";
import { ANALOG_PINS, EDGE_PINS } from "../../host-sdk/virtual-device/diagram/edge-pins.js";
import { compile } from "../support/compiler/compile.js";
import { diagramOf } from "../support/diagrams.js";
import { near, pulseAsRead } from "../support/near.js";
import { pythonHex } from "../support/python-hex.js";
import { runningBoard } from "../support/running-board.js";

const other = (pin) => (pin === "P1" ? "P2" : "P1");
/** MicroPython keeps the other four for the buttons and for I²C. */
const PYTHON_PINS = EDGE_PINS.filter((pin) => !["P5", "P11", "P19", "P20"].includes(pin));

const MAKECODE = `
function say(value: number) { serial.writeLine("" + value); basic.pause(40) }
led.enable(false)
for (const pin of [${EDGE_PINS.map((pin) => `DigitalPin.${pin}`)}]) {
  const trigger = pin == DigitalPin.P1 ? DigitalPin.P2 : DigitalPin.P1
  say(0)
  for (let i = 0; i < 2; i++) say(pins.digitalReadPin(pin))
  if ([${ANALOG_PINS.map((pin) => `DigitalPin.${pin}`)}].indexOf(pin) >= 0) say(pins.analogReadPin(pin))
  pins.digitalReadPin(pin); say(0)
  pins.digitalWritePin(trigger, 0); pins.digitalWritePin(trigger, 1); control.waitMicros(10); pins.digitalWritePin(trigger, 0)
  say(pins.pulseIn(pin, PulseValue.High, 10000))
  pins.digitalReadPin(trigger)
  for (const level of [1, 0]) { pins.digitalWritePin(pin, level); say(0) }
  // A V1's runtime starts with two PWM channels that it takes to be P19's, until a 0 frees them.
  pins.analogWritePin(pin, 0); pins.analogWritePin(pin, 256); basic.pause(100); say(0)
  pins.digitalWritePin(pin, 0); pins.digitalReadPin(pin)
}`;

const PYTHON = `from microbit import *
import machine
def say(value): print(value); sleep(40)
def echo(trigger, pin):
    sleep(5); trigger.write_digital(0); trigger.write_digital(1); trigger.write_digital(0)
    return machine.time_pulse_us(pin, 1, 10000)
display.off()
for pin in (${PYTHON_PINS.map((pin) => pin.replace("P", "pin"))}):
    trigger = pin2 if pin is pin1 else pin1
    say(0)
    for i in range(2): say(pin.read_digital())
    if hasattr(pin, "read_analog"): say(pin.read_analog())
    pin.read_digital(); say(0)
    # A V1's clock can jump as its timer wraps, which ends one reading in a hundred early.
    say(max(echo(trigger, pin), echo(trigger, pin)))
    trigger.read_digital()
    for level in (1, 0): pin.write_digital(level); say(0)
    pin.write_analog(256); pin.set_analog_period(2); sleep(60); say(0)
    pin.write_digital(0); pin.read_digital(); sleep(5)
`;

let makecode;

test.each([
  ["MakeCode", "V1"],
  ["MakeCode", "V2"],
  ["MicroPython", "V1"],
  ["MicroPython", "V2"],
])(
  "%s on a %s reads levels, voltages and pulses on each pin, and puts out levels and PWM",
  async (language, version) => {
    const isMakeCode = language === "MakeCode";
    const hex = isMakeCode
      ? (makecode ??= compile({ "main.ts": MAKECODE }, { native: true }))
      : pythonHex(version, { "main.py": PYTHON });
    const { virtual, nextLine } = runningBoard(await hex, { version });
    const next = () => Number(nextLine());
    for (const pin of isMakeCode ? EDGE_PINS : PYTHON_PINS) {
      const values = ANALOG_PINS.includes(pin) ? [1023, 0, 700] : [1023, 0];
      next();
      virtual.setDiagram(undefined);
      const inputs = values.map((value) => (virtual.setPin(pin, value), next()));
      expect(inputs, pin).toEqual([1, 0, 700].slice(0, values.length));
      virtual.setPin(pin, undefined);

      next();
      virtual.setDiagram(
        diagramOf({ sonar: ["wokwi-hc-sr04", { TRIG: other(pin), ECHO: pin }, { distance: "50" }] }),
      );
      expect(next(), pin).toEqual(pulseAsRead(50 * 58, 40, isMakeCode && version === "V1"));

      virtual.setDiagram(diagramOf({ led: ["wokwi-led", { A: pin, C: "GND" }] }));
      const outputs = [1, 2, 3].map(() => (next(), virtual.part("led").state.brightness));
      // CODAL leaves the I²C pins open-drain, so only the pull-up resistors make them high.
      const high = version === "V2" && ["P19", "P20"].includes(pin) ? 0.43 : 1;
      expect(outputs, pin).toEqual([high, 0, near(0.25, 0.02)]);
    }
    expect(virtual.problem).toBeUndefined();
  },
);

// MicroPython 2.1.2 ignores the pins that it is given, and MakeCode takes none.
test("MicroPython on a V1 moves I²C to other pins", async () => {
  const version = "V1";
  const pairs = PYTHON_PINS.map((pin) => [pin, other(pin)]);
  const main = `from microbit import *
display.off()
for scl, sda in (${pairs.map((pair) => `(${pair.join().replaceAll("P", "pin")})`)}):
    print(); sleep(30); i2c.init(sda=sda, scl=scl)
    i2c.write(0x27, b"\\xa1"); print(i2c.read(0x27, 1)[0]); sleep(30)
`;
  const { virtual, nextLine } = runningBoard(await pythonHex(version, { "main.py": main }), { version });
  for (const [SCL, SDA] of pairs) {
    nextLine();
    virtual.setDiagram(diagramOf({ lcd: ["wokwi-lcd1602", { SCL, SDA }, { pins: "i2c" }] }));
    expect(nextLine(), SCL).toBe(String(0xa1));
  }
});

test.each(["V1", "V2"])("on a %s, buttons to GND press P0 and button A", async (version) => {
  const main = `input.onPinPressed(TouchPin.P0, () => serial.writeLine("P0"))
    input.onButtonPressed(Button.A, () => serial.writeLine("A")); serial.writeLine("ready")`;
  const button = (pin) => ["wokwi-pushbutton", { "1.l": pin, "2.l": "GND" }];
  const diagram = diagramOf({ P0: button("P0"), A: button("P5") });
  const { virtual, nextLine, lines } = runningBoard(await compile({ "main.ts": main }, { board: version }), {
    version,
    diagram,
  });
  nextLine();
  for (const id of ["P0", "A"])
    for (const pressed of [false, true, false]) {
      virtual.part(id).set("pressed", pressed);
      virtual.advance(200);
    }
  expect(lines()).toEqual(["ready", "P0", "A"]);
});
