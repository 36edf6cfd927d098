import type { DeclaredExtension, Project } from "makedock/host";
import { memoryPackages, watchExtensions } from "makedock/project";
import { packagesAtHand, type Catalogue, type Packages } from "../app/catalogue.js";
import type { LibraryStore } from "../libraries/library-store.js";

/** Follows the extensions of a project's packages: the demo's own, and those of its libraries wherever they are. */
export class ProjectExtensions {
  #downloaded: Packages = {};
  #stopWatching?: () => void;

  constructor(
    private readonly project: Project,
    private readonly sources: { catalogue: Catalogue; libraries: LibraryStore },
    private readonly listener: (extensions: DeclaredExtension[], palette?: string[]) => void,
  ) {
    this.lookAgain();
  }

  /** Only the compiler knows a library that it has downloaded. */
  noteCompiled(packages: Packages = this.#downloaded): void {
    if (JSON.stringify(packages) === JSON.stringify(this.#downloaded)) return;
    this.#downloaded = packages;
    this.lookAgain();
  }

  /** For a change outside the project. */
  lookAgain(): void {
    const { catalogue, libraries } = this.sources;
    const source = memoryPackages({ ...this.#downloaded, ...packagesAtHand(catalogue) });
    this.stop();
    this.#stopWatching = watchExtensions(
      this.project,
      { source, libraries: libraries.source, includeLibraries: true },
      (extensions, { palette }) => this.listener(extensions, palette),
    );
  }

  stop(): void {
    this.#stopWatching?.();
  }
}
