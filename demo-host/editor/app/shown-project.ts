import type { Project, ProjectFiles } from "makedock/host";

/** A project as it is on the screen: with the text editor's edits, even those that could not be stored. */
export function shownProject(stored: Project, unsavedTexts: () => ProjectFiles): Project {
  return {
    async files() {
      // Taken before as well, since an edit may be stored between the read and its answer.
      const before = unsavedTexts();
      return { ...(await stored.files()), ...before, ...unsavedTexts() };
    },
    update: (change) => stored.update(change),
    subscribe: (listener) => stored.subscribe(listener),
  };
}
