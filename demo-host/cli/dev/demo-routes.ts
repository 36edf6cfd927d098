import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { addToHead, HTML_TYPE, scriptJson } from "./html.js";
import { noOfflineCopy } from "./no-offline-copy.js";
import type { Reloader } from "./reloading.js";
import { reply, type Route } from "./server.js";
import { SETTINGS_ELEMENT_ID, type DevSettings } from "./settings.js";
import { staticFiles } from "./static-files.js";

const PAGE_PATHS = ["/", "/demo", "/demo/", "/demo/index.html"];

/** Called for each load of the page, so that an edited pxt.json counts. */
type FindAuthorPackage = (frameOrigin: string) => Promise<DevSettings["authorPackage"]>;

function demoPage(dist: string, findAuthorPackage?: FindAuthorPackage, reloader?: Reloader): Route {
  return async ({ response, url, origins }) => {
    if (!PAGE_PATHS.includes(url.pathname)) return false;
    // The page has one address, since the browser keeps the projects by origin.
    const address = `${origins.page}/demo/${url.search}`;
    if (url.href !== address) return reply(response.setHeader("Location", address), 302, address);

    const settings: DevSettings = {
      frameOrigin: origins.frames,
      authorPackage: await findAuthorPackage?.(origins.frames),
    };
    const markup = `<script type="application/json" id="${SETTINGS_ELEMENT_ID}">${scriptJson(settings)}</script>`;
    const page = await readFile(join(dist, "demo", "index.html"), "utf8");
    return reply(response, 200, addToHead(page, markup + (reloader?.script ?? "")), HTML_TYPE);
  };
}

/** The demo, the bundled extensions and the MakeCode editor, at the same relative paths as in `dist`. */
export function demoRoutes(
  dist: string,
  findAuthorPackage?: FindAuthorPackage,
  reloader?: Reloader,
): Route[] {
  return [
    demoPage(dist, findAuthorPackage, reloader),
    noOfflineCopy,
    staticFiles("/demo/", join(dist, "demo")),
    staticFiles("/extensions/", join(dist, "extensions")),
    staticFiles("/makecode/", join(dist, "makecode")),
  ];
}
