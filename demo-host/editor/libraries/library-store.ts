import type { LibraryCopy, LibrarySource } from "makedock/compiler";
import { Emitter } from "../../../protocol/support/emitter.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { withTable } from "../storage/browser-table.js";
import { asDownloads, readStoredLibrary, titleOf, type StoredLibrary } from "./stored-library.js";

const TABLE = {
  database: "makedock-libraries",
  name: "libraries",
  failure: english("The browser's storage of libraries failed."),
};

/** A row of the list of libraries. */
export interface ListedLibrary {
  title: string;
  /** Absent if it is damaged, or was stored by a newer MakeDock. It is then left as it is. */
  library?: StoredLibrary;
  /** It comes from `--libraries` of `makedock dev` or `makedock site`, and cannot be removed here. */
  isServed?: boolean;
}

async function storedLibraries(): Promise<ListedLibrary[]> {
  const [titles, records] = await withTable(TABLE, "readonly", (store) =>
    Promise.all([store.getAllKeys(), store.getAll()]),
  );
  return titles.map((title, index) => ({ title: String(title), library: readStoredLibrary(records[index]) }));
}

async function servedLibraries(): Promise<ListedLibrary[]> {
  const response = await fetch("libraries.json", { signal: AbortSignal.timeout(60_000) });
  if (!response.ok)
    throw new Error(english(str`The server's libraries could not be read. ${await response.text()}`));
  const downloads = asDownloads((await response.json()) as LibraryCopy[]);
  return downloads.map((library) => ({ title: titleOf(library), library, isServed: true }));
}

/** The libraries that serve every project: those that the user has added in this browser, and the server's. */
export class LibraryStore {
  /** One was added or removed, here or in another tab. */
  readonly events = new Emitter<{ change: undefined }>();
  readonly #otherTabs = new BroadcastChannel(TABLE.database);
  #served?: Promise<ListedLibrary[]>;
  #listed?: Promise<ListedLibrary[]>;

  constructor() {
    this.#otherTabs.onmessage = () => this.#changed();
  }

  /** For the compiler and the Blocks editor alike. */
  readonly source: LibrarySource = async () =>
    (await this.list()).flatMap(({ library }) => library?.copies ?? []);

  /** The user's come first, and so win over the server's where both fit as well. */
  list(): Promise<ListedLibrary[]> {
    this.#listed ??= Promise.all([storedLibraries(), (this.#served ??= servedLibraries())]).then(
      (lists) => lists.flat(),
      (error: unknown) => {
        this.#listed = this.#served = undefined;
        throw error;
      },
    );
    return this.#listed;
  }

  /** Stores all of them, or none. */
  async add(libraries: StoredLibrary[]): Promise<void> {
    await withTable(TABLE, "readwrite", (store) =>
      Promise.all(libraries.map((one) => store.put(one, titleOf(one)))),
    );
    this.#announce();
  }

  /** Projects that name it will ask for it again. */
  async remove(title: string): Promise<void> {
    await withTable(TABLE, "readwrite", (store) => store.delete(title));
    this.#announce();
  }

  #announce(): void {
    this.#otherTabs.postMessage("change");
    this.#changed();
  }

  #changed(): void {
    this.#listed = undefined;
    this.events.emit("change", undefined);
  }
}
