// The parts that need no library, with real firmware. parts-libraries.test.ts has the rest.
import { describe, expect, test } from "vitest";
import { compile } from "../support/compiler/compile.js";
import { diagramOf, litPixels } from "../support/diagrams.js";
import { near, pulseAsRead } from "../support/near.js";
import { pythonHex } from "../support/python-hex.js";
import { runningBoard } from "../support/running-board.js";

const diagram = diagramOf({
  buzzer: ["wokwi-buzzer", { 2: "P0", 1: "GND" }],
  knob: ["wokwi-potentiometer", { SIG: "P1" }, { value: "700" }],
  servo: ["wokwi-servo", { PWM: "P2" }],
  led: ["wokwi-led", { A: "P8", C: "r:1" }],
  r: ["wokwi-resistor", { 2: "GND" }, { value: "220" }],
  button: ["wokwi-pushbutton", { "1.l": "P12", "2.l": "GND" }],
  sonar: ["wokwi-hc-sr04", { TRIG: "P13", ECHO: "P14" }, { distance: "50" }],
  strip: ["wokwi-led-strip", { DIN: "P15" }, { pixels: "1" }],
  ring: ["wokwi-led-ring", { DIN: "strip:DOUT" }, { pixels: "2" }],
  oled: ["board-ssd1306"],
});
diagram.connections.push(["microbit:P2", "microbit:P16"]);

const MAKECODE = `
function say(text: string) { serial.writeLine(text); basic.pause(250) }
say("" + Math.randomRange(0, 1e9))
pins.setPull(DigitalPin.P12, PinPullMode.PullUp)
for (let i = 0; i < 2; i++) say(pins.digitalReadPin(DigitalPin.P12) + " " + pins.analogReadPin(AnalogPin.P1))
pins.digitalWritePin(DigitalPin.P13, 1); control.waitMicros(10); pins.digitalWritePin(DigitalPin.P13, 0)
say("" + pins.pulseIn(DigitalPin.P14, PulseValue.High))
light.sendWS2812Buffer(hex\`00ff00 550000 0102aa\`, DigitalPin.P15)
// A V2 sends only from RAM, and a literal is in the flash.
for (const bytes of [hex\`00 8d14 a1 c8 af b1 05 10\`, hex\`40 81\`]) pins.i2cWriteBuffer(0x3c, bytes.slice(0))
pins.analogWritePin(AnalogPin.P8, 256)
for (const angle of [45, 135]) { pins.servoWritePin(AnalogPin.P2, angle); say("turned") }
while (pins.digitalReadPin(DigitalPin.P16));
say("" + pins.pulseIn(DigitalPin.P16, PulseValue.High))
pins.digitalWritePin(DigitalPin.P8, 1)
for (const note of [440, 1047, 0]) { music.ringTone(note); say("ringing") }
control.waitMicros(0)
say("waited")`;

const PYTHON = `from microbit import *
import machine, music, neopixel, random
def say(*words): print(*words); sleep(250)
say(random.getrandbits(30))
pin12.read_digital(); pin12.set_pull(pin12.PULL_UP)
for i in range(2): say(pin12.read_digital(), pin1.read_analog())
pin14.read_digital(); pin13.write_digital(1); pin13.write_digital(0)
say(machine.time_pulse_us(pin14, 1))
strip = neopixel.NeoPixel(pin15, 3)
strip[0] = (255, 0, 0); strip[1] = (0, 0x55, 0); strip[2] = (2, 1, 0xaa); strip.show()
i2c.write(0x3c, b"\\x00\\x8d\\x14\\xa1\\xc8\\xaf\\xb1\\x05\\x10")
i2c.write(0x3c, b"\\x40\\x81")
pin8.write_analog(256)
pin2.set_analog_period(20)
for duty in (51, 102): pin2.write_analog(duty); say("turned")
while pin16.read_digital(): pass
say(machine.time_pulse_us(pin16, 1))
# A V1's PWM clears the pin once more, at the end of its period.
pin8.write_digital(0); sleep(25); pin8.write_digital(1); pin2.write_digital(0)
for note in (440, 1047): music.pitch(note); say("ringing")
music.stop(); say("ringing")
say(i2c.scan())
`;

let makecode;
const HEXES = {
  MakeCode: () => (makecode ??= compile({ "main.ts": MAKECODE }, { native: true })),
  MicroPython: (version) => pythonHex(version, { "main.py": PYTHON }),
};

describe.each(["MakeCode", "MicroPython"])("%s", (language) => {
  test.each(["V1", "V2"])(
    "works each part on a %s, and draws the same numbers from a seed",
    async (version) => {
      const hex = await HEXES[language](version);
      const { virtual, lines, nextLine } = runningBoard(hex, { version, diagram, seed: 1 });
      const stateOf = (id) => virtual.part(id).state;
      const next = () => {
        const line = nextLine();
        virtual.advance(200);
        return line;
      };
      const pulse = (us) => pulseAsRead(us, 40, language === "MakeCode" && version === "V1");

      const drawn = next();
      expect(next()).toBe("1 700");
      virtual.part("button").set("pressed", true);
      virtual.part("knob").set("position", 1);
      expect(next()).toBe("0 1023");
      expect(Number(next())).toEqual(pulse(50 * 58));

      next();
      expect([stateOf("strip"), stateOf("ring")]).toEqual([
        { pixels: ["#ff0000"] },
        { pixels: ["#005500", "#0201aa"] },
      ]);
      expect(litPixels(stateOf("oled"))).toEqual(["5,8", "5,15"]);
      expect([stateOf("led"), stateOf("servo")]).toEqual([
        { brightness: near(0.25, 0.01) },
        { angle: near(45, 1) },
      ]);
      next();
      expect(stateOf("servo")).toEqual({ angle: near(135, 1) });
      expect(Number(next())).toEqual(pulse(2000));

      const notes = [1, 2, 3].map(() => next() && stateOf("buzzer").frequency);
      // MakeCode on a V2 makes each period of whole samples, and so plays flat.
      const [low, high] = language === "MakeCode" && version === "V2" ? [425, 1005] : [440, 1047];
      expect(notes).toEqual([near(low, 4), near(high, 16), 0]);
      expect(stateOf("led")).toEqual({ brightness: 1 });

      if (language === "MicroPython") expect(next()).toBe(version === "V1" ? "[14, 29, 60]" : "[60]");
      else if (version === "V1") expect(next()).toBe("waited");
      else {
        // As on a real V2, where CODAL's wait counts down from 0 through all 32 bits.
        virtual.advance(500);
        expect(lines()).not.toContain("waited");
      }
      expect(virtual.problem).toBeUndefined();

      const draw = (seed) => runningBoard(hex, { version, seed }).nextLine();
      expect(draw(1)).toBe(drawn);
      expect(draw(2)).not.toBe(drawn);
    },
  );
});
