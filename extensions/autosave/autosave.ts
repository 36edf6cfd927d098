import type { Editor } from "../client/index.js";
import { toMakeDockError, type ExtensionFiles } from "../common/shared.js";
import { readStored, writeStored, type StoredFormat } from "./stored-format.js";

/** Short, because a page that is closed cannot wait; not zero, so that a drag is not a write a pixel. */
const SAVE_DELAY = 250;
const RETRY_DELAY = 5_000;
const UNSAVED = "autosave";

export type SaveStatus =
  | { kind: "saved" | "saving" }
  /** The write failed. It is tried again. */
  | { kind: "failed"; message: string }
  /** The stored data is newer or damaged. Nothing is written until it changes. */
  | { kind: "unreadable"; message: string; files: ExtensionFiles }
  /** The stored data changed while there were edits here. Nothing is written until one side is chosen. */
  | { kind: "conflict"; files: ExtensionFiles };

const sameData = (a: ExtensionFiles, b: ExtensionFiles): boolean =>
  (a.json ?? "") === (b.json ?? "") && (a.jres ?? "") === (b.jres ?? "");

/** Keeps a state and the extension's files in step, without overwriting what it has not read. */
export class Autosave<State> {
  state: State;
  #stored: ExtensionFiles = {};
  /** What will be stored once the writes under way have succeeded. */
  #sentJson = "";
  #problem?: SaveStatus;
  #edited = false;
  #writes = 0;
  #lastWrite: Promise<void> = Promise.resolve();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly editor: Editor,
    private readonly format: StoredFormat<State>,
    private readonly listener: { changed(): void; loaded(state: State): void },
  ) {
    this.state = format.initial(editor, {});
  }

  get status(): SaveStatus {
    return this.#problem ?? { kind: this.#edited || this.#writes > 0 ? "saving" : "saved" };
  }

  update(state: State): void {
    this.state = state;
    this.#edited = true;
    this.editor.setUnsaved(true, UNSAVED);
    this.#saveIn(SAVE_DELAY);
  }

  /** Sends before it first waits, since the page may be about to close. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#edited && (!this.#problem || this.#problem.kind === "failed")) this.#lastWrite = this.#write();
    return this.#lastWrite;
  }

  /** Takes the stored files as the state, dropping any edits. */
  load(files: ExtensionFiles): void {
    this.#accept(files);
    this.#edited = false;
    try {
      this.state = readStored(this.format, files, this.editor);
    } catch (error) {
      this.#problem = { kind: "unreadable", message: toMakeDockError(error).message, files };
    }
    if (!this.#problem) this.listener.loaded(this.state);
    this.#changed();
  }

  /** Ends a conflict by writing the state over these files. */
  overwrite(files: ExtensionFiles): Promise<void> {
    this.#accept(files);
    return this.flush();
  }

  /** Looks for changes made elsewhere. */
  async refresh(): Promise<void> {
    const write = this.#lastWrite;
    await write;
    const files = await this.editor.readCode();
    // A write of ours has overtaken the read.
    if (write !== this.#lastWrite) return this.refresh();
    if (sameData(files, this.#stored)) return;
    if (this.#problem?.kind === "unreadable" || !this.#wouldLoseEdits(files)) return this.load(files);
    this.#problem = { kind: "conflict", files };
    this.#changed();
  }

  /** An update need not be an edit: a page may update on loading, only to write its code. */
  #wouldLoseEdits(incoming: ExtensionFiles): boolean {
    if (!this.#edited) return false;
    const { format, editor } = this;
    try {
      const mine = writeStored(format, this.state, editor);
      return [this.#stored, incoming].every(
        (files) => !sameData(mine, writeStored(format, readStored(format, files, editor), editor)),
      );
    } catch {
      return true;
    }
  }

  #changed(): void {
    this.editor.setUnsaved(this.#edited || this.#writes > 0, UNSAVED);
    this.listener.changed();
  }

  #accept(files: ExtensionFiles): void {
    this.#stored = files;
    this.#sentJson = files.json ?? "";
    this.#problem = undefined;
  }

  #saveIn(delay: number): void {
    this.#timer ??= setTimeout(() => void this.flush(), delay);
  }

  async #write(): Promise<void> {
    this.#edited = false;
    this.#writes++;
    try {
      const files = writeStored(this.format, this.state, this.editor);
      const expectedJson = this.#sentJson;
      this.#sentJson = files.json;
      await this.editor.writeCode({ ...files, expectedJson });
      this.#stored = { json: files.json, jres: files.jres ?? this.#stored.jres };
      if (this.#problem?.kind === "failed") this.#problem = undefined;
    } catch (thrown) {
      const { code, message } = toMakeDockError(thrown);
      this.#edited = true;
      this.#sentJson = this.#stored.json ?? "";
      // Often the files have only changed elsewhere, and there is nothing to tell.
      if (code === "conflict") void this.#explainConflict(message);
      else this.#retry(message);
    }
    this.#writes--;
    this.#changed();
  }

  async #explainConflict(message: string): Promise<void> {
    const stored = this.#stored;
    // If the read fails too, the retry leads here again.
    await this.refresh().catch(() => {});
    if (stored !== this.#stored || this.#problem?.kind === "conflict") return;
    this.#retry(message);
    this.#changed();
  }

  #retry(message: string): void {
    this.#problem = { kind: "failed", message };
    this.#saveIn(RETRY_DELAY);
  }
}
