import { sameData, type BoardFile } from "../../../host-sdk/micropython/files.js";

const LARGEST_TOTAL = 32 * 2 ** 20;

/** Every file that was deleted or replaced since the page opened, newest first. Beyond 32 MiB the oldest go. */
export class RemovedFiles {
  files: BoardFile[] = [];

  /** Keeps what `before` has and `after` lacks, and returns it. What has come back leaves the list. */
  noteChange(before: readonly BoardFile[], after: readonly BoardFile[]): BoardFile[] {
    const isGone = (file: BoardFile): boolean =>
      !after.some((other) => other.name === file.name && sameData(other, file));
    const removed = before.filter(isGone);
    let total = 0;
    this.files = [...removed, ...this.files.filter(isGone)].filter(
      ({ data }) => (total += data.length) <= LARGEST_TOTAL,
    );
    return removed;
  }
}
