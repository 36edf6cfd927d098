import { Strategy, type StrategyHandler } from "workbox-strategies";
import { anySignal } from "../../protocol/support/waiting.js";
import { nameOfCopy, type ListedFile, type Obstacle, type Release } from "./release.js";

/** Long enough for the largest file on a crowded network. A browser ends a service worker's task soon after. */
const DOWNLOAD_TIMEOUT = 240_000;

/** A file could not be had as its release lists it. */
export class Unavailable extends Error {
  constructor(
    readonly obstacle: Obstacle,
    path: string,
  ) {
    super(`${path} could not be kept: ${obstacle}`);
  }
}

/** The response with its body read, if that has the digest. It has no address, since it may be another file's. */
async function ifExact(
  response: Response | undefined,
  { digest }: ListedFile,
): Promise<Response | undefined> {
  if (!response?.ok) return undefined;
  const body = await response.arrayBuffer();
  const found = btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", body))));
  return found === digest ? new Response(body, { headers: response.headers }) : undefined;
}

/**
 * Answers with exactly the bytes that one release lists, or not at all. That is what keeps two versions apart, whatever
 * the server has by now. Workbox's own precaching does not fit: it has no files that are fetched only once they are used.
 */
export class ExactFiles extends Strategy {
  /** The files by their whole address. */
  readonly #files: Map<string, ListedFile>;

  constructor(
    private readonly top: string,
    private readonly release: Release,
    private readonly retirement: () => AbortSignal,
  ) {
    super({ cacheName: nameOfCopy(top) + release.version, matchOptions: { ignoreVary: true } });
    this.#files = new Map(release.files.map((file) => [top + file.path, file]));
  }

  protected async _handle(request: Request, handler: StrategyHandler): Promise<Response> {
    const kept = await handler.cacheMatch(request);
    if (kept) return kept;
    const file = this.#files.get(request.url)!;
    const response = (await this.#fromAnyCache(file)) ?? (await this.#download(file));
    try {
      await handler.cachePut(request, response.clone());
    } catch {
      // Someone who is waiting for the file can still use it.
      if (handler.event.type === "install") throw new Unavailable("room", file.path);
    }
    // A browser keeps what it has compiled only for an answer that comes from the cache.
    return (await handler.cacheMatch(request)) ?? response;
  }

  /** An earlier version may have the file unchanged, and this one may have it under another name. */
  async #fromAnyCache(file: ListedFile): Promise<Response | undefined> {
    const twins = this.release.files.filter(({ digest }) => digest === file.digest);
    const names = (await caches.keys()).filter((name) => name.startsWith(nameOfCopy(this.top)));
    for (const cacheName of names) {
      for (const { path } of twins) {
        const found = await ifExact(
          await caches.match(this.top + path, { cacheName, ignoreVary: true }),
          file,
        );
        if (found) return found;
      }
    }
    return undefined;
  }

  /** The page has often just loaded the file, so the browser's cache is tried first, however old it thinks its copy. */
  async #download(file: ListedFile): Promise<Response> {
    let obstacle: Obstacle = "network";
    for (const cache of ["force-cache", "reload"] as const) {
      try {
        const signal = anySignal(AbortSignal.timeout(DOWNLOAD_TIMEOUT), this.retirement());
        const response = await fetch(this.top + file.path, { cache, signal });
        const exact = await ifExact(response, file);
        if (exact) return exact;
        obstacle = response.ok || response.status === 404 ? "changed" : "network";
      } catch {
        throw new Unavailable("network", file.path);
      }
    }
    throw new Unavailable(obstacle, file.path);
  }
}
