import { MakeDockError } from "../../protocol/errors.js";
import { exactText } from "../../protocol/formats/exact-text.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { refuse } from "../../protocol/support/refuse.js";

/** A file for MicroPython's filesystem. */
export interface BoardFile {
  name: string;
  data: Uint8Array;
}

/** The file that the board runs when it starts. */
export const MAIN = "main.py";
/** The most bytes that an added file may have. */
export const LARGEST_FILE = 2 ** 20;
const LARGEST_TOTAL = 8 * 2 ** 20;
const LONGEST_NAME = 120;

/** Text as UTF-8. */
export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A file that may be given as text, as the board has it. */
export const asBoardFile = ({ name, data }: { name: string; data: string | Uint8Array }): BoardFile => ({
  name,
  data: typeof data === "string" ? utf8(data) : data,
});

/** The files' bytes by their names. */
export const byName = (files: readonly BoardFile[]): Record<string, Uint8Array> =>
  Object.fromEntries(files.map(({ name, data }) => [name, data]));

/** Whether a name ends in `.py`, in any case. */
export const isPython = (name: string): boolean => /\.py$/i.test(name);

/** Undefined for a binary file. */
export const textOf = ({ data }: BoardFile): string | undefined => exactText(data);

/** @throws a `MakeDockError` that says why the board cannot take this name. */
export function checkName(name: string): void {
  const { length } = utf8(name);
  if (length === 0) refuse(english("A file needs a name."));
  if (length > LONGEST_NAME)
    throw new MakeDockError(
      "limit",
      english(
        str`A file's name may take ${LONGEST_NAME} bytes, and "${name.slice(0, 20)}…" takes ${length}.`,
      ),
    );
}

/** The list with these files added or replaced, each in its old place. */
export function withFiles(files: readonly BoardFile[], added: readonly BoardFile[]): BoardFile[] {
  for (const { name } of added) checkName(name);
  const merged = [...new Map([...files, ...added].map((file) => [file.name, file])).values()];
  if (merged.reduce((sum, { data }) => sum + data.length, 0) > LARGEST_TOTAL)
    throw new MakeDockError("limit", english("The files together may take at most 8 MiB."));
  return merged;
}

/** Whether two files have the same bytes. */
export const sameData = ({ data: a }: BoardFile, { data: b }: BoardFile): boolean =>
  a === b || (a.length === b.length && a.every((byte, index) => byte === b[index]));

/** The files' names, as a list for a message. */
export const namesOf = (files: readonly { name: string }[]): string[] => files.map(({ name }) => name);

/** As `main_board.py`, then `main_board2.py`: a name that can still be imported, and still fits. */
function freeName(name: string, tag: string, files: readonly BoardFile[]): string {
  const ending = /\.\w{1,10}$/.exec(name)?.[0] ?? "";
  const stem = [...name.slice(0, name.length - ending.length)];
  for (let number = 1; ; number++) {
    const tail = `_${tag}${number > 1 ? number : ""}${ending}`;
    while (utf8(stem.join("") + tail).length > LONGEST_NAME) stem.pop();
    const candidate = stem.join("") + tail;
    if (!files.some((file) => file.name === candidate)) return candidate;
  }
}

/** The incoming files, renamed with `tag` wherever they would replace other contents. */
export function besides(
  files: readonly BoardFile[],
  incoming: readonly BoardFile[],
  tag: string,
): BoardFile[] {
  const placed: BoardFile[] = [];
  for (const file of incoming) {
    const clashes = [...files, ...placed].some((other) => other.name === file.name && !sameData(other, file));
    placed.push(
      clashes ? { ...file, name: freeName(file.name, tag, [...files, ...incoming, ...placed]) } : file,
    );
  }
  return placed;
}

/** As "log.txt, main.py as main_board.py", for what `besides` gave. */
export function describePlaces(incoming: readonly BoardFile[], placed: readonly BoardFile[]): string[] {
  return incoming.map(({ name }, index) =>
    placed[index]!.name === name ? name : english(str`${name} as ${placed[index]!.name}`),
  );
}

/** MicroPython tells cases apart, and finds only `.py` and `main.py`. A name all in capitals is a disk's doing. */
export function boardName(name: string): string {
  if (!isPython(name)) return name;
  const stem = name.slice(0, -3).normalize("NFC");
  return name === name.toUpperCase() || stem.toLowerCase() === "main"
    ? `${stem.toLowerCase()}.py`
    : `${stem}.py`;
}
