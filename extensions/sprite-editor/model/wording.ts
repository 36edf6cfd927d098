import type { Size } from "./bitmap.js";

/** "1 frame", "2 frames". */
export const counted = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? "" : "s"}`;

/** The first few, and how many more there are. */
export function listed(items: readonly string[], most = 3): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

/** A size as it is shown, such as "16 × 16". */
export const describeSize = ({ width, height }: Size): string => `${width} × ${height}`;
