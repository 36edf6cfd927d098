import { MakeDockError } from "../../../protocol/errors.js";
import { checkFileSize } from "../../../protocol/limits.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { LibraryCopy, LibrarySource } from "../libraries/copies.js";
import { LARGEST_PROJECT, listFiles, packageFoldersIn, type Listing } from "./listing.js";
import { readPackage } from "./project-in-folder.js";

const MOST_FILES = 100_000;
/** No library lists a file in these, and they can hold a great many. */
const SKIPPED_FOLDERS = /^(\..*|node_modules|pxt_modules|built|__MACOSX)$/;
/** macOS puts a `._` file beside each file that it copies to a stick. */
const ZIP = /(^|\/)[^./][^/]*\.zip$/i;

/**
 * The libraries in a folder of downloads, zipped or not, at any depth and under any name. A repository such as
 * pxt-jacdac gives one for each folder that has a pxt.json.
 * @param place Files by their paths, as a user has picked or dropped them. In Node, it may be a folder or a zip.
 * @param onUnreadable Told of each zip or library that cannot be read, which does not stop the others.
 * @example const copies = await readLibraries({ [file.name]: file });
 */
export async function readLibraries(
  place: string | Readonly<Record<string, Blob>>,
  onUnreadable: (message: string) => void = console.warn,
): Promise<LibraryCopy[]> {
  const listing = typeof place === "string" ? listDisk(place) : listFiles(place);
  const copies = await librariesIn(listing, onUnreadable);
  // A zip inside a library is one of its own files, such as a drawing or a driver.
  const zips = [...listing].filter(
    ([zip]) => ZIP.test(zip) && !copies.some(({ path }) => path && zip.startsWith(`${path}/`)),
  );
  for (const [path, read] of zips) {
    try {
      const { listZip } = await import("./zip.js");
      const inside = [...listZip(await read())].map(([name, entry]) => [`${path}/${name}`, entry] as const);
      copies.push(...(await librariesIn(new Map(inside), onUnreadable)));
    } catch (error) {
      onUnreadable(`${path}: ${(error as Error).message}`);
    }
  }
  return copies;
}

/** The source that the option `libraries` stands for. A folder is read once. */
export async function librarySource(libraries: LibrarySource | string): Promise<LibrarySource> {
  if (typeof libraries !== "string") return libraries;
  const copies = await readLibraries(libraries);
  return () => copies;
}

async function librariesIn(
  listing: Listing,
  onUnreadable: (message: string) => void,
): Promise<LibraryCopy[]> {
  const copies: LibraryCopy[] = [];
  // MakeCode reads a repository as UTF-8.
  for (const folder of packageFoldersIn(listing, (bytes) => new TextDecoder().decode(bytes))) {
    const files = await readPackage(folder).catch(({ message }: Error) => void onUnreadable(message));
    if (files) copies.push({ path: folder.path, files });
  }
  return copies;
}

/** Node's modules are asked for at run time, so that a bundler for the web meets no import of them. */
function listDisk(top: string): Listing {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (!fs) refuse("A page cannot read a folder of libraries. Give it a source.");
  const { basename, join, resolve } = process.getBuiltinModule("node:path");
  if (!fs.existsSync(top)) refuse(`${top}: no such folder of libraries.`);

  const listing: Listing = new Map();
  // Links may lead round in a circle.
  const visited = new Set<string>();
  const visit = (file: string, path: string): void => {
    const found = fs.existsSync(file) ? fs.statSync(file) : undefined;
    if (found?.isFile()) {
      listing.set(path, () => {
        checkFileSize(found.size, LARGEST_PROJECT);
        return fs.readFileSync(file);
      });
    }
    if (listing.size > MOST_FILES)
      throw new MakeDockError("limit", `${top}: a folder of libraries may hold at most ${MOST_FILES} files.`);
    if (!found?.isDirectory() || visited.has(fs.realpathSync(file))) return;
    visited.add(fs.realpathSync(file));
    for (const name of fs.readdirSync(file).sort())
      if (!SKIPPED_FOLDERS.test(name)) visit(join(file, name), `${path}/${name}`);
  };
  visit(top, basename(resolve(top)));
  return listing;
}
