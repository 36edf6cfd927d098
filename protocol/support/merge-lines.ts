import { diff3Merge } from "node-diff3";

/** Comparing lines takes time in proportion to the square of their number. */
const MOST_LINES = 2000;

/** Joins two edits of one text. Undefined if both changed the same lines, or the text is too long to compare. */
export function mergeLines(base: string, ours: string, theirs: string): string | undefined {
  const [ourLines, baseLines, theirLines] = [ours.split("\n"), base.split("\n"), theirs.split("\n")];
  if (Math.max(ourLines.length, baseLines.length, theirLines.length) > MOST_LINES) return undefined;
  const regions = diff3Merge(ourLines, baseLines, theirLines, { excludeFalseConflicts: true });
  return regions.some(({ conflict }) => conflict)
    ? undefined
    : regions.flatMap(({ ok }) => ok ?? []).join("\n");
}
