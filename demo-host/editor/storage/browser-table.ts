import { openDB, type IDBPDatabase, type IDBPObjectStore } from "idb";

/** An IndexedDB database with one table. */
export interface Table {
  database: string;
  name: string;
  /** What the user is told if it fails. */
  failure: string;
}

/** Runs `work` in one transaction, and resolves once what it wrote is on disk. The table is created on first use. */
export async function withTable<Mode extends IDBTransactionMode, Result>(
  table: Table,
  mode: Mode,
  work: (store: IDBPObjectStore<unknown, [string], string, Mode>) => Promise<Result>,
): Promise<Result> {
  let database: IDBPDatabase | undefined;
  try {
    database = await openDB(table.database, 1, {
      upgrade: (created) => void created.createObjectStore(table.name),
    });
    const { store, done } = database.transaction(table.name, mode, { durability: "strict" });
    const [result] = await Promise.all([work(store), done]);
    return result;
  } catch (cause) {
    throw new Error(`${table.failure} ${(cause as Error).message}`, { cause });
  } finally {
    database?.close();
  }
}
