import { WORKER_FILE } from "../../offline/release.js";
import { reply, type Route } from "./server.js";

const RETIRE = `addEventListener("install", () => skipWaiting());
addEventListener("activate", async () => {
  await registration.unregister();
  for (const page of await clients.matchAll({ type: "window" }))
    if (page.frameType === "top-level") page.navigate(page.url.split("#")[0]);
});
`;

/** A static copy may have been served on this port before. Its service worker is replaced by one that removes itself. */
export const noOfflineCopy: Route = ({ url, response }) =>
  url.pathname === `/${WORKER_FILE}` && reply(response, 200, RETIRE, "text/javascript");
