import type { ProjectSummary } from "makedock/project";
import type { DeletedProject } from "./deleted-projects.js";

/** A line of the list of projects. One that was deleted while the list was open keeps its line. */
export type Row = ProjectSummary & { deleted?: DeletedProject };

/**
 * The list after a change. No line moves, so that a second click cannot land on another project: new ones come last,
 * and one that has gone is shown as deleted.
 */
export function nextRows(rows: Row[], projects: ProjectSummary[], deleted: DeletedProject[]): Row[] {
  const inPlace = rows.flatMap((row): Row | [] => {
    const copy = deleted.find(({ id }) => id === row.id);
    return projects.find(({ id }) => id === row.id) ?? (copy ? { ...row, deleted: copy } : []);
  });
  return [...inPlace, ...projects.filter(({ id }) => !rows.some((row) => row.id === id))];
}
