import type { ProjectFiles } from "makedock/host";
import { english } from "../../../protocol/support/localize/english.js";
import { withTable } from "../storage/browser-table.js";

const TABLE = {
  database: "makedock-deleted",
  name: "projects",
  failure: english("The browser's storage of deleted projects failed."),
};
const FORMAT = "makedock/deleted-project";
const VERSION = 1;
const DAY = 86_400_000;

/** How long a deleted project can be brought back. */
export const DAYS_KEPT = 30;

/** A deleted project, as the browser keeps it. */
export interface DeletedProject {
  format: typeof FORMAT;
  version: typeof VERSION;
  /** What the project store knew it by. A later project may have the same. */
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  deleted: number;
  files: ProjectFiles;
}

function isReadable(stored: unknown): stored is DeletedProject {
  const { format, version, id, name, deleted, files } = Object(stored) as Partial<DeletedProject>;
  const isWhole = files && [id, name, ...Object.values(files)].every((text) => typeof text === "string");
  return format === FORMAT && version === VERSION && typeof deleted === "number" && Boolean(isWhole);
}

const keyOf = ({ id, deleted }: DeletedProject): IDBValidKey => [deleted, id];

/** The days until it goes for good, counting one that has begun. */
export const daysLeft = ({ deleted }: DeletedProject): number =>
  Math.ceil(DAYS_KEPT - (Date.now() - deleted) / DAY);

/** Keeps a copy of a project that is about to be deleted. */
export async function keepDeleted(id: string, name: string, files: ProjectFiles): Promise<DeletedProject> {
  const project: DeletedProject = { format: FORMAT, version: VERSION, id, name, deleted: Date.now(), files };
  await withTable(TABLE, "readwrite", (store) => store.put(project, keyOf(project)));
  return project;
}

/** Removes that copy for good. */
export function forgetDeleted(project: DeletedProject): Promise<void> {
  return withTable(TABLE, "readwrite", (store) => store.delete(keyOf(project)));
}

/**
 * The deleted projects, the latest first. Those whose time is up are removed. One that is damaged, or was stored by a
 * newer MakeDock, is only counted.
 */
export async function listDeleted(): Promise<{ projects: DeletedProject[]; unreadable: number }> {
  const stored: unknown[] = await withTable(TABLE, "readonly", (store) => store.getAll());
  const readable = stored.filter(isReadable).reverse();
  await Promise.all(readable.filter((project) => daysLeft(project) <= 0).map(forgetDeleted));
  return {
    projects: readable.filter((project) => daysLeft(project) > 0),
    unreadable: stored.length - readable.length,
  };
}
