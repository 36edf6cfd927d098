import { readLibraries, type LibraryCopy } from "makedock/compiler";

/** What the folders named by `--libraries` hold. */
export async function librariesIn(folders?: string[]): Promise<LibraryCopy[]> {
  const warn = (message: string): void => console.error(`warning: ${message}`);
  const copies = await Promise.all((folders ?? []).map((folder) => readLibraries(folder, warn)));
  return copies.flat();
}
