// What the build, the command, the service worker and the page agree on. It runs in all four, so it imports nothing.

/** The folders of a static copy. The service worker lies beside them, so that their frames are in its scope. */
export const SITE_FOLDERS = ["demo", "extensions", "makecode"];
/** The service worker with the list of files, at the top of a static copy. */
export const WORKER_FILE = "service-worker.js";
/** An address beside it that only the service worker answers, with a `Holdings`. */
export const HOLDINGS_FILE = "offline-holdings.json";
/** The name of the `<meta>` that gives the demo's page its version. A page without it keeps no copy. */
export const VERSION_META = "makedock-version";
/** Asks a waiting service worker to take over. It answers whether it does. */
export const TAKE_OVER = "take-over";
/** The query of a request that only fills the cache. */
export const TO_KEEP = "?keep";
/** The part that is always kept. */
export const CORE = "core";
/** The part that is the Blocks editor. */
export const BLOCKS = "blocks";

/** One file of a static copy. */
export interface ListedFile {
  /** From the top of the copy, as in an address. */
  path: string;
  bytes: number;
  /** SHA-256 in Base64. The server's own files have none. */
  digest?: string;
}

/** The files that belong together. */
export interface Release {
  version: string;
  files: ListedFile[];
}

/** What the service worker has of its release. */
export interface Holdings {
  version: string;
  files: (ListedFile & { isKept: boolean })[];
  /** In how many tabs the demo is open. */
  tabs: number;
}

/** Why a file could not be kept: no answer, a server with other contents, or no room on the device. */
export type Obstacle = "network" | "changed" | "room";

/** What a service worker broadcasts when it could not get a file. */
export interface Failure {
  obstacle: Obstacle;
  /** Nobody was waiting to use the file. */
  isInBackground: boolean;
}

/** Begins the names of a copy's caches, and names its channel. One origin may have several copies. */
export const nameOfCopy = (top: string | URL): string => `makedock-offline ${new URL(top).pathname} `;

/** Whether the server's owner may add or change this file. Such a file belongs to no version. */
export const isServersOwn = (path: string): boolean =>
  /^(makecode\/locales\/.+|extensions\/filesystem\/(firmware\.json|[^/]+\.hex)|demo\/libraries\.json)$/.test(
    path,
  );

/** The part that has a language. MakeCode has es-ES where we have es. */
export const partOfLanguage = (tag: string): string => `locale-${tag.split("-")[0]}`;

/** The files of a part are kept together: `CORE`, `BLOCKS`, or a language such as `locale-es`. */
export function partOf(path: string): string {
  const [, ours, makecodes] =
    /\/locale-([a-z]{2,3})(?:-\w+)?-[\w-]{8}\.js$|^makecode\/locales\/([^/]+)\//.exec(path) ?? [];
  const language = ours ?? makecodes;
  if (language) return partOfLanguage(language);
  return path.startsWith("makecode/") ? BLOCKS : CORE;
}

/** The path of an address within the copy at `top`, with a folder standing for its page. */
export function pathIn(top: string | URL, address: string | URL): string | undefined {
  const [folder, { origin, pathname }] = [new URL(top), new URL(address)];
  if (origin !== folder.origin || !pathname.startsWith(folder.pathname)) return undefined;
  return pathname.slice(folder.pathname.length).replace(/(^|\/)$/, "$1index.html");
}

/** Works through `items` a few at a time, which leaves connections free for what the user is waiting for. */
export async function fewAtATime<Item>(items: Item[], work: (item: Item) => Promise<unknown>): Promise<void> {
  const waiting = [...items];
  const lane = async (): Promise<void> => {
    try {
      while (waiting.length > 0) await work(waiting.shift()!);
    } finally {
      waiting.length = 0;
    }
  };
  await Promise.all([lane(), lane(), lane()]);
}
