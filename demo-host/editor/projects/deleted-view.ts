import { html, nothing, type TemplateResult } from "lit";
import { Trash2, Undo2 } from "lucide";
import { icon, iconButton } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { DAYS_KEPT, daysLeft, type DeletedProject } from "./deleted-projects.js";

/** What the user can do with a deleted project. */
export interface DeletedActions {
  restore(project: DeletedProject): unknown;
  /** Deletes it for good. */
  forget(project: DeletedProject): unknown;
}

const renderName = (name: string, remark: string): TemplateResult =>
  html`<span
    ><span>${name}<small>${remark}</small></span></span
  >`;

const renderUndo = (name: string, undo: (event: MouseEvent) => unknown): TemplateResult =>
  html`<button aria-label=${msg(str`Undo deleting ${name}`)} @click=${undo}>
    ${icon(Undo2)}${msg("Undo")}
  </button>`;

/** The line of a project that has just been deleted. */
export function renderDeletedRow(project: DeletedProject, { restore }: DeletedActions): TemplateResult {
  return html`<li class="deleted" data-id=${project.id}>
    ${renderName(project.name, msg(str`Deleted. Kept for {${DAYS_KEPT}, plural, other {# days}}.`))}
    ${renderUndo(project.name, () => restore(project))}
  </li>`;
}

function renderEarlier(project: DeletedProject, { restore, forget }: DeletedActions): TemplateResult {
  const { name } = project;
  const days = daysLeft(project);
  // The next line moves up under the pointer, so the second click of two does nothing.
  const onRestore = ({ detail }: MouseEvent): unknown => detail < 2 && restore(project);
  return html`<li class="deleted">
    ${renderName(name, days === 1 ? msg("Goes within a day") : msg(str`{${days}, plural, other {# days}} left`))}
    ${renderUndo(name, onRestore)}
    ${iconButton(Trash2, msg(str`Delete ${name} for good`), () => forget(project))}
  </li>`;
}

/** The projects that were deleted before the list was opened. */
export function renderDeleted(
  projects: DeletedProject[],
  unreadable: number,
  actions: DeletedActions,
): TemplateResult {
  const count = projects.length + unreadable;
  const left = html`<p class="notice warning">
    ${msg(str`${unreadable} of them cannot be read: damaged, or stored by a newer MakeDock. Nothing was changed.`)}
  </p>`;
  return html`<details open ?hidden=${count === 0}>
    <summary>${msg(str`Recently deleted (${count})`)}</summary>
    <ul aria-label=${msg("Recently deleted")}>
      ${projects.map((project) => renderEarlier(project, actions))}
    </ul>
    ${unreadable > 0 ? left : nothing}
  </details>`;
}
