// One file with all that the user keeps in this browser: the projects, and the libraries that they may need.
import type { ProjectFiles } from "makedock/host";
import type { StoredProject } from "makedock/project";
import { english, str } from "../../../protocol/support/localize/english.js";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { LARGEST_IMPORT } from "../app/files/disk.js";
import type { LibraryStore } from "../libraries/library-store.js";
import { readStoredLibrary, type StoredLibrary } from "../libraries/stored-library.js";
import type { SavedProjects } from "./saved-projects.js";

const FORMAT = "makedock/everything";
const VERSION = 1;

/** Where the user's work is kept. */
export interface UserStores {
  saved: SavedProjects;
  libraries: Pick<LibraryStore, "list" | "add">;
}

/** What such a file holds. */
export interface Everything {
  projects: ProjectFiles[];
  libraries: StoredLibrary[];
}

/** The file's text, and the names of what could not be read. `open` is the project on the screen, which need not be stored. */
export async function exportEverything(
  { saved: { store }, libraries }: UserStores,
  open?: { id: string; files: ProjectFiles },
): Promise<{ text: string; leftOut: string[] }> {
  const everything: Everything = { projects: open ? [open.files] : [], libraries: [] };
  const leftOut: string[] = [];
  for (const { id, name } of await store.list()) {
    if (id === open?.id) continue;
    const project = await store.get(id).catch(() => undefined);
    if (project) everything.projects.push(await project.files());
    else leftOut.push(name);
  }
  for (const { title, library, isServed } of await libraries.list()) {
    if (!library) leftOut.push(title);
    else if (!isServed) everything.libraries.push(library);
  }
  const text = JSON.stringify({ format: FORMAT, version: VERSION, ...everything }, null, 2);
  if (new Blob([text]).size > LARGEST_IMPORT)
    throw new Error(
      english("Together they pass the 64 MiB that an import may take. Export the projects one by one."),
    );
  return { text, leftOut };
}

const isProject = (files: unknown): boolean =>
  Object(files) === files && Object.values(files as object).every((text) => typeof text === "string");

/** Undefined if the text is any other file's. */
export function readEverything(fileName: string, text: string): Everything | undefined {
  const { format, version, projects, libraries } = looseJson(text) ?? {};
  if (format !== FORMAT) return undefined;
  if (Number(version) > VERSION) throw new Error(english(str`${fileName} was saved by a newer MakeDock.`));
  if (!Array.isArray(projects) || projects.length === 0 || !projects.every(isProject))
    throw new Error(english(str`${fileName} is damaged: its projects cannot be read.`));
  if (!Array.isArray(libraries) || !libraries.every(readStoredLibrary))
    throw new Error(english(str`${fileName} is damaged: its libraries cannot be read.`));
  return { projects: projects as ProjectFiles[], libraries: libraries as StoredLibrary[] };
}

/** Adds what this browser lacks, and replaces no project. Gives the one that was open as the file was saved. */
export async function importEverything(
  { saved, libraries }: UserStores,
  everything: Everything,
): Promise<StoredProject> {
  await libraries.add(everything.libraries);
  let project: StoredProject | undefined;
  // The list has the latest first.
  for (const files of [...everything.projects].reverse()) project = await saved.findOrAdd(files);
  return project!;
}
