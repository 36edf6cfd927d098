import { isPython, sameData, textOf, type BoardFile } from "../../../host-sdk/micropython/files.js";
import { fingerprintOf, type ListedFile } from "./board-storage.js";

const MOST_REMEMBERED = 256;
/** A call of `open` with a mode that is not plainly for reading. */
const OPENS_TO_WRITE = /\bopen\s*\(.*,(?!\s*(mode\s*=\s*)?["']r)/;
const IMPORTS_LOG = /(^|[;:])[^\S\r\n]*(from +|import +([\w ,]*, *)?)log\b/m;

/** Whether a file on the board has the same contents as one of ours. */
export const matches = (listed: ListedFile, file: BoardFile): boolean =>
  file.name === listed.name &&
  file.data.length === listed.size &&
  fingerprintOf(file.data) === listed.fingerprint;

const hasPython = (files: readonly BoardFile[], pattern: RegExp): boolean =>
  files.some((file) => isPython(file.name) && pattern.test(textOf(file) ?? ""));

/** Whether the program may keep files on the board. */
export const mayWriteFiles = (files: readonly BoardFile[]): boolean => hasPython(files, OPENS_TO_WRITE);

/** Whether the program may keep a data log on a V2. */
export const mayLog = (files: readonly BoardFile[]): boolean => hasPython(files, IMPORTS_LOG);

/**
 * The contents that have been this project's, by which a board's listing is understood. It assumes nothing of the
 * board: boards are shared, and another project may have been run on this one a moment ago.
 */
export class BoardRecord {
  /** Someone has used the prompt, where files can be written too. */
  hasTyped = false;
  #ours: BoardFile[] = [];
  #lastSent: readonly BoardFile[] = [];
  #hadOthers = false;
  /** The names of files that were found to be the program's own. A later version of it may only read them. */
  readonly #written = new Set<string>();

  /** Contents that came from the project. A board may lose them without a question. */
  noteOurs(files: readonly BoardFile[]): void {
    this.#ours = [...files, ...this.#ours.filter((file) => !files.includes(file))].slice(
      0,
      files.length + MOST_REMEMBERED,
    );
  }

  /** `hasOthers` says that the board was left with files of its own too. */
  noteSent(files: readonly BoardFile[], hasOthers = false): void {
    this.#lastSent = files;
    this.#hadOthers = hasOthers;
  }

  /** What the board is likely to hold still, if anything is. It is only a guess, for the board to check. */
  get likelyFiles(): readonly BoardFile[] | undefined {
    return this.#lastSent.length === 0 || this.#hadOthers || this.mayHaveWritten ? undefined : this.#lastSent;
  }

  /** Whether the program that was last sent from here could have made files of its own. */
  get mayHaveWritten(): boolean {
    return mayWriteFiles(this.#lastSent);
  }

  /** The board's file with its contents, if those came from the project. */
  copyOf(listed: ListedFile): BoardFile | undefined {
    return this.#ours.find((file) => matches(listed, file));
  }

  /** Whether the project's file is still as it was last sent. */
  isUnedited(file: BoardFile): boolean {
    return this.#lastSent.some((other) => other.name === file.name && sameData(other, file));
  }

  /** The board's files with their contents, as far as the project has or has had those. */
  known(listed: readonly ListedFile[], files: readonly BoardFile[]): BoardFile[] {
    return listed.flatMap((one) => this.copyOf(one) ?? files.find((file) => matches(one, file)) ?? []);
  }

  /** The board's files whose contents the project neither has nor has had. */
  unknown(listed: readonly ListedFile[], files: readonly BoardFile[]): ListedFile[] {
    return listed.filter((one) => !this.copyOf(one) && !files.some((file) => matches(one, file)));
  }

  /** Of those, the ones that this project's program wrote: the board runs that program, and it writes files. */
  writtenByProgram(listed: readonly ListedFile[], files: readonly BoardFile[]): ListedFile[] {
    const unknown = this.unknown(listed, files);
    if (unknown.some(({ name }) => isPython(name))) {
      this.#written.clear();
      return [];
    }
    if (this.hasTyped || mayWriteFiles(this.known(listed, files)))
      for (const { name } of unknown) this.#written.add(name);
    return unknown.filter(({ name }) => this.#written.has(name));
  }
}
