import { refuse } from "../../../protocol/support/refuse.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { storingBoardFile } from "../board-files.js";
import { applyChanges } from "../store/file-changes.js";
import { textOf, type Listing } from "./listing.js";

/** What tools and systems leave in a folder, and the hexes that were packed from it. */
export const CLUTTER =
  /^(\.(git\w*|vscode|idea|venv|DS_Store|_.*)|__pycache__|Thumbs\.db|desktop\.ini)$|\.hex$/i;

async function sourceOf(name: string, bytes: Uint8Array): Promise<string> {
  const { readPython } = await import("../../../protocol/formats/python-source.js");
  try {
    return readPython(bytes);
  } catch (cause) {
    return refuse(`${name}: ${(cause as Error).message}`, { cause });
  }
}

/** The files beside the outermost `main.py`, as a project. Undefined if there is none. */
export async function pythonProjectIn(listing: Listing): Promise<ProjectFiles | undefined> {
  const paths = [...listing.keys()];
  const [main] = paths.filter((path) => /(^|\/)main\.py$/i.test(path)).sort((a, b) => a.length - b.length);
  if (!main) return undefined;
  const folder = main.slice(0, -"main.py".length);
  let project: ProjectFiles = {};
  for (const path of paths.filter((path) => path.startsWith(folder))) {
    const name = path === main ? "main.py" : path.slice(folder.length);
    if (name.includes("/") || name.startsWith(".") || CLUTTER.test(name)) continue;
    const bytes = await listing.get(path)!();
    const data = /\.py$/i.test(name) ? await sourceOf(name, bytes) : bytes;
    // A README stays the project's own, where a name that the board alone may have is encoded.
    const changes = /^README\.md$/i.test(name)
      ? { [name]: await textOf(bytes) }
      : storingBoardFile(project, name, data);
    project = { ...applyChanges(project, changes).files };
  }
  return project;
}
