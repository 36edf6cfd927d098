import type { Size } from "./bitmap.js";

/** "1 frame", "2 frames". */
export const counted = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? "" : "s"}`;

export const describeSize = ({ width, height }: Size): string => `${width} × ${height}`;
