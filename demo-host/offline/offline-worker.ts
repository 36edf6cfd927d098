// The service worker of a static copy. It serves one release, and gives way to the next only when one tab, which has not
// started yet, asks for that. `writeRelease` puts the list in front of this code.
import { registerRoute, setCatchHandler } from "workbox-routing";
import { StaleWhileRevalidate } from "workbox-strategies";
import { untilAborted } from "../../protocol/support/waiting.js";
import { ExactFiles, Unavailable } from "./exact-files.js";
import {
  CORE,
  fewAtATime,
  HOLDINGS_FILE,
  isServersOwn,
  nameOfCopy,
  partOf,
  pathIn,
  TAKE_OVER,
  TO_KEEP,
  type Failure,
  type Holdings,
  type Release,
} from "./release.js";

declare const RELEASE: Release;
declare const self: OfflineWorkerScope;

/** Chromium compiles a script that is kept during the installation, which saves the next visit from doing so. */
const BLOCKS_SCRIPTS = /^makecode\/(main|pxtapp|target|editor|bridge)\.js$/;
/** How long to wait for a server that the demo can do without. Bad Wi-Fi does not refuse a request: it says nothing. */
const PATIENCE = 4_000;

const top = self.registration.scope;
const listed = new Set(RELEASE.files.map(({ path }) => path));
const pages = new BroadcastChannel(nameOfCopy(top));
const workers = new BroadcastChannel(`${nameOfCopy(top)}workers`);
/** A browser lets the next version take over only once this one has no request under way. */
let retirement = new AbortController();
const exactFiles = new ExactFiles(top, RELEASE, () => retirement.signal);
const serversOwn = new StaleWhileRevalidate({
  cacheName: `${nameOfCopy(top)}own`,
  matchOptions: { ignoreVary: true },
  fetchOptions: {
    cache: "no-cache",
    get signal() {
      return retirement.signal;
    },
  },
});
let isTakingOver = false;

const strategyFor = (path: string): ExactFiles | StaleWhileRevalidate =>
  isServersOwn(path) ? serversOwn : exactFiles;

const ifPrompt = (answer: Promise<Response>): Promise<Response> =>
  untilAborted(AbortSignal.timeout(PATIENCE), answer);

/** In the order in which they were made. */
const ourCaches = async (): Promise<string[]> =>
  (await caches.keys()).filter((name) => name.startsWith(nameOfCopy(top)));

async function pathsIn(cacheNames: string[]): Promise<Set<string>> {
  const requests = await Promise.all(cacheNames.map(async (name) => (await caches.open(name)).keys()));
  return new Set(requests.flat().map(({ url }) => url.slice(top.length)));
}

function tellPages(error: unknown, isInBackground: boolean): void {
  if (!(error instanceof Unavailable)) return;
  pages.postMessage({ obstacle: error.obstacle, isInBackground } satisfies Failure);
}

/** A version is ready only once it has every part that an earlier one had, so that an update takes nothing away. */
async function install(event: ExtendableEvent): Promise<void> {
  const parts = new Set([CORE, ...[...(await pathsIn(await ourCaches()))].map(partOf)]);
  const hasBlocks = (await windowsAt("makecode/index.html")) > 0;
  const wanted = RELEASE.files.filter(
    ({ path }) => parts.has(partOf(path)) || (hasBlocks && BLOCKS_SCRIPTS.test(path)),
  );
  try {
    await fewAtATime(wanted, ({ path }) => {
      const done = Promise.all(strategyFor(path).handleAll({ event, request: top + path }));
      return isServersOwn(path) ? done.catch(() => undefined) : done;
    });
  } catch (error) {
    tellPages(error, true);
    throw error;
  }
}

/** A cache that is younger than this version's belongs to one that is on its way. */
async function activate(): Promise<void> {
  const names = await ourCaches();
  for (const name of names.slice(0, Math.max(0, names.indexOf(exactFiles.cacheName))))
    if (name !== serversOwn.cacheName) await caches.delete(name);
  await self.clients.claim();
}

async function windowsAt(path: string): Promise<number> {
  const windows = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  return windows.filter(({ url }) => pathIn(top, url) === path).length;
}

const countTabs = (): Promise<number> => windowsAt("demo/index.html");

/** Another tab would be left with its old page and these files. */
async function takeOver(): Promise<boolean> {
  isTakingOver ||= (await countTabs()) <= 1;
  if (!isTakingOver) return false;
  workers.postMessage(TAKE_OVER);
  void self.skipWaiting();
  return true;
}

function giveWay(): void {
  retirement.abort();
  retirement = new AbortController();
}

async function holdings(): Promise<Response> {
  const kept = await pathsIn([exactFiles.cacheName, serversOwn.cacheName]);
  const files = RELEASE.files.map((file) => ({ ...file, isKept: kept.has(file.path) }));
  const answer: Holdings = { version: RELEASE.version, files, tabs: await countTabs() };
  return new Response(JSON.stringify(answer));
}

workers.onmessage = giveWay;
self.addEventListener("install", (event) => event.waitUntil(install(event)));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => {
  if (event.data === TAKE_OVER) event.waitUntil(takeOver().then((does) => event.ports[0]?.postMessage(does)));
});

registerRoute(({ url }) => pathIn(top, url) === HOLDINGS_FILE, holdings);
// A server would add the slash. The top of a copy may be someone else's page, so the server is asked first.
registerRoute(
  ({ url, request }) =>
    request.mode === "navigate" && ["demo", "index.html"].includes(pathIn(top, url) ?? ""),
  ({ url, request }) => {
    const toDemo = (): Response => Response.redirect(`${top}demo/${url.search}`);
    return pathIn(top, url) === "demo" ? Promise.resolve(toDemo()) : ifPrompt(fetch(request)).catch(toDemo);
  },
);
registerRoute(
  ({ url }) => {
    const path = pathIn(top, url) ?? "";
    return listed.has(path) || isServersOwn(path);
  },
  async ({ url, event }) => {
    const path = pathIn(top, url)!;
    try {
      const answer = strategyFor(path).handle({ event, request: top + path });
      // What is not listed is most likely not there. If it does come, it is kept for the next time.
      return await (listed.has(path) ? answer : ifPrompt(answer));
    } catch (error) {
      tellPages(error, url.search === TO_KEEP);
      throw error;
    }
  },
);
setCatchHandler(async () => Response.error());
