import { distance } from "fastest-levenshtein";
import { english, str } from "../../../../protocol/support/localize/english.js";
import type { BoardVersion } from "../../../sdk/common/shared.js";
import type { Availability } from "./thing.js";
import type { Token } from "./tokens.js";

/** A mistake, and where in the source it is. */
export interface Mark {
  from: number;
  to: number;
  message: string;
  /** What to put there instead. */
  fix?: string;
  /** Whether it is the start of a name that exists, and so no mistake while it is being typed. */
  isUnfinished?: boolean;
}

/** What the files will run on, as far as is known. */
export interface Target {
  board?: BoardVersion;
  /** MicroPython's. */
  version?: string;
  /** What a vendor has built into this firmware, beyond the usual modules. */
  modules?: readonly string[];
}

/** A mark over a stretch of text, perhaps with the text that should replace it. */
export const markAt = ({ from, to }: { from: number; to: number }, message: string, fix?: string): Mark => ({
  from,
  to,
  message,
  fix,
});

/** Says of `subject` that the target lacks it, if it does. */
export function whyUnavailable(
  only: Availability | undefined,
  { board, version }: Target,
  subject = "",
): string | undefined {
  if (only === "1.1")
    return board === "V1" && version?.startsWith("1.0.")
      ? english(str`${subject} needs MicroPython 1.1 or later, and this is ${version}.`)
      : undefined;
  return only && board && only !== board
    ? english(str`${subject} is only on a micro:bit ${only}, and this is a ${board}.`)
    : undefined;
}

const sortedLetters = (word: string): string => [...word].sort().join("");

/** The candidate that was most likely meant: the same but for case, or a slip or two of the fingers away. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const word = typed.toLowerCase();
  const letters = sortedLetters(word);
  let best: string | undefined;
  let fewest = Math.min(3, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    if (candidate === typed || Math.abs(other.length - word.length) >= fewest) continue;
    const edits = distance(word, other);
    // Two letters that changed places are one slip.
    const slips = edits === 2 && sortedLetters(other) === letters ? 0.5 : edits;
    if (slips < fewest) [best, fewest] = [candidate, slips];
  }
  return best;
}

/** Marks an unknown name, and offers the nearest known one as its fix. */
export function markUnknown(token: Token, candidates: string[], describe: (meant?: string) => string): Mark {
  const fix = nearest(token.text, candidates);
  return {
    ...markAt(token, describe(fix), fix),
    isUnfinished: candidates.some((name) => name.startsWith(token.text)),
  };
}

/** The sentence that suggests a name, or nothing if there is none. */
export const didYouMean = (name: string | undefined): string =>
  name ? english(str`Did you mean ${name}?`) : "";
