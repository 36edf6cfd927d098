import { acceptTransfers, showChooser } from "../../../protocol/support/page/file-input.js";
import { checkFileSize, LIMITS } from "../common/shared.js";

/** Shows the browser's file chooser. Call it from a click. Resolves to no files if it is closed. */
export function pickFiles({ accept = "", multiple = false } = {}): Promise<File[]> {
  return showChooser({ accept, multiple });
}

/** Takes files that are dropped anywhere on the page. `host` has the attribute `dropping` while they hover. */
export function acceptDrops(host: HTMLElement, onFiles: (files: File[]) => void): void {
  acceptTransfers(host, ({ files }) => onFiles([...files]));
}

/** @throws a `MakeDockError` that names the limit, before reading a file that is over it. */
export async function readFile(file: File, limit: number): Promise<Uint8Array> {
  checkFileSize(file.size, limit);
  return new Uint8Array(await file.arrayBuffer());
}

/** A hex file's text. One that is too large is refused before it is read. */
export async function readHexText(file: File): Promise<string> {
  const bytes = await readFile(file, LIMITS.hexBytes);
  return (await import("../common/text.js")).decodeText(bytes);
}
