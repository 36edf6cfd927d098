import type { RequestBody } from "../../protocol/actions.js";
import type { ExtensionFiles } from "../../protocol/data.js";
import { FileOwnership } from "./file-ownership.js";
import type { FileChanges, Project, ProjectFiles } from "./interfaces.js";
import type { PendingRequest } from "./pending-request.js";
import type { PermissionGate } from "./permission-gate.js";
import { missingDependencies, readConfig } from "./project-config.js";

/** One frame's way to the project. Its writes happen in order, and a read sees every write asked for before it. */
export class ExtensionStorage {
  readonly #ownership: FileOwnership;
  #lastWrite: Promise<unknown> = Promise.resolve();
  /** The extension's files as it last knew them, to tell its own changes from others'. */
  readonly #known: FileChanges = {};

  constructor(
    name: string,
    private readonly project: Project,
    private readonly permissions: PermissionGate,
  ) {
    this.#ownership = new FileOwnership(name);
  }

  async allFiles(): Promise<ProjectFiles> {
    await this.#lastWrite;
    return this.project.files();
  }

  async read(): Promise<ExtensionFiles> {
    return this.#ownership.read(await this.allFiles(), this.permissions.get("readUserCode") === "allow");
  }

  write(body: RequestBody<"extwritecode">, request: PendingRequest): Promise<void> {
    const written = this.#lastWrite.then(async () => {
      const { dependencies } = body;
      if (
        dependencies &&
        missingDependencies(readConfig(await this.project.files()), dependencies).length > 0
      ) {
        await this.permissions.require("dependencies", request);
      }
      let changes: FileChanges = {};
      await this.project.update((files) => (changes = this.#ownership.planWrite(files, body)));
      Object.assign(this.#known, changes);
    });
    this.#lastWrite = written.catch(() => {});
    return written;
  }

  /** Calls back when someone else has changed the extension's files. Returns the function that stops it. */
  watch(onChange: () => void): () => void {
    const own = Object.values(this.#ownership.names);
    const check = async (names: string[]): Promise<void> => {
      let files: ProjectFiles;
      let write: Promise<unknown>;
      do {
        write = this.#lastWrite;
        files = await this.allFiles();
      } while (write !== this.#lastWrite);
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
}
