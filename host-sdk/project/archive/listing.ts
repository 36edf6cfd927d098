import { MakeDockError } from "../../../protocol/errors.js";
import { checkFileSize, describeBytes } from "../../../protocol/limits.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { PackageFolder } from "../packages/source.js";

/** The bound on one file, and on all that is read of a folder or a zip. */
export const LARGEST_PROJECT = 64 * 2 ** 20;

/** The files of a folder or a zip by their paths, each read only if the project needs it. */
export type Listing = Map<string, () => Uint8Array | Promise<Uint8Array>>;

type Decoder = (bytes: Uint8Array) => string | Promise<string>;

/** `decodeText`, which is large, and so loaded on first use. */
export async function textOf(bytes: Uint8Array): Promise<string> {
  const { decodeText } = await import("../../../protocol/formats/text-encoding.js");
  return decodeText(bytes);
}

/** Runs `work`, and puts the file's path before the message of any failure. */
export function aboutFile<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  return work().catch((cause: Error) => {
    const code = cause instanceof MakeDockError ? cause.code : "invalid";
    throw new MakeDockError(code, `${path}: ${cause.message}`, { cause });
  });
}

function joined(folder: string, path: string): string {
  const parts: string[] = [];
  for (const part of `${folder}/${path}`.split(/[\\/]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** A listing of what a user has picked or dropped. */
export function listFiles(files: Readonly<Record<string, Blob>>): Listing {
  const bytesOf = async (blob: Blob): Promise<Uint8Array> => {
    checkFileSize(blob.size, LARGEST_PROJECT);
    return new Uint8Array(await blob.arrayBuffer());
  };
  return new Map(Object.entries(files).map(([path, blob]) => [path, () => bytesOf(blob)]));
}

/** Each folder that has a pxt.json, but for the installed packages of another. */
export function packageFoldersIn(listing: Listing, decode: Decoder = textOf): PackageFolder[] {
  const readers = new Map([...listing].map(([path, read]) => [joined("", path), read]));
  return [...readers.keys()]
    .filter((path) => /(^|\/)pxt\.json$/.test(path) && !/(^|\/)(pxt|node)_modules\//.test(path))
    .map((path) => listedFolder(readers, joined(path, ".."), decode));
}

function listedFolder(readers: Listing, top: string, decode: Decoder): PackageFolder {
  let total = 0;
  const read = (path: string): Promise<string | undefined> =>
    aboutFile(path, async () => {
      const bytes = await readers.get(path)?.();
      if ((total += bytes?.length ?? 0) > LARGEST_PROJECT) {
        throw new MakeDockError(
          "limit",
          english(str`A project may hold at most ${describeBytes(LARGEST_PROJECT)}.`),
        );
      }
      return bytes && (await decode(bytes));
    });
  const folderAt = (path: string): PackageFolder => ({
    path,
    read: (file) => read(joined(path, file)),
    open: (relative) => folderAt(joined(path, relative)),
  });
  return folderAt(top);
}

/** The folder of the outermost pxt.json. A zip from GitHub, for one, has all its files in a folder. */
export function projectFolderIn(listing: Listing): PackageFolder | undefined {
  const folders = packageFoldersIn(listing);
  const depthOf = ({ path }: PackageFolder): number => (path ? path.split("/").length : 0);
  const depth = folders.reduce((least, folder) => Math.min(least, depthOf(folder)), Infinity);
  const outermost = folders.filter((folder) => depthOf(folder) === depth);
  if (outermost.length > 1) {
    const examples = outermost
      .slice(0, 3)
      .map(({ path }) => path)
      .join(", ");
    refuse(english(str`There are ${outermost.length} projects here (${examples}). Open one at a time.`));
  }
  return outermost[0];
}
