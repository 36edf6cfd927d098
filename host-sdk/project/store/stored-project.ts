import { Emitter } from "../../../protocol/support/emitter.js";
import type { FileChanges, Project, ProjectFiles } from "../../host/contracts.js";
import { readSnapshot, transact, writeEdit, type Database, type Snapshot } from "./database.js";
import { applyChanges, changedNames } from "./file-changes.js";

/** A project in a `ProjectStore`. */
export interface StoredProject extends Project {
  /** What the store knows it by. */
  readonly id: string;
}

/** @internal The store's changes, from this tab and from others, by project id. */
export interface ChangeFeed {
  announce(id: string): void;
  subscribe(listener: (id: string) => void): () => void;
}

/**
 * @internal
 * Each update reads and writes in one transaction, and the browser runs the transactions of all tabs in turn:
 * so no tab ever writes over a change that it has not seen.
 */
export class DatabaseProject implements StoredProject {
  readonly #database: Database;
  readonly #feed: ChangeFeed;
  readonly #events = new Emitter<{ change: readonly string[] }>();
  #snapshot: Snapshot;
  /** Each listener to a change reads at once. They share one transaction. */
  #sharedRead?: Promise<Snapshot>;
  #stopFollowing?: () => void;

  constructor(
    readonly id: string,
    snapshot: Snapshot,
    database: Database,
    feed: ChangeFeed,
  ) {
    this.#snapshot = snapshot;
    this.#database = database;
    this.#feed = feed;
  }

  async files(): Promise<ProjectFiles> {
    this.#sharedRead ??= transact(this.#database, "readonly", (transaction) =>
      readSnapshot(transaction, this.id, this.#snapshot),
    );
    queueMicrotask(() => (this.#sharedRead = undefined));
    const snapshot = await this.#sharedRead;
    this.#adopt(snapshot);
    return { ...snapshot.files };
  }

  async update(change: (files: Readonly<ProjectFiles>) => FileChanges): Promise<void> {
    this.#sharedRead = undefined;
    let refusal: { thrown: unknown } | undefined;
    const [before, after] = await transact(this.#database, "readwrite", async (transaction) => {
      const latest = await readSnapshot(transaction, this.id, this.#snapshot);
      let edit;
      try {
        edit = applyChanges(latest.files, change(latest.files));
      } catch (thrown) {
        // The caller gets its own error back, not one of storage.
        refusal = { thrown };
      }
      const next = edit?.changed.length ? await writeEdit(transaction, this.id, edit, latest.record) : latest;
      return [latest, next] as const;
    });
    this.#adopt(after);
    if (refusal) throw refusal.thrown;
    if (after !== before) this.#feed.announce(this.id);
  }

  subscribe(listener: (changed: readonly string[]) => void): () => void {
    const stop = this.#events.on("change", listener);
    if (!this.#stopFollowing) {
      this.#stopFollowing = this.#feed.subscribe((id) => id === this.id && this.#catchUp());
      this.#catchUp();
    }
    return () => {
      stop();
      if (this.#events.has("change")) return;
      this.#stopFollowing?.();
      this.#stopFollowing = undefined;
    };
  }

  #catchUp(): void {
    // A project that was deleted or damaged meanwhile says so at its next use.
    this.files().catch(() => undefined);
  }

  #adopt(snapshot: Snapshot): void {
    if (snapshot === this.#snapshot) return;
    const changed = changedNames(this.#snapshot.files, snapshot.files);
    this.#snapshot = snapshot;
    if (changed.length > 0) this.#events.emit("change", changed);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "DatabaseProject";
  }
}
