import { english, str } from "../../../protocol/support/localize/english.js";
import { LOG_CHARACTERS } from "./raw-log.js";

/** The most series that one recording keeps. */
export const MOST_SERIES = 64;
/** Names that are mere numbers must not crowd out the real ones. */
export const MOST_NUMERIC_NAMES = 8;

/** Counts of what a recording has lost or left out. */
export class Losses {
  droppedSamples = 0;
  refusedSamples = 0;
  droppedCharacters = 0;
  /** What the host dropped because this page read too slowly. */
  missedCharacters = 0;
  /** What the host no longer had of the current run when this page opened. */
  missedAtStart = 0;
  overlongLines = 0;
  overflows = 0;
  portErrors = 0;
  unitChanges = 0;
}

/** In sentences. `limit` is the most samples that are kept, and `fullness` the share of it that is taken. */
export function describeLosses(losses: Losses, limit: number, fullness: number): string[] {
  const isNearlyFull = losses.droppedSamples === 0 && fullness > 0.9;
  const sentences: [number, () => string][] = [
    [
      isNearlyFull ? limit : 0,
      () =>
        english(
          str`The chart is nearly full: past {${limit}, plural, other {# samples}}, the oldest are dropped. Export soon.`,
        ),
    ],
    [
      losses.droppedSamples,
      () =>
        english(
          str`The oldest {${losses.droppedSamples}, plural, other {# samples}} were dropped: the chart keeps {${limit}, number}.`,
        ),
    ],
    [
      losses.refusedSamples,
      () =>
        english(
          str`There are too many names, so {${losses.refusedSamples}, plural, other {# values}} are only in the raw log. The chart takes ${MOST_SERIES} names, ${MOST_NUMERIC_NAMES} of them numbers.`,
        ),
    ],
    [
      losses.droppedCharacters,
      () =>
        english(
          str`The oldest {${losses.droppedCharacters}, plural, other {# characters}} of the raw log were dropped: it keeps {${LOG_CHARACTERS}, number}.`,
        ),
    ],
    [
      losses.missedCharacters,
      () =>
        english(
          str`{${losses.missedCharacters}, plural, other {# characters}} arrived faster than they could be read, and were lost.`,
        ),
    ],
    [
      losses.missedAtStart,
      () =>
        english(
          str`The first {${losses.missedAtStart}, plural, other {# characters}} of this run were printed too long before the chart opened.`,
        ),
    ],
    [
      losses.overlongLines,
      () => english(str`Lines longer than 64 KiB were not charted: {${losses.overlongLines}, number}.`),
    ],
    [
      losses.overflows,
      () =>
        english(
          str`Times that the board's serial buffer overflowed and lost output: {${losses.overflows}, number}.`,
        ),
    ],
    [
      losses.portErrors,
      () =>
        english(
          str`Times that the serial port garbled or lost output, whose line was left out: {${losses.portErrors}, number}. Check the baud rate.`,
        ),
    ],
    [
      losses.unitChanges,
      () =>
        english(
          str`Times that a series changed its unit, which the chart does not convert: {${losses.unitChanges}, number}.`,
        ),
    ],
  ];
  return sentences.flatMap(([number, text]) => (number > 0 ? text() : []));
}
