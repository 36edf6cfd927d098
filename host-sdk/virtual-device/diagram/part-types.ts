import { EDGE_PINS, type EdgePin } from "./edge-pins.js";

/** Something of a part that a user or a test can set. A switch goes from 0 to 1 in one step. */
export interface Control {
  min: number;
  max: number;
  /** What a slider should move by. Values between the steps are allowed. */
  step: number;
  /** Unless the diagram gives another. */
  initial: number;
}

/** A setting of a part in the diagram. With `min` and `max` it is a number. */
export interface Attribute {
  initial: string;
  min?: number;
  max?: number;
  isWhole?: boolean;
  choices?: readonly string[];
  /** The control that starts at this value, divided by `per`. */
  starts?: { control: string; per?: number };
}

/** All that is known of a kind of part without running it. */
export interface PartType {
  pins: readonly string[];
  /** The pins for 3V and for GND. Without both, the part does nothing. */
  supply?: readonly [plus: string, minus: string];
  /** The pins that lead to the board's pins in the usual wiring. */
  signals: readonly string[];
  /** Pins that are joined inside the part to another of its pins. */
  samePins?: Readonly<Record<string, string>>;
  /** Whether its signals are SCL and SDA. */
  i2c?: boolean;
  /** Whether its signal is a voltage. */
  analog?: boolean;
  /** The board is plugged into it, so these pins need no wires. */
  plugsInto?: readonly (EdgePin | "3V" | "GND")[];
  /** Those that change what it does. Any other is passed on, for whoever draws it. */
  attributes: Readonly<Record<string, Attribute>>;
  controls: Readonly<Record<string, Control>>;
}

/** The micro:bit's type in a diagram. */
export const BOARD_TYPE = "board-microbit";
/** The micro:bit's id, unless a diagram gives it another. */
export const BOARD_ID = "microbit";

const range = (min: number, max: number, initial: number, step = 1): Control => ({ min, max, step, initial });
const SWITCH = range(0, 1, 0);

/** The controls of the micro:bit itself. */
export const BOARD_CONTROLS: Readonly<Record<string, Control>> = {
  A: SWITCH,
  B: SWITCH,
  logo: SWITCH,
  temperature: range(-40, 105, 21),
  lightLevel: range(0, 255, 128),
  soundLevel: range(0, 255, 0),
  accelX: range(-16_384, 16_384, 0),
  accelY: range(-16_384, 16_384, 0),
  accelZ: range(-16_384, 16_384, -1024),
  ...Object.fromEntries(EDGE_PINS.map((pin) => [pin, range(0, 1023, 0)])),
};

const address = (initial: string): Attribute => ({ initial, min: 0x08, max: 0x77, isWhole: true });
const pixels = (initial: string): Attribute => ({ initial, min: 1, max: 1024, isWhole: true });

/** Each control with an attribute of the same name, which gives its first value. */
function sensing(controls: Record<string, Control>): Pick<PartType, "attributes" | "controls"> {
  const attributes = Object.entries(controls).map(
    ([control, { min, max, initial }]) =>
      [control, { initial: String(initial), min, max, starts: { control } }] as const,
  );
  return { controls, attributes: Object.fromEntries(attributes) };
}

const dht = (temperature: Control, humidity: Control): PartType => ({
  pins: ["VCC", "SDA", "NC", "GND"],
  samePins: { VDD: "VCC" },
  supply: ["VCC", "GND"],
  signals: ["SDA"],
  ...sensing({ temperature, humidity }),
});

const ROBOT_PINS = ["3V", "GND", "P0", "P8", "P12", "P13", "P14", "P15", "P19", "P20"] as const;

const robot = (plugsInto: NonNullable<PartType["plugsInto"]>): PartType => ({
  pins: plugsInto,
  supply: ["3V", "GND"],
  signals: [],
  plugsInto,
  ...sensing({ distance: range(2, 400, 100), lineLeft: SWITCH, lineRight: SWITCH }),
});

const I2C_MODULE = {
  pins: ["GND", "VCC", "SCL", "SDA"],
  supply: ["VCC", "GND"],
  signals: ["SCL", "SDA"],
  i2c: true,
  controls: {},
} as const;

const TYPES = {
  "wokwi-led": { pins: ["A", "C"], signals: ["A"], attributes: { color: { initial: "red" } }, controls: {} },
  "wokwi-pushbutton": {
    pins: ["1.l", "2.l"],
    samePins: { "1.r": "1.l", "2.r": "2.l" },
    signals: ["1.l"],
    attributes: { color: { initial: "red" }, bounce: { initial: "1" } },
    controls: { pressed: SWITCH },
  },
  "wokwi-potentiometer": {
    pins: ["GND", "SIG", "VCC"],
    supply: ["VCC", "GND"],
    signals: ["SIG"],
    analog: true,
    attributes: { value: { initial: "0", min: 0, max: 1023, starts: { control: "position", per: 1023 } } },
    controls: { position: range(0, 1, 0, 0.001) },
  },
  "wokwi-resistor": {
    pins: ["1", "2"],
    signals: [],
    attributes: { value: { initial: "1000", min: 0, max: Infinity } },
    controls: {},
  },
  "wokwi-servo": {
    pins: ["PWM", "V+", "GND"],
    supply: ["V+", "GND"],
    signals: ["PWM"],
    attributes: {},
    controls: {},
  },
  "wokwi-buzzer": { pins: ["1", "2"], signals: ["2"], attributes: {}, controls: {} },
  "wokwi-led-strip": {
    pins: ["VDD", "DIN", "VSS", "DOUT"],
    samePins: { "VDD.2": "VDD", "VSS.2": "VSS" },
    supply: ["VDD", "VSS"],
    signals: ["DIN"],
    attributes: { pixels: pixels("8") },
    controls: {},
  },
  "wokwi-led-ring": {
    pins: ["GND", "VCC", "DIN", "DOUT"],
    supply: ["VCC", "GND"],
    signals: ["DIN"],
    attributes: { pixels: pixels("16") },
    controls: {},
  },
  "wokwi-hc-sr04": {
    pins: ["VCC", "TRIG", "ECHO", "GND"],
    supply: ["VCC", "GND"],
    signals: ["TRIG", "ECHO"],
    ...sensing({ distance: range(2, 400, 400) }),
  },
  "wokwi-dht22": dht(range(-40, 80, 24, 0.1), range(0, 100, 40, 0.1)),
  dht11: dht(range(-20, 60, 24, 0.1), range(0, 100, 40)),
  "wokwi-lcd1602": {
    ...I2C_MODULE,
    attributes: { pins: { initial: "full", choices: ["full", "i2c"] }, i2cAddress: address("0x27") },
  },
  "board-ssd1306": { ...I2C_MODULE, attributes: { i2cAddress: address("0x3c") } },
  maqueen: robot([...ROBOT_PINS, "P1", "P2"]),
  cutebot: robot(ROBOT_PINS),
} satisfies Record<string, PartType>;

/** The type of a part that the virtual board has. */
export type PartTypeName = keyof typeof TYPES;

/** The parts, by their types in a diagram. The LCD's pins are those that it has with `pins: "i2c"`. */
export const PART_TYPES: Readonly<Record<PartTypeName, PartType>> = TYPES;

/** The LCD without its I²C adapter. */
export const PARALLEL_LCD: PartType = {
  pins: ["VSS", "VDD", "V0", "RS", "RW", "E", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "A", "K"],
  supply: ["VDD", "VSS"],
  signals: ["RS", "E", "D4", "D5", "D6", "D7"],
  attributes: TYPES["wokwi-lcd1602"].attributes,
  controls: {},
};

/** Another of Wokwi's types that does what one of ours does. */
export interface Variant {
  type: PartTypeName;
  /** Ours for each of its pins that has another name. */
  pins?: Readonly<Record<string, string>>;
  /** Pins that it has as well, and that do nothing. */
  idlePins?: readonly string[];
  attrs?: Readonly<Record<string, string>>;
}

/** By Wokwi's type. */
export const VARIANTS: Readonly<Record<string, Variant>> = {
  "wokwi-pushbutton-6mm": { type: "wokwi-pushbutton" },
  "wokwi-slide-potentiometer": { type: "wokwi-potentiometer" },
  "wokwi-neopixel": { type: "wokwi-led-strip", attrs: { pixels: "1" } },
  "wokwi-ssd1306": {
    type: "board-ssd1306",
    pins: { DATA: "SDA", CLK: "SCL", VIN: "VCC", "3V3": "VCC" },
    idlePins: ["DC", "RST", "CS"],
  },
};
