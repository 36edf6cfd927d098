import type { RequestBody } from "../../../protocol/actions.js";
import type { ExtensionFiles, ProgramFiles } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { describeBytes, LIMITS } from "../../../protocol/limits.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { Queue } from "../../../protocol/support/queue.js";
import { FileOwnership } from "./file-ownership.js";
import type { FileChanges, Project, ProjectFiles } from "../contracts.js";
import { guardLeaving } from "../frame/leave-guard.js";
import type { PendingRequest } from "../session/pending-request.js";
import type { PermissionGate } from "../session/permission-gate.js";
import { planProgramWrite, readProgram } from "./program-files.js";
import { CONFIG_FILE, missingDependencies, readConfig, reconfigured } from "./project-config.js";
import { within } from "../../../protocol/support/waiting.js";

/** A read may wait for two updates and then for the files, all within the client's 30 s. */
const STORE_TIMEOUT = 9_000;
/** What a waiting write takes in memory beside its text. */
const WRITE_OVERHEAD = 2048;

interface Write {
  body: RequestBody<"extwritecode">;
  request: PendingRequest;
  refusal?: unknown;
}

/** Waits for the project's store, within a bound. */
export const fromStore = <Result>(work: Promise<Result>): Promise<Result> =>
  within(STORE_TIMEOUT, english("The project's store"), work);

/**
 * One frame's way to the project. Its writes happen in order, and a read sees every write asked for before it.
 * Writes that wait for the store share one update, in which each succeeds or fails as it would have alone.
 */
export class ExtensionStorage {
  readonly #ownership: FileOwnership;
  readonly #updates = new Queue();
  #waiting?: { writes: Write[]; size: number };
  #updatesAsked = 0;
  #lastUpdateRun = 0;
  /** The extension's files as it last knew them, to tell its own changes from others'. */
  readonly #known: FileChanges = {};
  /** What the store has refused since this was last emptied, as when the browser's storage is full. */
  unstored: FileChanges = {};

  constructor(
    private readonly name: string,
    private readonly project: Project,
    private readonly permissions: PermissionGate,
  ) {
    this.#ownership = new FileOwnership(name);
  }

  /** Resolves once every write so far has been stored or has failed. */
  written(): Promise<void> {
    return this.#updates.drained;
  }

  async allFiles(): Promise<ProjectFiles> {
    await this.#updates.drained;
    return fromStore(this.project.files());
  }

  async read(): Promise<ExtensionFiles> {
    return this.#ownership.read(await this.allFiles(), this.permissions.get("readUserCode") === "allow");
  }

  async write(body: Write["body"], request: PendingRequest): Promise<void> {
    const waiting = this.#waiting ?? this.#queueUpdate();
    const size = [body.code, body.json, body.jres, body.asm, body.py, body.expectedJson].reduce(
      (sum, text) => sum + (text?.length ?? 0),
      waiting.size + WRITE_OVERHEAD,
    );
    if (size > LIMITS.waitingWriteBytes) {
      throw new MakeDockError(
        "limit",
        english(
          str`At most ${describeBytes(LIMITS.waitingWriteBytes)} of writes may wait for the project's store.`,
        ),
      );
    }
    const write: Write = { body, request };
    waiting.writes.push(write);
    waiting.size = size;
    await this.#updates.drained;
    if (write.refusal) throw write.refusal;
  }

  async configure(changes: RequestBody<"extconfigure">, request: PendingRequest): Promise<void> {
    const { removePackage } = changes;
    // One that may not even keep its own files is meant to change nothing.
    await this.permissions.require("ownFiles", request);
    const { dependencies, added } = readConfig(await this.allFiles());
    if (removePackage && Object.hasOwn(dependencies, removePackage) && added[removePackage] !== this.name)
      await this.permissions.require("removePackage", request);
    const change = (files: Readonly<ProjectFiles>): FileChanges => ({
      [CONFIG_FILE]: reconfigured(readConfig(files), changes),
    });
    await fromStore(this.project.update(change));
  }

  async readProgram(): Promise<ProgramFiles> {
    return readProgram(await this.allFiles());
  }

  writeProgram(body: RequestBody<"extwriteprogram">): Promise<void> {
    const endGuard = guardLeaving();
    return this.#updates
      .run(() => this.#store((files) => planProgramWrite(files, body, this.name)))
      .finally(endGuard);
  }

  /** Calls back when someone else has changed the extension's files. Returns the function that stops it. */
  watch(onChange: () => void): () => void {
    const own = Object.values(this.#ownership.names);
    const check = async (names: string[]): Promise<void> => {
      let files: ProjectFiles;
      let write: Promise<unknown>;
      do {
        write = this.#updates.drained;
        files = await this.allFiles();
      } while (write !== this.#updates.drained);
      const foreign = names.filter((name) => this.#known[name] !== (files[name] ?? null));
      for (const name of foreign) this.#known[name] = files[name] ?? null;
      if (foreign.length > 0) onChange();
    };
    return this.project.subscribe((changed) => {
      const names = own.filter((name) => changed.includes(name));
      // If the project cannot be read now, the extension will hear why when it looks.
      if (names.length > 0) check(names).catch(onChange);
    });
  }

  #queueUpdate(): { writes: Write[]; size: number } {
    const writes: Write[] = [];
    const endGuard = guardLeaving();
    void this.#updates.run(async () => {
      this.#waiting = undefined;
      await this.#update(writes).catch((error: unknown) =>
        writes.forEach((write) => (write.refusal ??= error)),
      );
      endGuard();
    });
    return (this.#waiting = { writes, size: 0 });
  }

  async #update(writes: Write[]): Promise<void> {
    if (this.permissions.get("dependencies") !== "allow") await this.#permitDependencies(writes);
    const permitted = writes.filter(({ refusal }) => !refusal);
    const turn = ++this.#updatesAsked;
    let changes: FileChanges = {};
    const change = (stored: Readonly<ProjectFiles>): FileChanges => {
      // An update that hung must not wake up and undo a later one.
      if (turn < this.#lastUpdateRun) return {};
      this.#lastUpdateRun = turn;
      return (changes = this.#plan(stored, permitted));
    };
    await this.#store(change);
    Object.assign(this.#known, changes);
  }

  async #store(change: (files: Readonly<ProjectFiles>) => FileChanges): Promise<void> {
    let changes: FileChanges = {};
    await fromStore(this.project.update((files) => (changes = change(files)))).catch((error: unknown) => {
      this.unstored = { ...this.unstored, ...changes };
      throw error;
    });
  }

  async #permitDependencies(writes: Write[]): Promise<void> {
    const asking = writes.filter(({ body }) => body.dependencies);
    if (asking.length === 0) return;
    const config = readConfig(await fromStore(this.project.files()));
    const adding = asking.filter(({ body }) => missingDependencies(config, body.dependencies!).length > 0);
    await Promise.all(
      adding.map((write) =>
        this.permissions
          .require("dependencies", write.request)
          .catch((error: unknown) => (write.refusal = error)),
      ),
    );
  }

  #plan(stored: Readonly<ProjectFiles>, writes: Write[]): FileChanges {
    const files = { ...stored };
    const changes: FileChanges = {};
    for (const write of writes) {
      try {
        const planned = this.#ownership.planWrite(files, write.body);
        Object.assign(files, planned);
        Object.assign(changes, planned);
        // A store may run a change again on newer files.
        write.refusal = undefined;
      } catch (error) {
        write.refusal = error;
      }
    }
    return changes;
  }
}
