import { openDB, type IDBPDatabase } from "idb";

/** An IndexedDB database with one table. */
export interface Table {
  database: string;
  name: string;
  /** What the user is told if it fails. */
  failure: string;
}

/** Opens the table's database for as long as `work` takes, and creates it on first use. */
export async function withTable<Result>(
  table: Table,
  work: (database: IDBPDatabase) => Promise<Result>,
): Promise<Result> {
  let database: IDBPDatabase | undefined;
  try {
    database = await openDB(table.database, 1, {
      upgrade: (created) => void created.createObjectStore(table.name),
    });
    return await work(database);
  } catch (cause) {
    throw new Error(`${table.failure} ${(cause as Error).message}`, { cause });
  } finally {
    database?.close();
  }
}
