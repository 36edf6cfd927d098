import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { english } from "../../protocol/support/localize/english.js";
import { within } from "../../protocol/support/waiting.js";
import { readHead, type Entry, type RecordingHead } from "./model/stored-recording.js";

const NAME = "makedock-chart";
const OPEN_TIMEOUT = 10_000;
/** The page before a reload may take a moment to let go of its recording. */
const CLAIM_TIMEOUT = 2000;
const BATCHES_AT_ONCE = 64;

interface Schema extends DBSchema {
  recordings: { key: string; value: RecordingHead };
  /** A batch's key is its recording's id, and a number that grows. */
  output: { key: [id: string, order: number]; value: Entry[] };
}

const outputOf = (id: string, after = -1): IDBKeyRange =>
  IDBKeyRange.bound([id, after], [id, Infinity], true);

/** Holds a recording for as long as this page lives. Gives false if another page has it, as a duplicated tab does. */
function claim(id: string): Promise<boolean> {
  return new Promise((resolve) => {
    // Pages served over plain HTTP have no locks.
    if (!navigator.locks) return resolve(true);
    navigator.locks
      .request(`${NAME}/${id}`, { signal: AbortSignal.timeout(CLAIM_TIMEOUT) }, () => {
        resolve(true);
        return new Promise(() => {});
      })
      .catch(() => resolve(false));
  });
}

/** Each tab has a recording of its own, and finds it again after a reload. */
async function idOfThisTab(): Promise<string> {
  const known = sessionStorage.getItem(NAME);
  if (known && (await claim(known))) return known;
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  await claim(id);
  sessionStorage.setItem(NAME, id);
  return id;
}

/** What boards have printed, in the browser's storage. */
export class RecordingStore {
  private constructor(
    private readonly database: IDBPDatabase<Schema>,
    /** The recording that this page writes. */
    readonly ownId: string,
  ) {}

  static async open(): Promise<RecordingStore> {
    const opening = openDB<Schema>(NAME, 1, {
      upgrade(database) {
        database.createObjectStore("recordings", { keyPath: "id" });
        database.createObjectStore("output");
      },
      blocking: () => void opening.then((database) => database.close()),
    });
    return new RecordingStore(
      await within(OPEN_TIMEOUT, english("Its storage"), opening),
      await idOfThisTab(),
    );
  }

  async head(id: string): Promise<RecordingHead | undefined> {
    const stored = await this.database.get("recordings", id);
    return stored && readHead(stored);
  }

  /** A recording's output, a part at a time. */
  async *output(id: string): AsyncGenerator<Entry[]> {
    for (let after = -1; ;) {
      const { store } = this.database.transaction("output");
      const range = outputOf(id, after);
      const [keys, batches] = await Promise.all([
        store.getAllKeys(range, BATCHES_AT_ONCE),
        store.getAll(range, BATCHES_AT_ONCE),
      ]);
      if (keys.length === 0) return;
      after = keys.at(-1)![1];
      yield* batches;
    }
  }

  /** Sends everything before it first waits, since the page may be about to close. */
  async write(head: RecordingHead, entries: Entry[], { replaces = false } = {}): Promise<void> {
    const transaction = this.database.transaction(["recordings", "output"], "readwrite");
    const output = transaction.objectStore("output");
    const requests = [
      replaces && output.delete(outputOf(head.id)),
      entries.length > 0 && output.put(entries, [head.id, head.characters]),
      transaction.objectStore("recordings").put(head),
      transaction.done,
    ];
    transaction.commit();
    await Promise.all(requests as Promise<unknown>[]);
  }

  /** The recordings of tabs that have been closed, newest first. */
  async earlier(): Promise<RecordingHead[]> {
    const held = (await navigator.locks?.query())?.held?.map(({ name }) => name) ?? [];
    const heads = await this.database.getAll("recordings");
    return heads
      .filter(({ id, characters }) => characters > 0 && id !== this.ownId && !held.includes(`${NAME}/${id}`))
      .sort((a, b) => b.end - a.end);
  }

  async delete(id: string): Promise<void> {
    await Promise.all([this.database.delete("output", outputOf(id)), this.database.delete("recordings", id)]);
  }
}
