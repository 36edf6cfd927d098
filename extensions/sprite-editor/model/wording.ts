import type { Size } from "./bitmap.js";

/** A size as it is shown, such as "16 × 16". */
export const describeSize = ({ width, height }: Size): string => `${width} × ${height}`;
