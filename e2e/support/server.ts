import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";

/**
 * A plain static server on loopback. `page` and `frames` are two names for it, which browsers treat as two sites.
 * `mounts` maps path prefixes to folders, `add` serves a text, and `rewrite` changes a path before the look-up.
 */
export async function serve(mounts, { rewrite = (path) => path } = {}) {
  const texts = new Map();
  const folders = mounts.map(([prefix, folder]) => [prefix, sirv(folder, { dev: true })]);
  const server = createServer((request, response) => {
    const path = rewrite(request.url.split("?")[0]);
    // As on GitHub Pages. The host fetches a page that stays silent, to learn why.
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (path === "/favicon.ico") return response.writeHead(204).end();
    if (texts.has(path)) {
      const type = path.endsWith(".js")
        ? "text/javascript"
        : texts.get(path).startsWith("{")
          ? "application/json"
          : "text/html";
      return response.writeHead(200, { "Content-Type": `${type}; charset=utf-8` }).end(texts.get(path));
    }
    const candidates = folders.filter(([prefix]) => path.startsWith(prefix));
    const next = () => {
      const [prefix, handler] = candidates.shift() ?? [];
      if (!handler) return response.writeHead(404).end();
      request.url = `/${path.slice(prefix.length)}`;
      handler(request, response, next);
    };
    next();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  return {
    page: `http://localhost:${port}`,
    frames: `http://127.0.0.1:${port}`,
    add: (path, text) => void texts.set(path, text),
    close: () => server.close().closeAllConnections(),
  };
}
