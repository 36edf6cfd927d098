import { english, str } from "./english.js";

/** The items of a list in a message: at most `most` of them, and then how many more there are. */
export function firstFew(items: readonly string[], most: number): string[] {
  const rest = items.length - most;
  return [...items.slice(0, most), ...(rest > 0 ? [english(str`{${rest}, number} more`)] : [])];
}
