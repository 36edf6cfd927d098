// What the form asks about each type of part, and how the rest of it is wired.
import {
  Bot,
  Car,
  CircleDashed,
  CircleDot,
  Ellipsis,
  Fan,
  Gauge,
  Lightbulb,
  Monitor,
  Radar,
  RectangleEllipsis,
  Thermometer,
  Volume2,
  type IconNode,
} from "lucide";
import type { PartTypeName } from "../../../../host-sdk/virtual-device/diagram/part-types.js";
import { english } from "../../../../protocol/support/localize/english.js";

/** A part as the form has it: the board's pin for each of its own, and its attributes. */
export interface PartChoice {
  type: PartTypeName;
  pins: Record<string, string>;
  attrs: Record<string, string>;
}

/** One type of part in the form. */
export interface Kind {
  /** A new part's id is this and a number. */
  stem: string;
  icon: IconNode;
  /** The pins to ask for, each with its label. */
  asks?: Record<string, string>;
  /** Where a new part's other pins go, besides its supply. A pin that is asked for starts here. */
  wires?: Record<string, string>;
  /** A new part's attributes. The form has a field for each, but for the LCD's `pins`. */
  attrs?: Record<string, string>;
  /** What a program needs to know of it. */
  hint?: string;
}

const PIN = english("Pin");
const OTHER_SIDE = english("Other side", { desc: "The second pin of an LED or a button" });
const I2C = { SDA: "P20", SCL: "P19" };
const ON_I2C = english("It goes on the I²C pins, P19 and P20.");
const PLUGS_IN = english("The micro:bit plugs into the robot, so it needs no wires.");

/** Each type that can be added. */
export const KINDS: Readonly<Partial<Record<PartTypeName, Kind>>> = {
  "wokwi-led": {
    stem: "led",
    icon: Lightbulb,
    asks: { A: PIN, C: OTHER_SIDE },
    wires: { C: "GND" },
    attrs: { color: "red" },
  },
  "wokwi-pushbutton": {
    stem: "button",
    icon: CircleDot,
    asks: { "1.l": PIN, "2.l": OTHER_SIDE },
    wires: { "2.l": "3V" },
    attrs: { color: "green" },
    hint: english(
      'With 3V on its other side, the pin reads 1 while it is pressed. For "on pin pressed", choose GND.',
    ),
  },
  "wokwi-potentiometer": { stem: "knob", icon: Gauge, asks: { SIG: PIN } },
  "wokwi-servo": { stem: "servo", icon: Fan, asks: { PWM: PIN } },
  "wokwi-buzzer": { stem: "buzzer", icon: Volume2, asks: { 2: PIN }, wires: { 1: "GND" } },
  "wokwi-led-strip": { stem: "strip", icon: Ellipsis, asks: { DIN: PIN }, attrs: { pixels: "24" } },
  "wokwi-led-ring": { stem: "ring", icon: CircleDashed, asks: { DIN: PIN }, attrs: { pixels: "24" } },
  "wokwi-hc-sr04": {
    stem: "sonar",
    icon: Radar,
    asks: { TRIG: english("Trigger pin"), ECHO: english("Echo pin") },
  },
  dht11: { stem: "dht", icon: Thermometer, asks: { SDA: PIN } },
  "wokwi-dht22": { stem: "dht", icon: Thermometer, asks: { SDA: PIN } },
  "wokwi-lcd1602": {
    stem: "lcd",
    icon: RectangleEllipsis,
    wires: I2C,
    attrs: { pins: "i2c", i2cAddress: "0x27" },
    hint: ON_I2C,
  },
  "board-ssd1306": { stem: "oled", icon: Monitor, wires: I2C, attrs: { i2cAddress: "0x3c" }, hint: ON_I2C },
  maqueen: { stem: "robot", icon: Bot, hint: PLUGS_IN },
  cutebot: { stem: "robot", icon: Car, hint: PLUGS_IN },
};
