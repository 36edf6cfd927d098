import { refuse } from "../../../protocol/support/refuse.js";
import type { FileChanges, ProjectFiles } from "../../host/contracts.js";

/** What one call of a `Project.update` callback comes to. */
export interface Edit {
  files: Readonly<ProjectFiles>;
  /** Only the files whose text is really different. */
  changed: string[];
}

/** A file's text. Unlike `files[name]`, it is right for a file named `constructor`. */
export function fileText(files: Readonly<ProjectFiles>, name: string): string | undefined {
  return Object.hasOwn(files, name) ? files[name] : undefined;
}

/** The files after some changes, and the names of those that really changed. */
export function applyChanges(files: Readonly<ProjectFiles>, changes: FileChanges): Edit {
  if (changes instanceof Promise) refuse("The function given to update() must not be async.");
  const next = new Map(Object.entries(files));
  const changed: string[] = [];
  for (const [name, text] of Object.entries(changes)) {
    if (text !== null && typeof text !== "string")
      refuse(`The contents of ${name} must be text, or null to delete it.`);
    if (text === (next.get(name) ?? null)) continue;
    if (text === null) next.delete(name);
    else next.set(name, text);
    changed.push(name);
  }
  return { files: Object.freeze(Object.fromEntries(next)), changed };
}

/** The names of the files that were added, changed or removed. */
export function changedNames(before: Readonly<ProjectFiles>, after: Readonly<ProjectFiles>): string[] {
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...names].filter((name) => fileText(before, name) !== fileText(after, name));
}

/** The changes that turn one set of files into another. */
export function changesBetween(before: Readonly<ProjectFiles>, after: Readonly<ProjectFiles>): FileChanges {
  return Object.fromEntries(changedNames(before, after).map((name) => [name, fileText(after, name) ?? null]));
}
