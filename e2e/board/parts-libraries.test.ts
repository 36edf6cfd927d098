// Each part with other people's code, unmodified. MAKEDOCK_CENSUS names a folder that has MakeCode libraries in
// `libraries/`, MicroPython drivers in `drivers/OWNER/REPOSITORY/`, and Wokwi diagrams in `diagrams/`.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { VirtualMicrobit } from "../../dist/virtual-device.js";
import { diagramOf, litPixels } from "../support/diagrams.js";
import { near, pulseAsRead } from "../support/near.js";
import { nodeCompiler, withConfig } from "../support/compiler/node-compiler.js";
import { pythonHex } from "../support/python-hex.js";
import { runningBoard } from "../support/running-board.js";
import { skipTest } from "../support/skipping.js";

const census = (...path) =>
  join(
    process.env.MAKEDOCK_CENSUS ?? skipTest("It needs MAKEDOCK_CENSUS, a folder of published code."),
    ...path,
  );

let compiler;

/** `library` is a repository on GitHub, or the name of a package of MakeCode's own. */
const makecode = (library, program) => async (board) => {
  compiler ??= await nodeCompiler({ libraries: census("libraries"), allowDownload: () => false });
  const dependencies = library.includes("/") ? { library: `github:${library}` } : { [library]: "*" };
  const main = `function say(text: any) { serial.writeLine("" + text); basic.pause(300) }\n${program}`;
  return compiler.build(withConfig({ "main.ts": main }, dependencies), { board });
};

/** `drivers` are paths, in which `$` is the board's number. The first is imported as `driver`. */
const python = (drivers, program) => (board) => {
  const paths = drivers.map((path) => census("drivers", path.replace("$", board[1])));
  const files = Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path, "utf8")]));
  const imports = paths.slice(0, 1).map((path) => `import ${basename(path, ".py")} as driver\n`);
  const main = `from microbit import *\n${imports}def say(text): print(text); sleep(300)\n${program}\n`;
  return pythonHex(board, { ...files, "main.py": main });
};

/** Tries a program on both boards. `check` gets the part, and a function that runs to the next line that is said. */
function trial(name, part, build, check, versions = ["V1", "V2"]) {
  test.each(versions)(`${name} on a %s`, async (version) => {
    const { virtual, nextLine } = runningBoard(await build(version), {
      version,
      diagram: diagramOf({ part }),
    });
    const next = () => {
      const line = nextLine();
      virtual.advance(150);
      return line;
    };
    check(virtual.part("part"), next, version);
    expect(virtual.problem).toBeUndefined();
  });
}

const centimetres = (distance, version) => pulseAsRead(distance, 2, version === "V1");

describe("servo", () => {
  trial(
    "MakeCode's servo, told again and again",
    ["wokwi-servo", { PWM: "P1" }],
    makecode("servo", `basic.forever(() => servos.P1.setAngle(120))\nsay(0); say(0)`),
    (part, next) => expect([next(), next(), part.state][2]).toEqual({ angle: near(120, 1) }),
  );
});

describe.each(["wokwi-led-strip", "wokwi-led-ring"])("%s", (type) => {
  const strip = [type, { DIN: "P1" }, { pixels: "60" }];
  const check = (part, next) => {
    next();
    expect(part.state.pixels).toEqual([...Array(59).fill("#ffa500"), "#0180fe"]);
    next();
    expect(part.state.pixels).toEqual(Array(60).fill("#000000"));
  };
  const blocks = `const strip = neopixel.create(DigitalPin.P1, 60, NeoPixelMode.RGB)
    strip.setBrightness(255); strip.showColor(NeoPixelColors.Orange)
    strip.setPixelColor(59, 0x0180fe); basic.pause(1); strip.show(); say(0)
    strip.clear(); strip.show(); say(0)`;
  trial("microsoft/pxt-neopixel", strip, makecode("microsoft/pxt-neopixel", blocks), check);
  const script = `import neopixel
strip = neopixel.NeoPixel(pin1, 60)
for i in range(60): strip[i] = (255, 165, 0) if i < 59 else (1, 128, 254)
strip.show(); say(0); strip.clear(); say(0)`;
  trial("MicroPython's neopixel", strip, python([], script), check);
});

describe("HC-SR04", () => {
  const sonar = ["wokwi-hc-sr04", { TRIG: "P15", ECHO: "P14" }, { distance: "30" }];
  trial(
    "microsoft/pxt-sonar",
    sonar,
    makecode(
      "microsoft/pxt-sonar",
      "while (true) say(sonar.ping(DigitalPin.P15, DigitalPin.P14, PingUnit.Centimeters))",
    ),
    (part, next, version) => {
      expect(Number(next())).toEqual(centimetres(30, version));
      part.set("distance", 100);
      expect(Number(next())).toEqual(centimetres(100, version));
    },
  );
  trial(
    "shaoziyang/microbit-lib",
    sonar,
    python(["shaoziyang/microbit-lib/sensor/HCSR04/hcsr04.py"], "say(driver.distance(pin15, pin14))"),
    (_part, next) => expect(Number(next())).toEqual(near(300, 10)),
  );
  trial(
    "fizban99/microbit_hcsr04, which times the echo with SPI",
    sonar,
    python(["fizban99/microbit_hcsr04/hcsr04.py"], "say(driver.HCSR04().distance_mm())"),
    // The driver halves the distance once too often.
    (_part, next) => expect(Number(next())).toEqual(near(300 / 2, 10)),
  );
  trial(
    "1010Technologies/pxt-makerbit-ultrasonic, which takes pulse events,",
    sonar,
    makecode(
      "1010Technologies/pxt-makerbit-ultrasonic",
      `makerbit.connectUltrasonicDistanceSensor(DigitalPin.P15, DigitalPin.P14); basic.pause(1000)
      say(makerbit.getUltrasonicDistance(DistanceUnit.CM))`,
    ),
    (_part, next) => expect(Number(next())).toEqual(near(30, 1)),
  );
});

describe("DHT", () => {
  const blocks = (type) => `while (true) {
    dht11_dht22.queryData(DHTtype.${type}, DigitalPin.P1, true, false, false)
    say(dht11_dht22.readData(dataType.temperature) + " " + dht11_dht22.readData(dataType.humidity))
  }`;
  /** Of 20 readings, all are right on a V1. On a V2, interrupts spoil some, and the library must say so. */
  const reads = (right, failure, leastOnV2) => (_part, next, version) => {
    const good = Array.from({ length: 20 }, next).filter((line) => !failure.test(line));
    expect(new Set(good)).toEqual(new Set([right]));
    expect(good.length).toBeGreaterThanOrEqual(version === "V1" ? 20 : leastOnV2);
  };
  const dht11 = ["dht11", { SDA: "P1" }, { temperature: "23", humidity: "57" }];
  const dht22 = ["wokwi-dht22", { SDA: "P1" }, { temperature: "-12.5", humidity: "65.2" }];
  const LIBRARY = "alankrantas/pxt-DHT11_DHT22";
  trial(`${LIBRARY} with a DHT11`, dht11, makecode(LIBRARY, blocks("DHT11")), reads("23 57", /^-999/, 15));
  trial(
    `${LIBRARY} with a DHT22`,
    dht22,
    makecode(LIBRARY, blocks("DHT22")),
    reads("-12.5 65.2", /^-999/, 15),
  );
  trial(
    "tinkertanker/pxt-iot-environment-kit, which tries again,",
    dht11,
    makecode(
      "tinkertanker/pxt-iot-environment-kit",
      `say(Environment.dht11value(Environment.DHT11Type.DHT11_temperature_C, DigitalPin.P1))
      say(Environment.dht11value(Environment.DHT11Type.DHT11_humidity, DigitalPin.P1))`,
    ),
    (_part, next) => expect([next(), next()]).toEqual(["23", "57"]),
    // It waits by reading the clock, which takes a V1 longer than a bit lasts.
    ["V2"],
  );
  trial(
    "MonadnockSystems/pxt-dht11, which counts turns of a loop,",
    dht11,
    makecode(
      "MonadnockSystems/pxt-dht11",
      `dht11.set_pin(DigitalPin.P1); dht11.ReadFromSensor(); say(dht11.temperature())`,
    ),
    // A V2 is so quick that every bit counts as a 1.
    (_part, next, version) => expect(next()).toBe(version === "V1" ? "23" : "255"),
  );
  const driver = python(
    ["rhubarbdog/microbit-dht11/version_$.py"],
    "while True:\n try: say(driver.DHT11(pin1).read())\n except driver.DataError as e: say(e)",
  );
  const ERRORS = /^(Too many or too few bits|Checksum invalid)/;
  trial("rhubarbdog/microbit-dht11 with a DHT11", dht11, driver, reads("(23.0, 57.0)", ERRORS, 3));
  // It gives a DHT22's bytes as if they were a DHT11's: 0x80, 125 for -12.5 °C, and 2, 140 for 65.2%.
  trial("rhubarbdog/microbit-dht11 with a DHT22", dht22, driver, reads("(140.5, 16.0)", ERRORS, 3), ["V1"]);
});

describe("LCD1602", () => {
  const lcd = ["wokwi-lcd1602", {}, { pins: "i2c", i2cAddress: "0x3f" }];
  const check = (part, next) => {
    next();
    expect(part.state).toMatchObject({ lines: ["Hello           ", "   micro:bit    "], backlight: true });
    next();
    expect(part.state).toMatchObject({ lines: ["ello            ", "  micro:bit     "], backlight: false });
  };
  const blocks = `I2C_LCD1602.LcdInit(0); I2C_LCD1602.ShowString("Hello", 0, 0); I2C_LCD1602.ShowString("micro:bit", 3, 1)
    say(0); I2C_LCD1602.shl(); I2C_LCD1602.BacklightOff(); say(0)`;
  trial(
    "makecode-extensions/i2cLCD1602, seeking the address,",
    lcd,
    makecode("makecode-extensions/i2cLCD1602", blocks),
    check,
  );
  const script = `lcd = driver.LCD1620(); lcd.puts("Hello"); lcd.puts("micro:bit", 3, 1)
say(0); lcd.shl(); lcd.backlight(0); say(0)`;
  trial(
    "shaoziyang/microbit-lib",
    lcd,
    python(["shaoziyang/microbit-lib/lcd/I2C_LCD1602/mb_i2c_lcd1602.py"], script),
    check,
  );
  const checkGlyph = (part, next) => {
    next();
    expect(part.state.lines).toEqual(["Hello".padEnd(16), "\x01".padStart(16)]);
    expect(part.state.glyphs.slice(8, 11)).toEqual([0b10001, 0b01110, 0]);
  };
  trial(
    "1010Technologies/pxt-makerbit-lcd1602",
    lcd,
    makecode(
      "1010Technologies/pxt-makerbit-lcd1602",
      `makerbit.lcdMakeCharacter(LcdChar.c2, makerbit.lcdCharacterPixels(\`\n# . . . #\n. # # # .${"\n. . . . .".repeat(6)}\`))
      makerbit.showStringOnLcd1602("Hello", 1, 16); makerbit.lcdShowCharacter1602(LcdChar.c2, 32); say(0)`,
    ),
    checkGlyph,
  );
  trial(
    "dhylands/python_lcd, which is for other boards' I²C,",
    lcd,
    python(
      ["machine_i2c_lcd.py", "lcd_api.py"].map((file) => `dhylands/python_lcd/lcd/${file}`),
      `class Bus: writeto = i2c.write
lcd = driver.I2cLcd(Bus, 0x3f, 2, 16); lcd.custom_char(1, [17, 14, 0, 0, 0, 0, 0, 0])
lcd.putstr("Hello\\n" + " " * 15 + chr(1)); say(0)`,
    ),
    checkGlyph,
    // A V1 has too little memory for it.
    ["V2"],
  );
});

describe("SSD1306", () => {
  trial(
    "tinkertanker/pxt-oled-ssd1306",
    ["board-ssd1306"],
    makecode(
      "tinkertanker/pxt-oled-ssd1306",
      `OLED.init(128, 64); OLED.writeString("L"); OLED.drawLine(100, 60, 102, 60); say(0)`,
    ),
    (part, next) => {
      next();
      const letter = ["0,0", "0,1", "0,2", "0,3", "0,4", "0,5", "0,6", "1,6", "2,6", "3,6", "4,6"];
      expect(litPixels(part.state)).toEqual([...letter, "100,60", "101,60", "102,60"]);
    },
  );
  const zoomed = (part, next) =>
    expect(next() && litPixels(part.state)).toEqual(["20,40", "21,40", "20,41", "21,41"]);
  trial(
    "makecode-extensions/OLED12864_I2C, which zooms,",
    ["board-ssd1306"],
    makecode(
      "makecode-extensions/OLED12864_I2C",
      "OLED12864_I2C.init(60); OLED12864_I2C.pixel(10, 20, 1); say(0)",
    ),
    zoomed,
  );
  trial(
    "shaoziyang/microbit-lib, which zooms,",
    ["board-ssd1306"],
    python(
      ["shaoziyang/microbit-lib/OLED/OLED12864_I2C_5x5/OLED12864_I2C_5x5.py"],
      "oled = driver.OLED12864_I2C_5x5(); oled.clear(); oled.pixel(10, 20); say(0)",
    ),
    zoomed,
  );
  trial(
    "fizban99/microbit_ssd1306, which zooms,",
    ["board-ssd1306"],
    python(
      ["ssd1306.py", "ssd1306_px.py"].map((file) => `fizban99/microbit_ssd1306/${file}`),
      "from ssd1306_px import set_px\ndriver.initialize(); driver.clear_oled(); set_px(10, 20, 1); say(0)",
    ),
    zoomed,
  );
});

describe("robots", () => {
  const SENSES = { distance: "40", lineLeft: "1" };
  const MAQUEEN = { left: 1, right: -0.2, lightLeft: "#000000", lightRight: "#ff0000" };
  const CUTEBOT = { left: 1, right: -0.2, lightLeft: "#102030", lightRight: "#000000", servos: [0, 70] };
  trial(
    "DFRobot/pxt-maqueen",
    ["maqueen", {}, SENSES],
    makecode(
      "DFRobot/pxt-maqueen",
      `maqueen.motorRun(maqueen.Motors.M1, maqueen.Dir.CW, 255); maqueen.motorRun(maqueen.Motors.M2, maqueen.Dir.CCW, 51)
      maqueen.writeLED(maqueen.LED.LEDRight, maqueen.LEDswitch.turnOn); maqueen.servoRun(maqueen.Servos.S2, 70)
      say(maqueen.readPatrol(maqueen.Patrol.PatrolLeft) + " " + maqueen.readPatrol(maqueen.Patrol.PatrolRight))
      say(maqueen.Ultrasonic())`,
    ),
    (part, next, version) => {
      expect(next()).toBe("0 1");
      expect(part.state).toMatchObject({ ...MAQUEEN, servos: [0, 70] });
      expect(Number(next())).toEqual(centimetres(40, version));
    },
  );
  trial(
    "krzysztof-sawicki/micromaqueen-python",
    ["maqueen", {}, SENSES],
    python(
      ["krzysztof-sawicki/micromaqueen-python/maqueen.py"],
      `bot = driver.Maqueen(); sleep(300); bot.set_motor(0, 255); bot.set_motor(1, -51); bot.set_led(1, 1)
bot.rgbleds[3] = (1, 2, 3); bot.rgbleds.show()
say((bot.read_patrol(0), bot.read_patrol(1))); say(bot.read_distance())`,
    ),
    (part, next) => {
      expect([next(), next()]).toEqual(["MAQUEEN initialized", "(0, 1)"]);
      expect(part.state).toMatchObject({ ...MAQUEEN, pixels: ["#000000", "#000000", "#000000", "#010203"] });
      // The driver divides by 42 where sound takes 58.
      expect(Number(next())).toEqual(near((40 * 58) / 42, 2));
    },
  );
  trial(
    "elecfreaks/pxt-cutebot",
    ["cutebot", {}, SENSES],
    makecode(
      "elecfreaks/pxt-cutebot",
      `cuteBot.motors(100, -20); cuteBot.colorLight(cuteBot.RGBLights.RGB_L, 0x102030); cuteBot.setServo(cuteBot.ServoList.S2, 70)
      const strip = neopixel.create(DigitalPin.P15, 2, NeoPixelMode.RGB); strip.setBrightness(255); strip.showColor(0x00ff00)
      say(cuteBot.tracking(cuteBot.TrackingState.L_line_R_unline)); say(cuteBot.ultrasonic(cuteBot.SonarUnit.Centimeters))
      cuteBot.trackEvent(cuteBot.MbPins.Right, cuteBot.MbEvents.FindLine, () => say("found")); say(0)`,
    ),
    (part, next, version) => {
      expect(next()).toBe("true");
      expect(part.state).toMatchObject({ ...CUTEBOT, pixels: ["#00ff00", "#00ff00"] });
      expect(Number(next())).toEqual(centimetres(40, version));
      next();
      part.set("lineRight", true);
      expect(next()).toBe("found");
    },
  );
  trial(
    "elecfreaks/EF_Produce_MicroPython",
    ["cutebot", {}, SENSES],
    python(
      ["elecfreaks/EF_Produce_MicroPython/Cutebot.py"],
      `bot = driver.CUTEBOT(); bot.set_motors_speed(100, -20); bot.set_car_light(8, 16, 32, 48); bot.set_servo(2, 70)
say(bot.get_tracking()); say(bot.get_distance())`,
    ),
    (part, next) => {
      expect(next()).toBe("10");
      expect(part.state).toMatchObject(CUTEBOT);
      expect(Number(next())).toEqual(near(40, 2));
    },
  );
});

/** Makes another board's diagram ours: each pin that it uses becomes one of ours, as long as they last. */
function withMicrobit({ parts, connections }) {
  const board = parts.find(({ type }) => /arduino|attiny|esp32|nucleo|pi-pico/.test(type));
  const free = [0, 1, 2, 8, 12, 13, 14, 15, 16, 19, 20, 3, 4, 5, 6, 7, 9, 10, 11].map(
    (number) => `P${number}`,
  );
  const taken = {};
  const ours = (end) => {
    const [id, pin] = end.split(":");
    if (id !== board.id) return end;
    if (/^(GND|5V|3V3|3\.3V|VIN|VBUS|VSYS|VCC|VDD)/.test(pin))
      return `${id}:${pin.startsWith("GND") ? "GND" : "3V"}`;
    return `${id}:${(taken[pin] ??= free.shift() ?? "P0")}`;
  };
  return {
    parts: parts.map((part) => (part === board ? { ...part, type: "board-microbit" } : part)),
    connections: connections.map(([from, to, ...rest]) => [ours(from), ours(to), ...rest]),
  };
}

test("published Wokwi diagrams are refused for their board, and run once it is ours", () => {
  const report = [];
  for (const name of readdirSync(census("diagrams"))) {
    const text = readFileSync(census("diagrams", name), "utf8");
    expect(() => new VirtualMicrobit({ clock: "virtual", diagram: text }), name).toThrow("has no micro:bit");
    const diagram = withMicrobit(JSON.parse(text));
    // Wokwi's editor can leave the wires of a part that was deleted.
    const ids = ["$serialMonitor", ...diagram.parts.map(({ id }) => id)];
    const whole = diagram.connections.filter((wire) =>
      [0, 1].every((end) => ids.includes(wire[end].split(":")[0])),
    );
    if (whole.length < diagram.connections.length)
      expect(() => new VirtualMicrobit({ clock: "virtual", diagram }), name).toThrow("no part has the id");
    const virtual = new VirtualMicrobit({ clock: "virtual", diagram: { ...diagram, connections: whole } });
    virtual.advance(50);
    for (const part of virtual.parts) expect(part.state, name).toBeTypeOf("object");
    report.push(
      `${name}: ${virtual.parts.length} parts`,
      ...virtual.remarks.map(({ message }) => `  ${message}`),
    );
    virtual.dispose();
  }
  console.log(report.join("\n"));
});
