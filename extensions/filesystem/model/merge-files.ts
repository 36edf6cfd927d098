import { besides, sameData, textOf, utf8, type BoardFile } from "../../../host-sdk/micropython/files.js";
import { mergeLines } from "../../../protocol/support/merge-lines.js";

type Files = readonly BoardFile[];

/** The file of this name. */
export const named = (files: Files, name?: string): BoardFile | undefined =>
  files.find((file) => file.name === name);

/** Whether both are absent, or have the same bytes. */
export const isSame = (one?: BoardFile, other?: BoardFile): boolean =>
  one && other ? sameData(one, other) : one === other;

/** Each name that any of the lists has, in their order. */
export const namesIn = (...lists: Files[]): string[] => [...new Set(lists.flat().map(({ name }) => name))];

function joined(base: BoardFile | undefined, ours: BoardFile, theirs: BoardFile): BoardFile | undefined {
  const [baseText, ourText, theirText] = [base, ours, theirs].map((file) => file && textOf(file));
  if (baseText === undefined || ourText === undefined || theirText === undefined) return undefined;
  const text = mergeLines(baseText, ourText, theirText);
  return text === undefined ? undefined : { name: ours.name, data: utf8(text) };
}

/**
 * Joins the changes made here and elsewhere since both held `base`. An edit outlives a deletion. Where both changed the
 * same lines, ours stays and theirs becomes one of the `copies`. A file that needs no change stays the same object.
 */
export function mergeFiles(
  base: Files,
  ours: Files,
  theirs: Files,
): { files: BoardFile[]; copies: BoardFile[] } {
  const clashing: BoardFile[] = [];
  const files = namesIn(ours, theirs).flatMap((name) => {
    const [old, our, their] = [base, ours, theirs].map((list) => named(list, name));
    if (isSame(their, old) || isSame(their, our)) return our ?? [];
    if (isSame(our, old) || !our) return their ?? [];
    const both = their && joined(old, our, their);
    if (their && !both) clashing.push(their);
    return both ?? our;
  });
  const copies = besides(files, clashing, "other");
  return { files: [...files, ...copies], copies };
}
