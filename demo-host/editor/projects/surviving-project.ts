import type { FileChanges, Project, ProjectFiles } from "makedock/host";
import { MemoryProject, type StoredProject } from "makedock/project";
import { Emitter } from "../../../protocol/support/emitter.js";
import { Queue } from "../../../protocol/support/queue.js";
import { forgetDeleted, listDeleted } from "./deleted-projects.js";
import { areSame, type SavedProjects } from "./saved-projects.js";

/** The open project. If another tab deletes it, it goes on in memory, until it is kept or closed. */
export class SurvivingProject implements StoredProject {
  readonly id: string;
  /** Whether it has been edited since it was deleted. Those edits exist nowhere else. */
  hasUnkeptEdits = false;
  #lastStored: Readonly<ProjectFiles>;
  #survivor?: MemoryProject;
  readonly #events = new Emitter<{ change: readonly string[] }>();
  /** No edit may land in memory while that is being copied to the store. */
  readonly #inMemory = new Queue();
  readonly #stopListening: (() => void)[];

  /** `onChange` is called when `isDeleted` or `hasUnkeptEdits` may differ. */
  constructor(
    private readonly stored: StoredProject,
    files: Readonly<ProjectFiles>,
    private readonly saved: SavedProjects,
    private readonly onChange: () => void,
  ) {
    this.id = stored.id;
    this.#lastStored = files;
    this.#stopListening = [
      stored.subscribe((changed) => this.#survivor ?? this.#events.emit("change", changed)),
      // Any other failure of the store is reported by the project's next use.
      saved.store.subscribe((id) => id === this.id && this.#catchUp().catch(() => undefined)),
    ];
  }

  get isDeleted(): boolean {
    return Boolean(this.#survivor);
  }

  files(): Promise<ProjectFiles> {
    return this.#use(async (project) => {
      const files = await project.files();
      if (project === this.stored) this.#lastStored = { ...files };
      return files;
    });
  }

  update(change: (files: Readonly<ProjectFiles>) => FileChanges): Promise<void> {
    return this.#use((project) => project.update(change));
  }

  subscribe(listener: (changed: readonly string[]) => void): () => void {
    return this.#events.on("change", listener);
  }

  /** Stores it again. If its id has been taken meanwhile, it gives the new project that holds the files. */
  keep(): Promise<StoredProject> {
    return this.#inMemory.run(async () => {
      if (!this.#survivor) return this;
      const before = this.#lastStored;
      const kept = await this.saved.add(await this.#survivor.files(), this.id);
      this.hasUnkeptEdits = false;
      if (kept.id === this.id) await this.#returnToStore();
      // A deleted copy with edits that never reached this tab stays.
      const { projects } = await listDeleted();
      for (const copy of projects)
        if (copy.id === this.id && areSame(copy.files, before)) await forgetDeleted(copy);
      return kept;
    });
  }

  dispose(): void {
    for (const stop of this.#stopListening) stop();
  }

  async #use<Result>(work: (project: Project) => Promise<Result>): Promise<Result> {
    if (!this.#survivor) {
      try {
        return await work(this.stored);
      } catch (error) {
        if (await this.saved.has(this.id).catch(() => true)) throw error;
        this.#survive();
      }
    }
    return this.#inMemory.run(() => work(this.#survivor ?? this.stored));
  }

  #survive(): void {
    if (this.#survivor) return;
    this.#survivor = new MemoryProject(this.#lastStored);
    this.#survivor.subscribe((changed) => {
      this.hasUnkeptEdits = true;
      this.#events.emit("change", changed);
      this.onChange();
    });
    this.onChange();
  }

  /** Notices a deletion, and the Undo of one. */
  async #catchUp(): Promise<unknown> {
    if (!this.#survivor) return this.files();
    return this.#inMemory.run(async () => {
      if (this.#survivor && !this.hasUnkeptEdits) await this.#returnToStore();
    });
  }

  async #returnToStore(): Promise<void> {
    const shown = await this.#survivor!.files();
    const files = (this.#lastStored = await this.stored.files());
    this.#survivor = undefined;
    const changed = Object.keys({ ...shown, ...files }).filter((name) => shown[name] !== files[name]);
    if (changed.length > 0) this.#events.emit("change", changed);
    this.onChange();
  }
}
