import { toMakeDockError, type MakeDockError } from "../../protocol/errors.js";
import { Queue } from "../../protocol/support/queue.js";
import type { FileChanges, Project, ProjectFiles } from "../host/contracts.js";
import { applyChanges, changesBetween } from "../project/store/file-changes.js";
import { sharedFiles } from "./files.js";
import { mergeFiles } from "./merge.js";

/** Reading a Python program translates it, which is too slow to do at each key. */
const EDITING_PAUSE = 200;

/** The editor's own copy of the files. */
export interface EditorFiles {
  read(): Promise<ProjectFiles>;
  /** False, with nothing written, if one of these files has been edited since it was read. */
  write(changes: FileChanges, project: Readonly<ProjectFiles>): Promise<boolean>;
}

/** Hears what went wrong in keeping the editor and the project in step. */
export interface SyncListener {
  /** Both sides changed the same lines. These files hold the side that the editor does not show. */
  conflict(copies: string[]): void;
  error(error: MakeDockError): void;
}

/**
 * A project that is open in the editor. Each step reads the editor, merges that with the store inside one of the
 * store's updates, and writes back what the editor lacks. Steps run one at a time, and one that fails leaves both
 * sides as they were, so that the next carries the same edits.
 */
export class SyncedProject implements Project {
  #editor?: EditorFiles;
  /** The latest files that both sides have grown from. */
  #base: Readonly<ProjectFiles> = {};
  readonly #steps = new Queue();
  #waiting?: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;
  #stopFollowing?: () => void;
  /** What the last step could not store. */
  #refused?: FileChanges;
  /** What the last update that failed held. It may have been stored all the same, with only the reply lost. */
  #unconfirmed: Readonly<ProjectFiles> = {};
  #edits = 0;
  #storedEdits = 0;

  constructor(
    private readonly store: Project,
    private readonly listener: SyncListener,
  ) {}

  get hasUnstoredEdits(): boolean {
    return this.#storedEdits < this.#edits;
  }

  /** Starts to follow an editor that was opened with these files. */
  attach(editor: EditorFiles, files: Readonly<ProjectFiles>): void {
    this.detach();
    this.#editor = editor;
    this.#base = sharedFiles(files);
    this.#stopFollowing = this.store.subscribe(() => this.#syncInBackground());
    this.#syncInBackground();
  }

  /** From now on this is the store alone. */
  detach(): void {
    this.#editor = undefined;
    this.#storedEdits = this.#edits;
    this.#stopFollowing?.();
    clearTimeout(this.#timer);
  }

  noteEdit(): void {
    this.#edits++;
    this.#syncSoon();
  }

  /** Resolves once every edit made before the call is stored. */
  sync(): Promise<void> {
    this.#waiting ??= this.#steps.run(() => {
      this.#waiting = undefined;
      return this.#step();
    });
    return this.#waiting;
  }

  /** They hold the editor's latest edits, even if the store has refused those. */
  async files(): Promise<ProjectFiles> {
    try {
      await this.sync();
    } catch (error) {
      if (!this.#refused) throw error;
    }
    return { ...applyChanges(await this.store.files(), this.#refused ?? {}).files };
  }

  /** It does not wait for the editor, which may be busy: the next step merges the two. */
  update(change: (files: Readonly<ProjectFiles>) => FileChanges): Promise<void> {
    return this.store.update(change);
  }

  subscribe(listener: (changed: readonly string[]) => void): () => void {
    return this.store.subscribe(listener);
  }

  #syncSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#syncInBackground(), EDITING_PAUSE);
  }

  #syncInBackground(): void {
    const editor = this.#editor;
    this.sync().catch(
      (error: unknown) => editor === this.#editor && this.listener.error(toMakeDockError(error)),
    );
  }

  async #step(): Promise<void> {
    const editor = this.#editor;
    this.#refused = undefined;
    if (!editor) return;
    const edits = this.#edits;
    const ours = sharedFiles(await editor.read());
    if (editor !== this.#editor) return;

    let merge = { files: ours, copies: [] as string[] };
    let project: Readonly<ProjectFiles> = {};
    let edit = changesBetween(this.#base, ours);
    await this.store
      .update((stored) => {
        const theirs = sharedFiles(stored);
        project = stored;
        const own = Object.entries(this.#unconfirmed).filter(([name, text]) => theirs[name] === text);
        this.#base = { ...this.#base, ...Object.fromEntries(own) };
        merge = mergeFiles({ base: this.#base, ours, theirs });
        return (edit = changesBetween(theirs, merge.files));
      })
      .catch((error: unknown) => {
        this.#refused = edit;
        this.#unconfirmed = ours;
        throw error;
      });
    if (editor !== this.#editor) return;
    this.#base = ours;
    this.#unconfirmed = {};
    this.#storedEdits = edits;
    if (merge.copies.length > 0) this.listener.conflict(merge.copies);

    const changes = changesBetween(ours, merge.files);
    if (Object.keys(changes).length === 0) return;
    if (await editor.write(changes, { ...project, ...merge.files })) this.#base = merge.files;
    else this.#syncSoon();
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "SyncedProject";
  }
}
