import { diff } from "@codemirror/merge";
import { ChangeSet, Text } from "@codemirror/state";
import type { Project, ProjectFiles } from "makedock/host";
import { Queue } from "../../../protocol/support/queue.js";

/** CodeMirror counts every line ending as one character. */
export const editorText = (stored: string): string => stored.replace(/\r\n?/g, "\n");

function changesBetween(before: string, after: string): ChangeSet {
  const changes = diff(before, after, { scanLimit: 2000 }).map(({ fromA, toA, fromB, toB }) => ({
    from: fromA,
    to: toA,
    insert: after.slice(fromB, toB),
  }));
  return ChangeSet.of(changes, before.length);
}

/** Keeps one open file and its stored text in step. Edits made here and elsewhere at once are both kept. */
export class FileSync {
  /** The stored text as it was last seen. `#unsaved` leads from it to the editor's. */
  #base: string;
  #unsaved: ChangeSet;
  readonly #queue = new Queue();
  /** Edits are on their way to the store. */
  #isStoring = false;

  constructor(
    private readonly project: Project,
    private readonly name: string,
    text: string,
    private readonly applyToEditor: (changes: ChangeSet) => void,
  ) {
    this.#base = text;
    this.#unsaved = ChangeSet.empty(text.length);
  }

  /** Whether the editor has edits that are not stored yet. */
  get hasEdits(): boolean {
    return !this.#unsaved.empty || this.#isStoring;
  }

  /** Whether there is nothing to exchange with a store that holds these files. */
  isInStepWith(files: Readonly<ProjectFiles>): boolean {
    return !this.hasEdits && this.#textIn(files) === this.#base;
  }

  edit(changes: ChangeSet): void {
    this.#unsaved = this.#unsaved.compose(changes);
  }

  /** Stores the edits, and brings in those of others. If it fails, the edits wait for the next call. */
  sync(): Promise<void> {
    return this.#queue.run(() => this.#exchange().finally(() => (this.#isStoring = false)));
  }

  /** A file that was deleted elsewhere comes back if it is being edited here. */
  #textIn(files: Readonly<ProjectFiles>): string {
    return Object.hasOwn(files, this.name) ? editorText(files[this.name]!) : this.#base;
  }

  async #exchange(): Promise<void> {
    const mine = this.#unsaved;
    this.#isStoring = !mine.empty;
    this.#unsaved = ChangeSet.empty(mine.newLength);
    let theirs = ChangeSet.empty(mine.length);
    let merged = this.#base;
    try {
      await this.project.update((files) => {
        const stored = this.#textIn(files);
        if (stored !== this.#base) theirs = changesBetween(this.#base, stored);
        merged = mine
          .map(theirs)
          .apply(Text.of(stored.split("\n")))
          .toString();
        return mine.empty ? {} : { [this.name]: merged };
      });
    } catch (error) {
      this.#unsaved = mine.compose(this.#unsaved);
      throw error;
    }
    const incoming = theirs.map(mine, true);
    const forEditor = incoming.map(this.#unsaved, true);
    this.#unsaved = this.#unsaved.map(incoming);
    this.#base = merged;
    if (!forEditor.empty) this.applyToEditor(forEditor);
  }
}
