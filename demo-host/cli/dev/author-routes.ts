import { decodeText } from "makedock/project";
import { lookup } from "mrmime";
import { buildPage, sourceFolder, type Page } from "../author/page-build.js";
import { watchSources } from "../author/watch-sources.js";
import { addToHead, HTML_TYPE } from "./html.js";
import { Reloader } from "./reloading.js";
import { reply, type Route } from "./server.js";
import { AUTHOR_PATH } from "./settings.js";

const escapeHtml = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function errorPage(errors: string): string {
  return `<!doctype html><html lang="en"><head><title>Build error</title><meta name="color-scheme" content="light dark"></head>
<body style="font-family: system-ui"><main role="alert"><h1 style="font-size: 1.1rem">The extension does not build</h1>
<pre style="white-space: pre-wrap">${escapeHtml(errors)}</pre></main></body></html>`;
}

function fileAt({ pathname }: URL): string | undefined {
  try {
    return decodeURIComponent(pathname.slice(AUTHOR_PATH.length)).replace(/(^|\/)$/, "$1index.html");
  } catch {
    return undefined;
  }
}

/** Serves an author's extension as `makedock bundle` would write it, and reloads its page on each save. */
export async function authorRoutes(project: string): Promise<Route[]> {
  const reloader = new Reloader("/author-events");
  let page: Page = new Map();
  let errors = "";
  await watchSources(sourceFolder(project), async () => {
    try {
      page = await buildPage(project, "development");
      errors = "";
    } catch (error) {
      console.error((errors = (error as Error).message));
    }
    reloader.reload();
  });

  const route: Route = ({ url, response, origins }) => {
    // On the editor's own origin, the author's page could reach its projects.
    if (url.origin !== origins.frames) return false;
    const name = url.pathname.startsWith(AUTHOR_PATH) && fileAt(url);
    if (!name) return false;
    const isHtml = /\.html$/i.test(name);
    const content = errors && isHtml ? errorPage(errors) : page.get(name)?.();
    if (content === undefined) return false;
    if (!isHtml) return reply(response, 200, content, lookup(name) ?? "application/octet-stream");
    const html = typeof content === "string" ? content : decodeText(content);
    return reply(response, 200, addToHead(html, reloader.script), HTML_TYPE);
  };
  return [reloader.route, route];
}
