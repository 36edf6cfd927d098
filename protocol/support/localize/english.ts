import type { StrResult } from "@lit/localize/internal/str-tag.js";
import { fill, markOf } from "./format.js";

export { str } from "@lit/localize/internal/str-tag.js";

/** What a translator is told of a message. */
export interface MessageNote {
  /** Where it is shown, or what it means. */
  desc?: string;
  /** Keeps it apart from a message that has the same English and another meaning. */
  id?: string;
}

/**
 * Marks text that is made in one place and shown in another: an error, a worker's result, a notice, a constant. It
 * stays English, for programs and for the command, until a page shows it through `translated`.
 */
export function english<Text extends string>(message: Text, note?: MessageNote): Text;
/** The same, for a message with values. */
export function english(message: StrResult, note?: MessageNote): string;
export function english(message: string | StrResult): string {
  if (typeof message === "string") return message;
  const pattern = message.strings.reduce((before, text, index) => before + markOf(index - 1) + text);
  return fill(pattern, message.values, "en-GB");
}
