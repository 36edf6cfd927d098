import { checkName } from "../../protocol/support/names.js";
import type { Vector } from "./board/sensors/motion.js";
import { EDGE_PINS, LARGE_PINS, type EdgePin, type LargePin } from "./diagram/edge-pins.js";

/** What can be done to a virtual board. Values are in the units that programs read. */
export interface VirtualInputs {
  /** Presses or releases a button. */
  setButton(button: "A" | "B", pressed: boolean): void;
  /** Puts a finger on a pin or, on a V2, the logo. */
  setTouch(pad: LargePin | "logo", touched: boolean): void;
  /** In milli-g: a board lying face up has z = -1024. */
  setAcceleration(milliG: Vector): void;
  /** Turns the board to face `degrees` clockwise from north, in a field of 50 µT unless another is given. */
  setCompass(degrees: number, microteslas?: number): void;
  /** Sets what the chip's thermometer reads. */
  setTemperature(celsius: number): void;
  /** From 0 to 255. */
  setLightLevel(level: number): void;
  /** From 0 to 255. Only a V2 has a microphone. */
  setSoundLevel(level: number): void;
  /** Wires a pin to a voltage from 0 to 1023, which reads as a digital 1 from 512. `undefined` takes the wire off. */
  setPin(pin: EdgePin, value: number | undefined): void;
  /** Presses the reset button. */
  reset(): void;
}

/** What the program puts out on each large pin on average, from 0 to 1023. A pin that is an input is left out. */
export type PinOutputs = Partial<Record<LargePin, number>>;

/** In the order of their bits in the shield's shift register. */
export const SHIELD_BUTTONS = ["left", "up", "down", "right", "a", "b", "menu"] as const;
/** One of a display shield's buttons. */
export type ShieldButton = (typeof SHIELD_BUTTONS)[number];

function checkRange(what: string, value: number, highest: number): void {
  if (!(value >= 0 && value <= highest))
    throw new RangeError(`${what} is from 0 to ${highest}, not ${value}.`);
}

/** Each throws a `RangeError` for arguments that make no sense. */
export const check = {
  board(version: string, shield: boolean): void {
    if (version !== "V1" && version !== "V2")
      throw new RangeError(`A micro:bit is "V1" or "V2", not "${version}".`);
    if (shield && version === "V1") throw new RangeError('The display shield needs a V2: add version: "V2".');
  },
  seed(seed: number | undefined): void {
    if (!Number.isInteger(seed ?? 0)) throw new RangeError(`A seed is a whole number, not ${seed}.`);
  },
  shield(attached: boolean): void {
    if (!attached) throw new TypeError("This board has no display shield: make it with shield: true.");
  },
  button: (button: string): void => checkName("A button", button, ["A", "B"]),
  touch: (pad: string): void => checkName("What is touched", pad, [...LARGE_PINS, "logo"]),
  level: (level: number): void => checkRange("A level", level, 255),
  compass(degrees: number, microteslas: number): void {
    if (!Number.isFinite(degrees)) throw new RangeError(`A heading is a number of degrees, not ${degrees}.`);
    checkRange("A magnetic field in µT", microteslas, 5000);
  },
  pin(pin: string, value: number | undefined): void {
    checkName("A pin", pin, EDGE_PINS);
    checkRange("A pin's value", value ?? 0, 1023);
  },
  shieldButton: (button: string): void => checkName("A button of the shield", button, SHIELD_BUTTONS),
};
