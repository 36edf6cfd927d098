import { Emitter } from "../../../protocol/support/emitter.js";
import { looseJson } from "../../../protocol/support/loose-config.js";

/** Where `localStorage` has them, and the name of their format. */
export const KEY = "makedock/approved-pages";
const VERSION = 1;

/** Somebody else's page that the user has agreed to load. */
export interface ApprovedPage {
  url: string;
  title: string;
}

/** The pages that the user has approved in this browser, for every project. */
export class ApprovedPages {
  /** `revoke` gives the URL whose approval was taken back, here or in another tab. */
  readonly events = new Emitter<{ revoke: string }>();
  #pages: ApprovedPage[];

  constructor(private readonly storage: Pick<Storage, "getItem" | "setItem">) {
    this.#pages = this.#stored() ?? [];
  }

  get list(): readonly ApprovedPage[] {
    return this.#pages;
  }

  has(url: string): boolean {
    return this.#pages.some((page) => page.url === url);
  }

  add({ url, title }: ApprovedPage): void {
    if (!this.has(url)) this.#store([...this.#pages, { url, title }]);
  }

  revoke(url: string): void {
    this.#store(this.#pages.filter((page) => page.url !== url));
  }

  /** For the `storage` event, which tells of a change in another tab. */
  readAgain(): void {
    this.#become(this.#stored() ?? this.#pages);
  }

  /** Undefined if the list is newer or damaged. It is then left as it is, and approvals last as long as the page. */
  #stored(): ApprovedPage[] | undefined {
    const text = this.storage.getItem(KEY);
    if (text === null) return [];
    const { format, version, pages } = looseJson(text) ?? {};
    if (format !== KEY || version !== VERSION || !Array.isArray(pages)) return undefined;
    return (pages as Partial<ApprovedPage>[]).map((page) => ({
      url: String(page?.url),
      title: String(page?.title),
    }));
  }

  #store(pages: ApprovedPage[]): void {
    this.#become(pages);
    try {
      if (this.#stored()) this.storage.setItem(KEY, JSON.stringify({ format: KEY, version: VERSION, pages }));
    } catch {
      // With the storage full, the user is asked again after a reload.
    }
  }

  #become(pages: ApprovedPage[]): void {
    const before = this.#pages;
    this.#pages = pages;
    for (const { url } of before) if (!this.has(url)) this.events.emit("revoke", url);
  }
}
