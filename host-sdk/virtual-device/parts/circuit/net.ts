/** What pulls a net towards a voltage. With infinite ohms it does nothing. */
export interface Source {
  volts: number;
  ohms: number;
}

/** What a net needs of the `Island` that it is in. */
export interface NetGroup {
  readonly nets: Net[];
  readonly links: Link[];
  readonly pads: { readonly net: Net; readonly pad: { readonly isHigh: boolean } }[];
  isSlowed: boolean;
  changed(): void;
  settle(): void;
  reach(start: Net): readonly Net[];
  pulse(net: Net, start: number, width: number, period: number): void;
}

/** Pins that wires join, and that so have one voltage. */
export class Net {
  /** Undefined while it floats. */
  volts: number | undefined;
  isHigh = false;
  island!: NetGroup;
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
