import type { Island } from "./island.js";

/** What pulls a net towards a voltage. With infinite ohms it does nothing. */
export interface Source {
  volts: number;
  ohms: number;
}

/** Pins that wires join, and that so have one voltage. */
export class Net {
  /** Undefined while it floats. */
  volts: number | undefined;
  isHigh = false;
  island!: Island;
  /** Set for 3V and GND, whose voltage nothing changes. */
  rail?: Source;
  /** The outputs of parts. */
  readonly sources: Source[] = [];
  readonly changeListeners: (() => void)[] = [];
  readonly pulseListeners: ((start: number, width: number, period: number) => void)[] = [];
}

/** What conducts between two nets. */
export interface Link {
  readonly from: Net;
  readonly to: Net;
  ohms: number;
  /** Set for a diode, which conducts only with more than this across it. */
  readonly forwardVolts?: number;
}
