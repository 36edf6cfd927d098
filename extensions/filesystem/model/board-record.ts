import { fingerprintOf, type ListedFile } from "./board-storage.js";
import { isPython, sameData, textOf, type BoardFile } from "../../../host-sdk/micropython/files.js";

/** Whether a file on the board has the same contents as one of ours. */
export const matches = (listed: ListedFile, file: BoardFile): boolean =>
  file.data.length === listed.size && fingerprintOf(file.data) === listed.fingerprint;

/** Whether the program calls `open`, and so may keep data on the board. */
export const mayWriteFiles = (files: readonly BoardFile[]): boolean =>
  files.some((file) => isPython(file.name) && /\bopen\s*\(/.test(textOf(file) ?? ""));

/** What came to the board from here or was fetched from it, which tells the board's own changes from ours. */
export class BoardRecord {
  #files: readonly BoardFile[] = [];
  #isCertain = false;

  /** Until something is sent, the board most likely has the files as the project had them when it was opened. */
  assume(files: readonly BoardFile[]): void {
    if (!this.#isCertain) this.#files = files;
  }

  noteSent(files: readonly BoardFile[]): void {
    this.#files = files;
    this.#isCertain = true;
  }

  /** Files that the board has, or may have, beside those known already. */
  noteAlso(files: readonly BoardFile[]): void {
    this.#files = [...this.#files, ...files];
  }

  /** Whether the program that was sent from here could have made files of its own. */
  get mayHaveWritten(): boolean {
    return this.#isCertain && mayWriteFiles(this.#files);
  }

  /** Our copy of a file, if the board has not changed it. */
  copyOf(listed: ListedFile): BoardFile | undefined {
    return this.#files.find((file) => file.name === listed.name && matches(listed, file));
  }

  /** Whether the project's file is still as it was sent or fetched. */
  isUnedited(file: BoardFile): boolean {
    return this.#files.some((other) => other.name === file.name && sameData(other, file));
  }

  /** The board's files whose contents are nowhere else. */
  onlyOnBoard(listed: readonly ListedFile[], files: readonly BoardFile[]): ListedFile[] {
    return listed.filter(
      (one) => !this.copyOf(one) && !files.some((file) => file.name === one.name && matches(one, file)),
    );
  }
}
