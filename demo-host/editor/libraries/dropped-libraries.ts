import { html } from "lit";
import { readLibraries } from "makedock/compiler";
import type { ProjectFiles } from "makedock/host";
import { showDialog } from "makedock/lit";
import { configOf } from "../app/catalogue.js";
import type { FilesByPath } from "../app/disk.js";
import type { LibraryStore } from "./library-store.js";
import { asDownloads, looksLikeLibrary, titleOf, type StoredLibrary } from "./stored-library.js";

/** The downloads among these files, and a message for each that cannot be read. */
export async function downloadsIn(
  files: FilesByPath,
): Promise<[found: StoredLibrary[], unreadable: string[]]> {
  const unreadable: string[] = [];
  const copies = await readLibraries(files, (message) => unreadable.push(message));
  return [asDownloads(copies), unreadable];
}

/** Keeps the libraries in a drop, and says so. False if the drop is a project, or the user wants it opened as one too. */
export async function takeAsLibraries(
  files: FilesByPath,
  store: LibraryStore,
  openProject: Readonly<ProjectFiles> = {},
): Promise<boolean> {
  const [found, unreadable] = await downloadsIn(files);
  const named = configOf(openProject).dependencies ?? {};
  const isWanted = ({ copies }: StoredLibrary): boolean =>
    copies.some((copy) => /^(github|pub):/.test(String(named[String(configOf(copy.files).name)])));
  if (!found.some((library) => looksLikeLibrary(library) || isWanted(library))) return false;

  await store.add(found);
  const titles = new Intl.ListFormat("en").format(found.map(titleOf));
  const isOne = found.length === 1;
  const opens = await showDialog({
    heading: isOne ? "Library added" : `${found.length} libraries added`,
    body: html`<p>
        ${titles} now ${isOne ? "serves" : "serve"} every project in this browser, with no internet. You will
        find ${isOne ? "it" : "them"} under Packages.
      </p>
      ${unreadable.map((message) => html`<p class="notice warning">${message}</p>`)}`,
    buttons: [
      ...(isOne ? [{ label: "Open it as a project", value: true }] : []),
      { label: "Done", value: false, kind: "primary" },
    ],
  });
  return !opens;
}
