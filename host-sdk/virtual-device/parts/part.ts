import type { I2cDevice } from "../chip/world.js";
import type { PartState } from "./part-state.js";

/** A pin of a part, and all that is wired to it. Times are in microseconds. */
export interface Wire {
  /** A wire that floats keeps its last level. */
  readonly isHigh: boolean;
  /** Undefined while it floats. */
  readonly volts: number | undefined;
  /** Calls back when its voltage may have changed. */
  onChange(listener: () => void): void;
  onEdge(listener: (isHigh: boolean) => void): void;
  /**
   * Calls back after each high pulse. Those of a quick PWM come late and in bursts, with their `period`; for any
   * other that is 0. Reading the part's state brings them up to date.
   */
  onPulse(listener: (start: number, width: number, period: number) => void): void;
  /** Drives it high or low, or lets go of it. */
  drive(high: boolean | undefined): void;
  /** Gives the parts on this wire a pulse at once, with no edges for the chip to see. */
  passOn(start: number, width: number): void;
}

/** A resistance between two wires. */
export interface Resistance {
  /** Infinity is an open switch. */
  set(ohms: number): void;
}

/** Something that is to happen later. */
export interface Timer {
  /** Replaces the time that it had. */
  at(time: number): void;
}

/**
 * All that a part can reach. While a part with supply pins has no power, it drives nothing, its timers are
 * stopped, and none of its listeners is called.
 */
export interface Socket {
  readonly attrs: Readonly<Record<string, string>>;
  /** The present value of one of its controls. */
  control(name: string): number;
  /** The board's time in microseconds. */
  readonly now: number;
  readonly isPowered: boolean;
  wire(pin: string): Wire;
  timer(ring: () => void): Timer;
  resistance(from: string, to: string, ohms: number): Resistance;
  /** Gives the function that tells how many amperes flow. */
  diode(anode: string, cathode: string): () => number;
  /** Puts a device on the I²C bus of these two pins, with pull-up resistors. */
  i2c(clock: string, data: string, address: number, device: I2cDevice): void;
}

/** A part at work. */
export interface Part {
  /** Giving the same object again says cheaply that nothing has changed. */
  state?(): PartState;
  /** Called once a control has been set. */
  controlChanged?(): void;
  /** Called when the power comes or goes: the part forgets what it was told. */
  reset?(): void;
}

/** Makes a part. Each type has one such function, in a file of its own. */
export type PartMaker = (socket: Socket) => Part;
