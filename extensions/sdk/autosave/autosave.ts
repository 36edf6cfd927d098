import { checkName } from "../../../protocol/support/names.js";
import type { Editor } from "../client/index.js";
import { Emitter, toMakeDockError, type ExtensionFiles } from "../common/shared.js";
import { readStored, writeStored, type StoredFormat } from "./stored-format.js";

/** Short, because a page that is closed cannot wait; not zero, so that a drag is not a write a pixel. */
const SAVE_DELAY = 250;
const RETRY_DELAY = 5_000;
const MOST_UNCONFIRMED = 8;
const UNSAVED = "autosave";

/** Whether the state is stored, and if not, why not. */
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

/**
 * Keeps a state and the extension's files in step, without overwriting what it has not read. It saves shortly after
 * each update, and at once when the page is hidden.
 * @example
 * const saved = await Autosave.open(await connect(), format);
 * saved.subscribe(() => show(saved.state, saved.status));
 * saved.update({ ...saved.state, speed: 5 });
 */
export class Autosave<State> {
  #state: State;
  readonly #events = new Emitter<{ change: undefined; load: State }>();
  #stored: ExtensionFiles = {};
  /** What will be stored once the writes under way have succeeded. */
  #sentJson = "";
  /** Writes that failed, but may have been stored all the same: only the reply may have been lost. */
  #unconfirmed: ExtensionFiles[] = [];
  #problem?: SaveStatus;
  #edited = false;
  #writes = 0;
  #lastWrite: Promise<void> = Promise.resolve();
  /** Into why a write met a conflict. */
  #inquiry?: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;

  private constructor(
    private readonly editor: Editor,
    private readonly format: StoredFormat<State>,
  ) {
    this.#state = format.initial(editor, {});
  }

  /** Reads the stored state. If that is newer or damaged, `status` says so, and the state is the initial one. */
  static async open<State>(editor: Editor, format: StoredFormat<State>): Promise<Autosave<State>> {
    const files = await editor.readCode();
    const saved = new Autosave(editor, format);
    saved.#load(files);
    const saveNow = (): void => void saved.flush();
    editor.on("hidden", saveNow);
    // Data that cannot be read has had no edits that could be built.
    editor.beforeBuild(async () => (await saved.flush()) || saved.status.kind === "unreadable");
    globalThis.addEventListener?.("pagehide", saveNow);
    globalThis.addEventListener?.("visibilitychange", saveNow);
    // MakeCode reports no changes, and the user can make them only while the extension is hidden.
    // A failed read does no harm: the next write notices the change, and looks again.
    editor.on(
      editor.can("filesChanged") ? "filesChanged" : "shown",
      () => void saved.#refresh().catch(() => {}),
    );
    return saved;
  }

  /** The latest state, whether or not it is stored yet. */
  get state(): State {
    return this.#state;
  }

  /** Whether that state is stored. */
  get status(): SaveStatus {
    return this.#problem ?? { kind: this.#edited || this.#writes > 0 ? "saving" : "saved" };
  }

  /** Calls back when the state or the status has changed. Returns the function that stops it. */
  subscribe(listener: () => void): () => void {
    return this.#events.on("change", listener);
  }

  /** @internal Calls back when the state has been read anew. */
  onLoad(listener: (state: State) => void): void {
    this.#events.on("load", listener);
  }

  /** Replaces the state, or marks one changed in place. */
  update(state: State): void {
    this.#state = state;
    this.#edited = true;
    this.#saveIn(SAVE_DELAY);
    this.#changed();
  }

  /** Saves now. Resolves to whether everything is stored; if not, `status` says why. */
  async flush(): Promise<boolean> {
    // This sends before it first waits, since the page may be about to close.
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#edited && (!this.#problem || this.#problem.kind === "failed")) this.#lastWrite = this.#write();
    await this.#lastWrite;
    await this.#inquiry;
    return !this.#problem;
  }

  /** Ends a conflict by keeping the edits made here, or the stored data. */
  resolveConflict(keep: "mine" | "stored"): void {
    checkName("What is kept", keep, ["mine", "stored"]);
    if (this.#problem?.kind !== "conflict") return;
    const { files } = this.#problem;
    if (keep === "stored") return this.#load(files);
    this.#accept(files);
    void this.flush();
    this.#changed();
  }

  /** Takes the stored files as the state, dropping any edits. */
  #load(files: ExtensionFiles): void {
    this.#accept(files);
    this.#edited = false;
    try {
      this.#state = readStored(this.format, files, this.editor);
    } catch (error) {
      this.#problem = { kind: "unreadable", message: toMakeDockError(error).message, files };
    }
    if (!this.#problem) this.#events.emit("load", this.state);
    this.#changed();
  }

  /** Looks for changes made elsewhere. */
  async #refresh(): Promise<void> {
    const write = this.#lastWrite;
    await write;
    const files = await this.editor.readCode();
    // A write of ours has overtaken the read.
    if (write !== this.#lastWrite) return this.#refresh();
    if (sameData(files, this.#stored)) return;
    if (this.#unconfirmed.some((own) => sameData(files, own))) {
      this.#accept(files);
      return (this.#lastWrite = this.#write());
    }
    if (this.#problem?.kind === "unreadable" || !this.#wouldLoseEdits(files)) return this.#load(files);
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
    this.#events.emit("change", undefined);
  }

  #accept(files: ExtensionFiles): void {
    this.#stored = files;
    this.#sentJson = files.json ?? "";
    this.#unconfirmed = [];
    this.#problem = undefined;
  }

  #saveIn(delay: number): void {
    this.#timer ??= setTimeout(() => void this.flush(), delay);
  }

  async #write(): Promise<void> {
    this.#edited = false;
    this.#writes++;
    let sent: ExtensionFiles | undefined;
    try {
      const files = writeStored(this.format, this.state, this.editor);
      const expectedJson = this.#sentJson;
      this.#sentJson = files.json;
      sent = { json: files.json, jres: files.jres ?? this.#stored.jres };
      await this.editor.writeCode({ ...files, expectedJson });
      this.#stored = sent;
      this.#unconfirmed = [];
      if (this.#problem?.kind === "failed") this.#problem = undefined;
    } catch (thrown) {
      const { code, message } = toMakeDockError(thrown);
      this.#edited = true;
      this.#sentJson = this.#stored.json ?? "";
      if (sent && code !== "conflict")
        this.#unconfirmed = [...this.#unconfirmed, sent].slice(-MOST_UNCONFIRMED);
      // Often the files have only changed elsewhere, and there is nothing to tell.
      if (code === "conflict") this.#inquiry = this.#explainConflict(message);
      else this.#retry(message);
    }
    this.#writes--;
    this.#changed();
  }

  async #explainConflict(message: string): Promise<void> {
    const stored = this.#stored;
    // If the read fails too, the retry leads here again.
    await this.#refresh().catch(() => {});
    if (stored !== this.#stored || this.#problem?.kind === "conflict") return;
    this.#retry(message);
    this.#changed();
  }

  #retry(message: string): void {
    this.#problem = { kind: "failed", message };
    this.#saveIn(RETRY_DELAY);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "Autosave";
  }
}
