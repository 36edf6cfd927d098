/** Three bytes as `#rrggbb`. */
export const colourOf = (red: number, green: number, blue: number): string =>
  `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
