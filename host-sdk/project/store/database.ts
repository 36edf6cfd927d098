import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from "idb";
import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Edit } from "./file-changes.js";
import { damaged, recordFor, recordProblem, STORE_VERSION, type ProjectRecord } from "./records.js";

/** A file is a row of its own, so that a keystroke does not rewrite the project's largest file. */
interface Schema extends DBSchema {
  projects: { key: string; value: unknown };
  files: { key: [project: string, file: string]; value: unknown };
}

/** The open IndexedDB database of projects. */
export type Database = IDBPDatabase<Schema>;
type Transaction<Mode extends IDBTransactionMode> = IDBPTransaction<Schema, ["projects", "files"], Mode>;

/** A project as it was stored at one moment. */
export interface Snapshot {
  record: ProjectRecord;
  files: Readonly<ProjectFiles>;
}

const CAUSES: Record<string, string> = {
  QuotaExceededError: english(
    "The browser's storage is full. Nothing was changed. Delete a project to make room.",
  ),
  VersionError: english("The projects were saved by a newer MakeDock. They were left as they are."),
  InvalidStateError: english(
    "The project store is closed, perhaps by a newer MakeDock in another tab. Reload the page.",
  ),
};

function storageError(cause: unknown): MakeDockError {
  if (cause instanceof MakeDockError) return cause;
  const { name, message } = cause as Error;
  return new MakeDockError(
    "storage",
    CAUSES[name] ?? english(str`The browser's storage failed: ${message}`),
    { cause },
  );
}

/** Opens the database, and creates it on first use. */
export async function openDatabase(name: string): Promise<Database> {
  try {
    const database = await openDB<Schema>(name, STORE_VERSION, {
      upgrade(created) {
        created.createObjectStore("projects");
        created.createObjectStore("files");
      },
      // A newer version in another tab waits for this connection to go.
      blocking: () => database.close(),
    });
    return database;
  } catch (cause) {
    throw storageError(cause);
  }
}

/** Runs `work` whole or not at all, and resolves once what it wrote is on disk. */
export async function transact<Mode extends "readonly" | "readwrite", Result>(
  database: Database,
  mode: Mode,
  work: (transaction: Transaction<Mode>) => Promise<Result>,
): Promise<Result> {
  let transaction: Transaction<Mode> | undefined;
  try {
    transaction = database.transaction(["projects", "files"], mode, { durability: "strict" });
    const [result] = await Promise.all([work(transaction), transaction.done]);
    return result;
  } catch (thrown) {
    // Requests of an aborted transaction fail with a bare AbortError; the transaction has the cause.
    const cause = transaction?.error ?? thrown;
    try {
      transaction?.abort();
    } catch {
      // It has ended already.
    }
    throw storageError(cause);
  }
}

/** In IndexedDB's order, an array comes after every string. */
export function filesOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

/** Reads no file if `known` is still current. */
export async function readSnapshot(
  transaction: Transaction<"readonly" | "readwrite">,
  id: string,
  known?: Snapshot,
): Promise<Snapshot> {
  const stored = await transaction.objectStore("projects").get(id);
  if (stored === undefined) {
    throw new MakeDockError(
      "storage",
      english("The project is not in this browser's storage. It may have been deleted."),
    );
  }
  const problem = recordProblem(stored);
  if (problem) throw problem;
  const record = stored as ProjectRecord;
  if (record.revision === known?.record.revision) return known;

  const entries = record.fileNames.map(async (name) => {
    const text = await transaction.objectStore("files").get([id, name]);
    if (typeof text !== "string") throw damaged(english(str`${name} cannot be read`));
    return [name, text] as const;
  });
  return { record, files: Object.freeze(Object.fromEntries(await Promise.all(entries))) };
}

/** Writes a project's changed files and its record, within a transaction. */
export async function writeEdit(
  transaction: Transaction<"readwrite">,
  id: string,
  { files, changed }: Edit,
  previous?: ProjectRecord,
): Promise<Snapshot> {
  const record = recordFor(files, previous);
  const rows = transaction.objectStore("files");
  await Promise.all([
    transaction.objectStore("projects").put(record, id),
    ...changed.map((name) =>
      Object.hasOwn(files, name) ? rows.put(files[name], [id, name]) : rows.delete([id, name]),
    ),
  ]);
  return { record, files };
}
