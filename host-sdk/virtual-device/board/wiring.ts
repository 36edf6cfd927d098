import type { Version } from "../chip/models.js";
import { EDGE_PINS, type EdgePin } from "../diagram/edge-pins.js";

/** Added to a pin's number on the V2's second port. */
export const P1 = 32;

/** The chip's pin for each of the edge connector's, from a list in their order. */
const edgeOf = (...pins: number[]): Record<EdgePin, number> =>
  Object.fromEntries(EDGE_PINS.map((name, index) => [name, pins[index]])) as Record<EdgePin, number>;

/** Which of the chip's pins each part of a board is on. */
export interface Wiring {
  edge: Record<EdgePin, number>;
  serial: { tx: number; rx: number };
  /** The clock of the I²C bus that the sensors are on. */
  sensorClock: number;
  /** Pins with a strong pull-up resistor, apart from those of the edge connector. */
  pulledUp: number[];
  matrix: {
    /** An LED is lit while its row is high and its column low. */
    rows: number[];
    columns: number[];
    /** The row and the column of each LED, from the top left. */
    leds: (readonly [number, number])[];
    /** Firmware changes rows and columns one after the other, which flashes the wrong LEDs for less than this. */
    ghostMicroseconds: number;
  };
}

const V1_LEDS = "00 13 01 14 02 23 24 25 26 27 11 08 12 28 10 07 06 05 04 03 22 16 20 15 21";

/** Which of the chip's pins go to what, on each board. */
export const WIRING: Record<Version, Wiring> = {
  V1: {
    edge: edgeOf(3, 2, 1, 4, 5, 17, 12, 11, 18, 10, 6, 26, 20, 23, 22, 21, 16, 0, 30),
    serial: { tx: 24, rx: 25 },
    sensorClock: 0,
    pulledUp: [19],
    matrix: {
      rows: [13, 14, 15],
      columns: [4, 5, 6, 7, 8, 9, 10, 11, 12],
      leds: V1_LEDS.split(" ").map(([row, column]) => [Number(row), Number(column)]),
      ghostMicroseconds: 25,
    },
  },
  V2: {
    edge: edgeOf(2, 3, 4, 31, 28, 14, 37, 11, 10, 9, 30, 23, 12, 17, 1, 13, 34, 26, 32),
    serial: { tx: 6, rx: P1 + 8 },
    sensorClock: 8,
    pulledUp: [8, 16, 18],
    matrix: {
      rows: [21, 22, 15, 24, 19],
      columns: [28, 11, 31, P1 + 5, 30],
      leds: Array.from({ length: 25 }, (_, index) => [Math.floor(index / 5), index % 5]),
      ghostMicroseconds: 5,
    },
  },
};

/** The pins of the edge connector that the buttons pull low. */
export const BUTTON_PINS = { A: "P5", B: "P11" } as const;

/** The resistors from pins of the edge connector to 3V, in ohms. */
export const PULL_UPS: Partial<Record<EdgePin, number>> = { P5: 10_000, P11: 10_000, P19: 4700, P20: 4700 };

/** The chip's pins for the parts that only a V1 has. */
export const V1_PINS = { accelerometerReady: 28, magnetometerReady: 29 };

/** The chip's pins for the parts that only a V2 has. */
export const V2_PINS = {
  /** Low while either sensor has a sample, or the interface chip a reply. */
  sharedInterrupt: 25,
  logo: P1 + 4,
  speaker: 0,
  microphone: 5,
  microphonePower: 20,
};
