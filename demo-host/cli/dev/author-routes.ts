import { existsSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join, resolve } from "node:path";
import { readText } from "../files.js";
import { watchSources, type AuthorBuild } from "./author-build.js";
import { addToHead, HTML_TYPE } from "./html.js";
import { reply, type Route } from "./server.js";
import { staticFiles } from "./static-files.js";

export const AUTHOR_PATH = "/author/";
const EVENTS_PATH = "/author-events";

const escapeHtml = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function errorPage(errors: string): string {
  return `<!doctype html><html lang="en"><head><title>Build error</title><meta name="color-scheme" content="light dark"></head>
<body style="font-family: system-ui"><main role="alert"><h1 style="font-size: 1.1rem">The extension does not build</h1>
<pre style="white-space: pre-wrap">${escapeHtml(errors)}</pre></main></body></html>`;
}

/** Serves an author's extension from its `src` folder, or from the folder itself, and reloads its page on each save. */
export async function authorRoutes(projectFolder: string): Promise<Route[]> {
  const folder = [resolve(projectFolder, "src"), resolve(projectFolder)].find((candidate) =>
    existsSync(join(candidate, "index.html")),
  );
  if (!folder) throw new Error(`${projectFolder}: there is no index.html in it, or in its src folder.`);

  const pages = new Set<ServerResponse>();
  let build: AuthorBuild;
  let buildId = "";
  await watchSources(folder, (next) => {
    build = next;
    buildId = String(performance.timeOrigin + performance.now());
    if (next.errors) console.error(next.errors);
    for (const page of pages) page.write(`data: ${buildId}\n\n`);
  });
  const assets = staticFiles(AUTHOR_PATH, folder);

  const route: Route = async (exchange) => {
    const { url, response, origins } = exchange;
    // On the editor's own origin, the author's page could reach its projects.
    if (url.origin !== origins.frames) return false;
    if (url.pathname === EVENTS_PATH) {
      response.writeHead(200, { "Content-Type": "text/event-stream" }).write(`data: ${buildId}\n\n`);
      pages.add(response.on("close", () => pages.delete(response)));
      return true;
    }
    if (!url.pathname.startsWith(AUTHOR_PATH)) return false;
    const name = url.pathname.slice(AUTHOR_PATH.length) || "index.html";
    const output = build.outputs.get(name);
    if (output) return reply(response, 200, output, name.endsWith(".css") ? "text/css" : "text/javascript");
    if (name !== "index.html") return assets(exchange);
    const reloader = `<script>new EventSource("${EVENTS_PATH}").onmessage = ({ data }) => data === "${buildId}" || location.reload();</script>`;
    return reply(
      response,
      200,
      addToHead(build.errors ? errorPage(build.errors) : await readText(join(folder, name)), reloader),
      HTML_TYPE,
    );
  };
  return [route];
}
