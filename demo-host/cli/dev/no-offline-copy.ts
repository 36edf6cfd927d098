import { nameOfCopy, WORKER_FILE } from "../../offline/release.js";
import { reply, type Route } from "./server.js";

/** A page that was left stale would register this worker again, and be reloaded for ever. */
const retiring = (copy: string): string => `const renew = (address) =>
  fetch(address, { cache: "reload" }).then((response) => response.blob()).catch(() => {});
addEventListener("install", () => skipWaiting());
addEventListener("activate", async () => {
  await clients.claim();
  await renew(location.href);
  for (const name of await caches.keys()) {
    if (!name.startsWith(${JSON.stringify(copy)})) continue;
    await Promise.all((await (await caches.open(name)).keys()).map(({ url }) => renew(url)));
    await caches.delete(name);
  }
  for (const page of await clients.matchAll({ type: "window" })) {
    const address = page.url.split("#")[0];
    if (page.frameType === "top-level") await renew(address).then(() => page.navigate(address)).catch(() => {});
  }
  // Last, since an old page that is still open could register this worker again.
  await registration.unregister();
});
`;

/**
 * A static copy may have been served on this port before. Its service worker is replaced by one that removes itself.
 * Most servers let the browser's own cache keep the files too, for hours or days. The header empties that, and
 * for a browser that ignores the header, the worker fetches each file again.
 */
export const noOfflineCopy: Route = ({ url, response }) =>
  url.pathname === `/${WORKER_FILE}` &&
  reply(
    response.setHeader("Clear-Site-Data", '"cache"'),
    200,
    retiring(nameOfCopy(url.origin)),
    "text/javascript",
  );
