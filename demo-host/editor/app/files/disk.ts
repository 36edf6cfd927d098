import { english, str } from "../../../../protocol/support/localize/english.js";

/** The most bytes that a file of the user's may have. */
export const LARGEST_IMPORT = 64 * 2 ** 20;

/** Files that the user picked or dropped, by their paths. */
export type FilesByPath = Record<string, File>;

/** Reads a file of the user's as text. A failure names the file. */
export async function readTextFile(file: File): Promise<string> {
  if (file.size > LARGEST_IMPORT) throw new Error(english(str`${file.name} is larger than 64 MiB.`));
  const { decodeText } = await import("./decode-text.js");
  try {
    return decodeText(new Uint8Array(await file.arrayBuffer()));
  } catch (cause) {
    throw new Error(`${file.name}: ${(cause as Error).message}`, { cause });
  }
}
