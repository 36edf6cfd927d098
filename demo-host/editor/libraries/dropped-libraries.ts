import { html } from "lit";
import { readLibraries } from "makedock/compiler";
import type { ProjectFiles } from "makedock/host";
import { showDialog } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { configOf } from "../app/catalogue.js";
import type { FilesByPath } from "../app/files/disk.js";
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
  openProject: Readonly<ProjectFiles> | undefined,
): Promise<boolean> {
  const [found, unreadable] = await downloadsIn(files);
  const named = configOf(openProject).dependencies ?? {};
  const isWanted = ({ copies }: StoredLibrary): boolean =>
    copies.some((copy) => /^(github|pub):/.test(String(named[String(configOf(copy.files).name)])));
  if (!found.some((library) => looksLikeLibrary(library) || isWanted(library))) return false;

  await store.add(found);
  const titles = found.map(titleOf);
  const isOne = found.length === 1;
  const opens = await showDialog({
    heading: isOne ? msg("Library added") : msg(str`{${found.length}, plural, other {# libraries}} added`),
    body: html`<p>
        ${isOne ? msg(str`${titles[0]} now serves every project in this browser, with no internet. You will find it under Packages.`) : msg(str`{${titles}, list} now serve every project in this browser, with no internet. You will find them under Packages.`)}
      </p>
      ${unreadable.map((message) => html`<p class="notice warning">${translated(message)}</p>`)}`,
    buttons: [
      ...(isOne ? [{ label: msg("Open it as a project"), value: true }] : []),
      { label: msg("Done"), value: false, kind: "primary" },
    ],
  });
  return !opens;
}
