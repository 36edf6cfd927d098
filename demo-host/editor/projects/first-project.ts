import type { MakeDockError } from "makedock/host";
import { editConfig, type StoredProject } from "makedock/project";
import { projectName } from "../../../protocol/support/loose-config.js";
import type { Catalogue } from "../app/catalogue.js";
import { projectInAddress } from "./address.js";
import { takeNewProjectFromAddress } from "./new-project.js";
import type { SavedProjects } from "./saved-projects.js";

/** What a first visit shows. */
export const FIRST_EXAMPLE = "sensors";

/** The project to show at the start: the one in the address, the author's own, the latest, or a new example. */
export async function firstProject(
  saved: SavedProjects,
  { examples, packages, authorPackage, authorChannel }: Catalogue,
): Promise<StoredProject> {
  const { store } = saved;
  const empty = takeNewProjectFromAddress();
  if (empty) return saved.create(empty, "Untitled");
  const usable = (await store.list()).filter(({ problem }) => !problem).map(({ id }) => id);
  const named = await projectInAddress(store);
  if (named && usable.includes(named)) return store.get(named);
  const id = authorPackage ? `author-${authorPackage}` : (usable[0] ?? "first");
  if (usable.includes(id)) return store.get(id);

  const files = { ...examples[FIRST_EXAMPLE] };
  if (authorPackage) {
    // A simulator extension appears only once a program uses its library.
    if (authorChannel) files["main.ts"] = packages[authorPackage]?.["test.ts"] ?? "";
    files["pxt.json"] = editConfig(files["pxt.json"]!, (config) => {
      Object.assign(config, {
        name: `Trying ${authorPackage}`,
        demo: authorChannel ? {} : { open: authorPackage },
      });
      config.dependencies = { core: "*", radio: "*", microphone: "*", [authorPackage]: "*", chart: "*" };
    });
  }
  // The id is taken if another tab has just started too, or by a project that cannot be read.
  return store.create(files, { id }).catch((error: MakeDockError) => {
    if (error.code !== "conflict") throw error;
    return store.get(id).catch(() => store.create(files));
  });
}

/** What to open in place of a project that is being deleted. */
export async function anotherProject(
  saved: SavedProjects,
  { examples }: Catalogue,
  leaving?: string,
): Promise<StoredProject> {
  const other = (await saved.store.list()).find(({ id, problem }) => id !== leaving && !problem);
  const example = examples[FIRST_EXAMPLE]!;
  return other ? saved.store.get(other.id) : saved.create(example, projectName(example));
}
