import type { BoardVersion } from "../../protocol/data.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { firstFew } from "../../protocol/support/localize/first-few.js";
import { utf8, type BoardFile } from "./files.js";

/** The bytes of flash that one chunk of a file takes. */
export const CHUNK_SIZE = 128;
/** The bytes of a chunk that hold data. The other two link the chunks together. */
export const CHUNK_DATA = 126;

/** The warning for a project that would do nothing. */
export const NO_MAIN = english("There is no main.py, so nothing runs when the board starts.");

/** The bytes that the official builds have for files. */
export const USUAL_CAPACITY: Record<BoardVersion, number> = { V1: 28_672, V2: 20_480 };

/** The bytes of the board's storage that a file takes. */
export function storedSize({ name, data }: BoardFile): number {
  return CHUNK_SIZE * Math.ceil((3 + utf8(name).length + data.length) / CHUNK_DATA);
}

/** How much storage some files take, and whether they fit. */
export interface Usage {
  used: number;
  fits: boolean;
  /** What does not fit and by how much, or that nothing is left for the program. */
  warning?: string;
}

/** Measures files against a board's capacity. */
export function usageOf(files: readonly BoardFile[], board: BoardVersion, capacity: number): Usage {
  let used = 0;
  let free = capacity;
  const leftOut: string[] = [];
  for (const file of files) {
    const size = storedSize(file);
    used += size;
    if (size > free) leftOut.push(file.name);
    else free -= size;
  }
  if (used > capacity) {
    const [names, excess] = [firstFew(leftOut, 5), used - capacity];
    return {
      used,
      fits: false,
      warning:
        leftOut.length > 1
          ? english(
              str`{${names}, list} do not fit on a ${board}: the files are {${excess}, number} bytes too large.`,
            )
          : english(
              str`${names[0]} does not fit on a ${board}: the files are {${excess}, number} bytes too large.`,
            ),
    };
  }
  return {
    used,
    fits: true,
    ...(used === capacity && {
      warning: english(str`The files fill a ${board} to its last chunk, so the program cannot write any.`),
    }),
  };
}
