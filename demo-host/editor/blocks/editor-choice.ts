import type { ProjectFiles } from "makedock/host";
import { programOf } from "makedock/project";

/** MakeCode's own editor, which also has JavaScript and Python, or the demo's light one. */
export type EditorKind = "blocks" | "text";

const keyOf = (projectId: string): string => `editor:${projectId}`;

/** The editor that was last chosen for the project in this tab, or else the one that its program was made in. */
export function editorFor(projectId: string, files: Readonly<ProjectFiles>): EditorKind {
  const chosen = sessionStorage.getItem(keyOf(projectId));
  if (chosen === "blocks" || chosen === "text") return chosen;
  return ["blocks", "python"].includes(programOf(files).language) ? "blocks" : "text";
}

/** Makes this tab open the project in that editor from now on. */
export function rememberEditor(projectId: string, editor: EditorKind): void {
  sessionStorage.setItem(keyOf(projectId), editor);
}
