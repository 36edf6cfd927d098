import { Emitter } from "../../../protocol/support/emitter.js";
import type { FileChanges, Project, ProjectFiles } from "../../host/contracts.js";
import { applyChanges } from "./file-changes.js";

/**
 * A project that lasts as long as the page.
 *
 * @example
 * const project = new MemoryProject({ "pxt.json": "{}", "main.ts": "" });
 * await project.update(() => ({ "main.ts": "basic.showNumber(1)" }));
 */
export class MemoryProject implements Project {
  #files: Readonly<ProjectFiles>;
  readonly #events = new Emitter<{ change: readonly string[] }>();

  constructor(files: Readonly<ProjectFiles> = {}) {
    this.#files = applyChanges({}, files).files;
  }

  async files(): Promise<ProjectFiles> {
    return { ...this.#files };
  }

  async update(change: (files: Readonly<ProjectFiles>) => FileChanges): Promise<void> {
    const { files, changed } = applyChanges(this.#files, change(this.#files));
    this.#files = files;
    if (changed.length > 0) this.#events.emit("change", changed);
  }

  subscribe(listener: (changed: readonly string[]) => void): () => void {
    return this.#events.on("change", listener);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "MemoryProject";
  }
}
