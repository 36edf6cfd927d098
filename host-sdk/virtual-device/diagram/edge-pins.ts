/** The pins of the edge connector that lead to the chip. P17 and P18 are 3V. */
// prettier-ignore
export const EDGE_PINS = [
  "P0", "P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "P9", "P10", "P11", "P12", "P13", "P14", "P15", "P16", "P19", "P20",
] as const;

/** A pin of the edge connector that a program can use. */
export type EdgePin = (typeof EDGE_PINS)[number];

/** The three large pins, which can be touched. */
export const LARGE_PINS = ["P0", "P1", "P2"] as const;

/** One of the three large pins. */
export type LargePin = (typeof LARGE_PINS)[number];

/** The pins that can measure a voltage. */
export const ANALOG_PINS: readonly EdgePin[] = ["P0", "P1", "P2", "P3", "P4", "P10"];

/** The pins that also drive columns of the LED display. */
export const DISPLAY_PINS: Record<"V1" | "V2", readonly EdgePin[]> = {
  V1: ["P3", "P4", "P6", "P7", "P9", "P10"],
  V2: ["P3", "P4", "P6", "P7", "P10"],
};

/** The pins that a display shield takes. */
export const SHIELD_PINS: readonly EdgePin[] = ["P8", "P9", "P13", "P14", "P15", "P16", "P20"];

/** The pins that programs use for I²C, unless they choose others. */
export const I2C_PINS = { SCL: "P19", SDA: "P20" } as const;
