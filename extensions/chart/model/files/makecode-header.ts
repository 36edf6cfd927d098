import { toAscii } from "../serial/values.js";

const SOURCE = /^time ?\((source.*)\)$/i;
/** MakeCode translates the word "source", but not "time". */
const TRANSLATED_SOURCE = /^time ?\(\p{L}[^()]*\d\)$/u;

/** The board that a time column of MakeCode's console export names. */
export const sourceOf = (heading: string): string | undefined => SOURCE.exec(toAscii(heading))?.[1];

/** Whether a time column is MakeCode's, in any language. Its export starts with a line that names the separator. */
export const isMakeCodeTime = (heading: string, namesSeparator: boolean): boolean =>
  sourceOf(heading) !== undefined || (namesSeparator && TRANSLATED_SOURCE.test(toAscii(heading)));

/** Series that share a chart are named alike up to the dot, as `acc.x` and `acc.y` are. */
const chartOf = (name = ""): string => name.split(".")[0]!;

/**
 * The indexes of each time column and the columns after it, without those that a person has put between them.
 * Empty unless this is the header of MakeCode's console export.
 */
export function makeCodeColumns(header: string[]): number[][] {
  const translated = header.filter((cell) => TRANSLATED_SOURCE.test(toAscii(cell)));
  // Nobody types one heading twice, but `time (run1)` and `time (run2)` may well be typed.
  const isTranslated = new Set(translated).size < translated.length;
  const starts = header.flatMap((cell, column) =>
    sourceOf(cell) || (isTranslated && translated.includes(cell)) ? column : [],
  );
  return starts.map((start, index) => {
    const end = starts[index + 1] ?? header.length;
    const columns = Array.from({ length: end - start }, (_, offset) => start + offset);
    // Series that share a time column are followed by an empty column, which a spreadsheet drops from the last.
    if (end === header.length || !header[end - 1]) return columns;
    return columns.filter(
      (column) =>
        column <= start + 1 || !header[column] || chartOf(header[column]) === chartOf(header[start + 1]),
    );
  });
}
