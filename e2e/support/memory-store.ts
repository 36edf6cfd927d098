import * as fake from "fake-indexeddb";
import { ProjectStore } from "makedock/project";
import { onTestFinished, vi } from "vitest";

/** Gives the test an empty IndexedDB. Each call of the result opens the project store as another tab would. */
export function emptyBrowser() {
  for (const [name, value] of Object.entries(fake)) if (name.startsWith("IDB")) vi.stubGlobal(name, value);
  vi.stubGlobal("indexedDB", new fake.IDBFactory());
  return async () => {
    const store = await ProjectStore.open();
    onTestFinished(() => store.close());
    return store;
  };
}
