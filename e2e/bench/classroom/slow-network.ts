import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { lookup } from "mrmime";

export const BYTES_A_SECOND = 10_000_000 / 8;
export const ROUND_TRIP = 40;
const PIECE = 8192;
/** About what a response's headers take. */
const HEADERS = 250;

const compressed = new Map();

function gzipped(file) {
  if (!compressed.has(file)) compressed.set(file, gzipSync(readFileSync(file)));
  return compressed.get(file);
}

/**
 * A static server at the far end of a slow line. The limit is at the server, so it holds for every frame and worker.
 * All connections share the line. A request costs a round trip, and a new connection another. Every file is gzipped
 * and may be cached for ten minutes, as on GitHub Pages.
 */
export async function slowServer(folders, rewrite = (path) => path) {
  const requests = [];
  const connected = new WeakSet();
  let freeAt = 0;

  /** A timer that fires late must not waste the line's time, so a sender keeps its place by `since`. */
  async function send(bytes, since) {
    const end = (freeAt = Math.max(freeAt, since) + (1000 * bytes) / BYTES_A_SECOND);
    if (end > performance.now()) await sleep(end - performance.now());
    return end;
  }

  const server = createServer(async (request, response) => {
    const path = rewrite(decodeURIComponent(request.url.split("?")[0])).replace(/\/$/, "/index.html");
    const entry = { path, start: performance.now(), end: Infinity, bytes: 0 };
    requests.push(entry);
    const trips = connected.has(request.socket) ? 1 : 2;
    connected.add(request.socket);
    const file = folders
      .map((folder) => join(folder, path))
      .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
    const body = file ? gzipped(file) : Buffer.of();
    const isUnchanged = request.headers["if-none-match"] === `"${body.length}"`;
    let time = entry.start + trips * ROUND_TRIP;
    await sleep(Math.max(0, time - performance.now()));
    time = await send(HEADERS, time);
    if (!file || isUnchanged) response.writeHead(file ? 304 : 404);
    else {
      response.writeHead(200, {
        "Content-Type": lookup(file) ?? "application/octet-stream",
        "Content-Encoding": "gzip",
        "Content-Length": body.length,
        "Cache-Control": "max-age=600",
        ETag: `"${body.length}"`,
      });
      for (; entry.bytes < body.length && !response.destroyed;) {
        const piece = body.subarray(entry.bytes, entry.bytes + PIECE);
        time = await send(piece.length, time);
        response.write(piece);
        entry.bytes += piece.length;
      }
    }
    response.end();
    entry.end = performance.now();
  });
  server.keepAliveTimeout = 60_000;
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://localhost:${server.address().port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
