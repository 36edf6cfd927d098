import { beforeAll, describe, expect, test } from "vitest";
import { hexFor, memoryOf, preload } from "../../../e2e/support/boards.js";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { runningBoard } from "../../../e2e/support/running-board.js";
import { openBoard } from "../../../e2e/support/virtual-board.js";

/** Does what each line on the serial port names, and prints the result. */
const PROGRAM = `
let seen = ""
function note(event: string) { seen += event + " " }
function answer(words: string[]): any {
    const n = parseInt(words[1])
    switch (words[0]) {
        case "echo": return words[1]
        case "seen": { const all = seen; seen = ""; return all }
        case "buttons":
            input.onButtonPressed(Button.A, () => note("A"))
            input.onButtonPressed(Button.B, () => note("B"))
            break
        case "logo": input.onLogoEvent(TouchButtonEvent.Pressed, () => note("logo")); break
        case "touch": input.onPinPressed(TouchPin.P1, () => note("P1")); break
        case "capacitive":
            pins.touchSetMode(TouchTarget.P2, TouchTargetMode.Capacitive)
            input.onPinPressed(TouchPin.P2, () => note("P2"))
            break
        case "edges":
            pins.setEvents(DigitalPin.P1, PinEventType.Edge)
            control.onEvent(EventBusSource.MICROBIT_ID_IO_P1, EventBusValue.MICROBIT_PIN_EVT_RISE, () => note("rise"))
            control.onEvent(EventBusSource.MICROBIT_ID_IO_P1, EventBusValue.MICROBIT_PIN_EVT_FALL, () => note("fall"))
            break
        case "gestures":
            input.onGesture(Gesture.ScreenDown, () => note("down"))
            break
        case "motion": return [0, 1, 2].map((axis) => input.acceleration(axis)).join(",")
        case "field": return [0, 1, 2].map((axis) => Math.round(input.magneticForce(axis))).join(",")
        case "heading": return input.compassHeading()
        case "temperature": return input.temperature()
        case "light": return input.lightLevel()
        case "sound": return input.soundLevel()
        case "analog": return pins.analogReadPin(AnalogPin.P2)
        case "digital": return pins.digitalReadPin(DigitalPin.P1)
        case "high": pins.digitalWritePin(DigitalPin.P1, n); break
        case "pwm": pins.analogWritePin(AnalogPin.P2, n); break
        case "tone":
            control.inBackground(() => { music.ringTone(n); basic.pause(1600); music.stopAllSounds() })
            break
        case "ramp": [255, 128, 32, 4].forEach((level, x) => led.plotBrightness(x, x, level)); break
        case "spi": return pins.spiWrite(7)
        case "i2c": return pins.i2cWriteBuffer(0x40, pins.createBuffer(1))
        case "redirect":
            serial.redirect(SerialPin.P0, SerialPin.P1, BaudRate.BaudRate115200)
            serial.writeLine("elsewhere")
            basic.pause(20)
            serial.redirectToUSB()
            break
        case "panic": control.panic(n); break
    }
    return "ok"
}
serial.setWriteLinePadding(0)
serial.onDataReceived("\\n", () => serial.writeLine("=" + answer(serial.readLine().split(" ")) + ";"))
serial.writeLine("ready")
`;

let hex;
const memories = {};
beforeAll(async () => {
  hex = await compile({ "main.ts": PROGRAM }, { native: true });
  for (const version of ["V1", "V2"]) memories[version] = memoryOf(version, hexFor(version, hex));
});

async function start(version) {
  const { virtual, board, printed, serial, forgetOutput } = await openBoard({ version });
  preload(virtual, memories[version]);
  virtual.reset();
  await printed("ready");
  async function ask(question) {
    forgetOutput();
    await board.write(`${question}\n`);
    await printed(";");
    return /=(.*);/.exec(serial())[1].trim();
  }
  /** The first reading switches a sensor on. */
  async function measure(question) {
    await ask(question);
    virtual.advance(400);
    return (await ask(question)).split(",").map(Number);
  }
  function tap(set) {
    set(true);
    virtual.advance(200);
    set(false);
    virtual.advance(200);
  }
  return { virtual, board, ask, measure, tap, serial };
}

const near = (values, tolerance) =>
  values.map((value) =>
    expect.toSatisfy((actual) => Math.abs(actual - value) <= tolerance, `about ${value}`),
  );

describe.each(["V1", "V2"])("a MakeCode program on a %s", (version) => {
  test("reads its sensors", async () => {
    const { virtual, measure } = await start(version);
    virtual.setCompass(90, 60);
    // 60 µT at a dip of 60°, from the board's right.
    expect(await measure("field")).toEqual(near([30, 0, -52], 1));
    virtual.setAcceleration({ x: 300, y: -500, z: -800 });
    expect(await measure("motion")).toEqual(near([300, -500, -800], 4));
    virtual.setTemperature(-3);
    expect(await measure("temperature")).toEqual([-3]);
    for (const level of [0, 77, 255]) {
      virtual.setLightLevel(level);
      expect(await measure("light")).toEqual(near([level], 1));
    }
    expect(virtual.problem).toBeUndefined();
  });

  test("feels buttons, touches, edges and gestures", async () => {
    const { virtual, ask, tap } = await start(version);
    for (const kind of ["buttons", "touch", "gestures"]) await ask(kind);
    virtual.advance(300);
    tap((down) => virtual.setButton("B", down));
    tap((down) => virtual.setButton("A", down));
    tap((down) => virtual.setTouch("P1", down));
    virtual.setAcceleration({ x: 0, y: 0, z: 1024 });
    virtual.advance(400);
    expect(await ask("seen")).toBe("B A P1 down");
    virtual.setPin("P1", 0);
    await ask("edges");
    await ask("seen");
    tap((high) => virtual.setPin("P1", high ? 1023 : 0));
    expect(await ask("seen")).toBe("rise fall");
  });

  test("reads and drives its pins", async () => {
    const { virtual, ask, measure, serial } = await start(version);
    expect(await ask("digital")).toBe("0");
    virtual.setPin("P1", 1023);
    expect(await ask("digital")).toBe("1");
    for (const value of [0, 300, 1023]) {
      virtual.setPin("P2", value);
      expect(await measure("analog")).toEqual([value]);
    }
    virtual.setPin("P1", undefined);
    virtual.setPin("P2", undefined);
    await ask("high 1");
    await measure("pwm 256");
    expect([virtual.pins.P1, virtual.pins.P2]).toEqual([1023, ...near([256], 2)]);
    // Nothing is on the edge connector's buses, and nothing hangs.
    expect(await ask("spi")).toMatch(/^\d+$/);
    expect(Number(await ask("i2c"))).toBeLessThan(0);
    await ask("redirect");
    expect(serial()).not.toContain("elsewhere");
  });

  test("shows dim LEDs as the eye sees them, without flicker", async () => {
    const { virtual, measure } = await start(version);
    await measure("ramp");
    const diagonal = [0, 6, 12, 18];
    expect(diagonal.map((index) => virtual.leds[index])).toEqual(near([1, 0.73, 0.39, 0.15], 0.05));
    expect(virtual.leds.filter((_, index) => !diagonal.includes(index))).toEqual(Array(21).fill(0));
    const changes = [];
    virtual.onLeds((leds) => changes.push(leds));
    virtual.advance(1000);
    expect(changes).toEqual([]);
  });

  test.each([
    [20, "Panic 020: the program ran out of memory."],
    [999, "Panic 999: an exception was thrown and not caught."],
  ])("names panic %i until it is reset", async (code, message) => {
    const { virtual, board } = await start(version);
    await board.write(`panic ${code}\n`);
    virtual.advance(500);
    expect(virtual.problem).toMatchObject({ kind: "panic" });
    while (virtual.problem.code === undefined && virtual.time < 30_000) virtual.advance(100);
    expect(virtual.problem).toEqual({ kind: "panic", code, message });
    virtual.reset();
    expect(virtual.problem).toBeUndefined();
  });

  test("calibrates its compass by tilting, and then reads the heading", async () => {
    const { virtual, board, ask, measure, serial } = await start(version);
    await board.write("heading\n");
    for (let step = 0; !serial().includes(";") && step < 4000; step++) {
      const [x, y] = [step % 5, Math.floor(step / 5) % 5].map((place) => (place - 2) * 360);
      virtual.setAcceleration({ x, y, z: -Math.sqrt(Math.max(0, 1024 ** 2 - x * x - y * y)) });
      virtual.advance(250);
      await new Promise((resolve) => setTimeout(resolve));
    }
    virtual.setAcceleration({ x: 200, y: -300, z: -958 });
    for (const degrees of [45, 200]) {
      virtual.setCompass(degrees);
      expect(await measure("heading")).toEqual(near([degrees], 3));
    }
    expect(await ask("echo on")).toBe("on");
  });
});

describe("a MakeCode program on a V2 alone", () => {
  test("feels the logo and a capacitive pin", async () => {
    const { virtual, ask, tap } = await start("V2");
    for (const kind of ["logo", "capacitive"]) await ask(kind);
    virtual.advance(300);
    tap((down) => virtual.setTouch("logo", down));
    tap((down) => virtual.setTouch("P2", down));
    expect(await ask("seen")).toBe("logo P2");
    expect(virtual.pins).toEqual({});
  });

  test("hears the microphone, also beside an analogue pin", async () => {
    const { virtual, measure } = await start("V2");
    for (const level of [0, 128, 250]) {
      virtual.setSoundLevel(level);
      expect(await measure("sound")).toEqual(near([level], 3));
    }
    virtual.setPin("P2", 600);
    expect(await measure("analog")).toEqual([600]);
  });

  test("plays a tone, and then silence", async () => {
    const { virtual, ask } = await start("V2");
    let samples = [];
    virtual.onSound((piece) => samples.push(...piece));
    // It stops by itself: while a tone plays, the firmware now and then overlooks a line's last byte until more come.
    await ask("tone 440");
    virtual.advance(400);
    samples = [];
    virtual.advance(1000);
    expect([samples.length]).toEqual(near([44_100], 2));
    const rises = samples.filter((sample, index) => sample > 0 && samples[index - 1] <= 0);
    // CODAL makes each period of 440 Hz 104 samples of 22.625 µs.
    expect([rises.length]).toEqual(near([425], 1));
    expect(Math.max(...samples)).toSatisfy((peak) => peak > 0.1 && peak <= 1);
    virtual.advance(700);
    samples = [];
    virtual.advance(200);
    expect(new Set(samples)).toEqual(new Set([0]));
  });
});

test("a V1 that is asked for what only a V2 has says so", async () => {
  const { virtual, board } = await start("V1");
  await board.write("sound\n");
  virtual.advance(6000);
  expect(virtual.problem.message).toBe("Panic 927: the program needs a micro:bit V2.");
});

test("a V2 takes longer to start from power-on than from a reset, as the real one does", () => {
  const { virtual, nextLine } = runningBoard(hex);
  const timeToStart = (restart) => {
    const { time } = virtual;
    restart();
    expect(nextLine()).toBe("ready");
    return virtual.time - time;
  };
  nextLine();
  expect(timeToStart(() => virtual.reset())).toBeLessThan(300);
  expect(timeToStart(() => (virtual.unplug(), virtual.plugIn()))).toBeGreaterThan(1000);
});
