/** What a part shows or does. Each type of part has some of these fields. */
export interface PartState {
  /** An LED's mean light, from 0 to 1. */
  readonly brightness?: number;
  /** Where a servo has been told to turn, from 0 to 180 degrees. */
  readonly angle?: number;
  /** The note of a buzzer, or of a robot's, in hertz. It is 0 in silence. */
  readonly frequency?: number;
  /** The colours of a strip's, a ring's or a robot's NeoPixels, as `#rrggbb`. */
  readonly pixels?: readonly string[];
  /** An LCD's two lines of 16 characters, as the eye sees them. */
  readonly lines?: readonly string[];
  /** The 32 bytes behind an LCD's `lines`. */
  readonly codes?: readonly number[];
  /** An LCD's own characters, codes 0 to 7: eight rows of five bits for each. */
  readonly glyphs?: readonly number[];
  /** Whether an LCD is lit. */
  readonly backlight?: boolean;
  /** Where an LCD's cursor is, and how it is shown. The column is outside 0 to 15 while it is out of sight. */
  readonly cursor?: { row: number; column: number; underline: boolean; blink: boolean };
  /** An OLED's, in pixels. */
  readonly width?: number;
  /** An OLED's, in pixels. */
  readonly height?: number;
  /** Four bytes for each pixel of an OLED, row by row. */
  readonly rgba?: Uint8ClampedArray<ArrayBuffer>;
  /** The speed of a robot's left wheel, from -1 to 1, which is forward. */
  readonly left?: number;
  /** The same for its right wheel. */
  readonly right?: number;
  /** The colour of a robot's left headlight, as `#rrggbb`. */
  readonly lightLeft?: string;
  /** The same for its right headlight. */
  readonly lightRight?: string;
  /** The angles that a robot's two servo sockets have been given, in degrees. */
  readonly servos?: readonly number[];
  /** The board's: the mean level of each pin that is an output, from 0 to 1023. */
  readonly pins?: Readonly<Record<string, number>>;
}
