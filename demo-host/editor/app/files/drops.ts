import { acceptTransfers } from "../../../../protocol/support/page/file-input.js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { msg } from "../../../../protocol/support/localize/locale.js";
import type { FilesByPath } from "./disk.js";

const MOST_FILES = 10_000;
/** No project lists a file in these, and they can hold a great many. */
const SKIPPED_FOLDERS = /^(\..*|node_modules|built)$/;

async function* filesUnder(entry: FileSystemEntry): AsyncGenerator<[path: string, file: File]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    yield [entry.fullPath.slice(1), file];
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    for (const child of batch)
      if (child.isFile || !SKIPPED_FOLDERS.test(child.name)) yield* filesUnder(child);
  }
}

async function droppedFiles({ items, files }: DataTransfer): Promise<FilesByPath> {
  // The browser empties the transfer at the first await.
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.every(({ isFile }) => isFile))
    return Object.fromEntries([...files].map((file) => [file.name, file]));
  const found: [string, File][] = [];
  for (const entry of entries) {
    for await (const file of filesUnder(entry)) {
      if (found.push(file) > MOST_FILES)
        throw new Error(english(str`A folder may hold at most ${MOST_FILES} files.`));
    }
  }
  return Object.fromEntries(found);
}

/** Takes files and folders that are dropped anywhere on the page. While they hover, `host`'s attribute `dropping` says what to do. */
export function acceptDrops(host: HTMLElement, onDrop: (files: Promise<FilesByPath>) => void): void {
  const hint = (): string =>
    msg("Drop a hex, a .mkcd, a zip or a folder to open a project or to add a library");
  acceptTransfers(host, (transfer) => onDrop(droppedFiles(transfer)), hint);
}
