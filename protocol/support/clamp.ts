/** The nearest number in a range. If the range is empty, it gives `least`. */
export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(value, most));
