import { Emitter } from "../../../protocol/support/emitter.js";
import { MakeDockError } from "../../../protocol/errors.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { filesOf, openDatabase, readSnapshot, transact, writeEdit, type Database } from "./database.js";
import { applyChanges } from "./file-changes.js";
import { randomId, recordProblem, type ProjectRecord } from "./records.js";
import { DatabaseProject, type ChangeFeed, type StoredProject } from "./stored-project.js";

/** One project in the store's list. */
export interface ProjectSummary {
  /** What `get` and `delete` take. */
  id: string;
  /** The `name` in its pxt.json. */
  name: string;
  /** Milliseconds since 1970. */
  modified: number;
  /** Why it cannot be opened: it is damaged, or was saved by a newer version. */
  problem?: string;
}

function summarise(id: string, stored: unknown): ProjectSummary {
  const { name, modified } = Object(stored) as Partial<ProjectRecord>;
  const problem = recordProblem(stored);
  return {
    id,
    name: typeof name === "string" ? name : "Untitled",
    modified: typeof modified === "number" ? modified : 0,
    ...(problem && { problem: problem.message }),
  };
}

/**
 * Projects in the browser's IndexedDB, shared safely between tabs. Failures have the code `storage`.
 *
 * @example
 * const store = await ProjectStore.open();
 * const [latest] = await store.list();
 * const project = latest ? await store.get(latest.id) : await store.create({ "main.ts": "" });
 */
export class ProjectStore {
  readonly #database: Database;
  readonly #otherTabs: BroadcastChannel;
  readonly #events = new Emitter<{ change: string }>();
  #closed = false;
  readonly #feed: ChangeFeed = {
    announce: (id) => {
      if (this.#closed) return;
      this.#otherTabs.postMessage(id);
      this.#events.emit("change", id);
    },
    subscribe: (listener) => this.subscribe(listener),
  };

  /** `name` is the IndexedDB database. */
  static async open(name = "makedock"): Promise<ProjectStore> {
    return new ProjectStore(await openDatabase(name));
  }

  private constructor(database: Database) {
    this.#database = database;
    this.#otherTabs = new BroadcastChannel(`makedock/projects/${database.name}`);
    this.#otherTabs.onmessage = ({ data }) => this.#events.emit("change", String(data));
  }

  /** Every project, the one changed last first. */
  async list(): Promise<ProjectSummary[]> {
    const [ids, records] = await transact(this.#database, "readonly", (transaction) => {
      const projects = transaction.objectStore("projects");
      return Promise.all([projects.getAllKeys(), projects.getAll()]);
    });
    return ids.map((id, index) => summarise(id, records[index])).sort((a, b) => b.modified - a.modified);
  }

  /** Fails with the code `conflict` if an `id` is given and taken. */
  async create(
    files: Readonly<ProjectFiles>,
    { id = randomId() }: { id?: string } = {},
  ): Promise<StoredProject> {
    const edit = applyChanges({}, files);
    const snapshot = await transact(this.#database, "readwrite", async (transaction) => {
      if (await transaction.objectStore("projects").count(id)) {
        throw new MakeDockError("conflict", `There is a project with the id "${id}" already.`);
      }
      return writeEdit(transaction, id, edit);
    });
    this.#feed.announce(id);
    return new DatabaseProject(id, snapshot, this.#database, this.#feed);
  }

  /** Fails if the project is missing, damaged or from a newer version. */
  async get(id: string): Promise<StoredProject> {
    const snapshot = await transact(this.#database, "readonly", (transaction) =>
      readSnapshot(transaction, id),
    );
    return new DatabaseProject(id, snapshot, this.#database, this.#feed);
  }

  /** Deletes a project for good. */
  async delete(id: string): Promise<void> {
    await transact(this.#database, "readwrite", (transaction) =>
      Promise.all([
        transaction.objectStore("projects").delete(id),
        transaction.objectStore("files").delete(filesOf(id)),
      ]),
    );
    this.#feed.announce(id);
  }

  /** Reports the id of each project that any tab creates, changes or deletes. Returns the function that stops it. */
  subscribe(listener: (id: string) => void): () => void {
    return this.#events.on("change", listener);
  }

  /** Closes the database. */
  close(): void {
    this.#closed = true;
    this.#otherTabs.close();
    this.#database.close();
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "ProjectStore";
  }
}
