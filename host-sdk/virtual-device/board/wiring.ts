import type { Version } from "../chip/models.js";

/** Added to a pin's number on the V2's second port. */
export const P1 = 32;

/** One of the three large pins of the edge connector. */
export type EdgePin = "P0" | "P1" | "P2";

/** Which of the chip's pins each part of a board is on. */
export interface Wiring {
  buttons: { A: number; B: number };
  edge: Record<EdgePin, number>;
  serial: { tx: number; rx: number };
  /** The clock of the I²C bus that the sensors are on. */
  sensorClock: number;
  /** Pins with a strong pull-up resistor and nothing else. */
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
    buttons: { A: 17, B: 26 },
    edge: { P0: 3, P1: 2, P2: 1 },
    serial: { tx: 24, rx: 25 },
    sensorClock: 0,
    pulledUp: [0, 30, 19],
    matrix: {
      rows: [13, 14, 15],
      columns: [4, 5, 6, 7, 8, 9, 10, 11, 12],
      leds: V1_LEDS.split(" ").map(([row, column]) => [Number(row), Number(column)]),
      ghostMicroseconds: 25,
    },
  },
  V2: {
    buttons: { A: 14, B: 23 },
    edge: { P0: 2, P1: 3, P2: 4 },
    serial: { tx: 6, rx: P1 + 8 },
    sensorClock: 8,
    pulledUp: [8, 16, 26, P1 + 0, 18],
    matrix: {
      rows: [21, 22, 15, 24, 19],
      columns: [28, 11, 31, P1 + 5, 30],
      leds: Array.from({ length: 25 }, (_, index) => [Math.floor(index / 5), index % 5]),
      ghostMicroseconds: 5,
    },
  },
};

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
