// Where a browser blocks site data, stand-ins in memory take the place of its storage, so that no other code need know.
import { ProjectStore } from "makedock/project";
import { english } from "../../../protocol/support/localize/english.js";

/** As much of `Storage` as the demo uses. */
function storageInMemory(): Pick<Storage, "getItem" | "setItem" | "removeItem"> {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

/** Call it before anything reads `localStorage` or `sessionStorage`, which then throw, or are null. */
export function standInForWebStorage(): void {
  for (const name of ["localStorage", "sessionStorage"] as const) {
    try {
      window[name].getItem("");
    } catch {
      Object.defineProperty(window, name, { value: storageInMemory() });
    }
  }
}

async function standInForIndexedDb(): Promise<void> {
  for (const [name, value] of Object.entries(await import("fake-indexeddb")))
    if (/^(indexedDB|IDB)/.test(name)) Object.defineProperty(window, name, { value });
}

/** How long the projects last: until the user deletes them, until the browser clears them, or as long as the page. */
export type Lifetime = "persistent" | "evictable" | "page";

/** The project store, and how far it can be relied on. */
export class SiteData {
  private constructor(
    readonly store: ProjectStore,
    public lifetime: Lifetime,
  ) {}

  /** `onChange` is called if the browser agrees to keep the projects, which Firefox first asks the user about. */
  static async open(onChange: () => void): Promise<SiteData> {
    const store = await ProjectStore.open().catch((error: Error) => {
      // An empty list in memory would hide the projects of a newer MakeDock.
      if ((error.cause as Error | undefined)?.name === "VersionError") throw error;
    });
    if (!store) {
      await standInForIndexedDb();
      // Under a name of its own, so that it does not hear of other tabs' projects.
      return new SiteData(await ProjectStore.open(`page-${Math.random()}`), "page");
    }
    // It is missing from pages on plain HTTP.
    const storage = navigator.storage as StorageManager | undefined;
    const data = new SiteData(
      store,
      (await storage?.persisted().catch(() => false)) ? "persistent" : "evictable",
    );
    const onAnswer = (isGranted: boolean): void => {
      if (isGranted) data.lifetime = "persistent";
      onChange();
    };
    if (data.lifetime === "evictable") storage?.persist().then(onAnswer, () => {});
    return data;
  }

  /** Why the projects may be lost, if they may. An urgent risk is one that ordinary use runs into. */
  get risk(): { text: string; isUrgent: boolean } | undefined {
    if (this.lifetime === "persistent") return undefined;
    if (this.lifetime === "page") {
      const text = english(
        "This browser does not let the page store site data, so your work lasts only until you close or reload it.",
      );
      return { text, isUrgent: true };
    }
    // Every browser on an iPad or an iPhone is WebKit too.
    return navigator.vendor.startsWith("Apple")
      ? {
          text: english("This browser may delete your projects if you do not come back within seven days."),
          isUrgent: true,
        }
      : { text: english("This browser may delete your projects if the disk runs short."), isUrgent: false };
  }
}
