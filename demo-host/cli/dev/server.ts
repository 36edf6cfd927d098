import { once } from "node:events";
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from "node:http";
import type { AddressInfo } from "node:net";
import { describeError, errorCode } from "../errors.js";

/** One port under two names. Browsers treat them as two sites, so frames are as isolated as in production. */
export interface Origins {
  page: string;
  frames: string;
}

/** One request to the dev server, with the response to fill. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  url: URL;
  origins: Origins;
}

/** Answers a request and returns true, or leaves it to the next route. */
export type Route = (exchange: Exchange) => boolean | Promise<boolean>;

/** Sends a whole response that is never cached. Returns true, for a handler to say that it has answered. */
export function reply(
  response: ServerResponse,
  status: number,
  body: string | Uint8Array,
  type = "text/plain; charset=utf-8",
): true {
  response.writeHead(status, { "Content-Type": type, "Cache-Control": "no-store" }).end(body);
  return true;
}

function originsAt(port: number): Origins {
  return {
    page: new URL(`http://localhost:${port}`).origin,
    frames: new URL(`http://127.0.0.1:${port}`).origin,
  };
}

async function answer(routes: Route[], request: IncomingMessage, response: ServerResponse): Promise<true> {
  const origins = originsAt(request.socket.localPort ?? 0);
  const origin = `http://${request.headers.host?.toLowerCase()}`;
  response.setHeader("X-Content-Type-Options", "nosniff");
  // Any other name is a website that has pointed its own domain at this machine.
  if (origin !== origins.page && origin !== origins.frames) {
    return reply(response, 403, `This server answers only as ${origins.page} and ${origins.frames}.`);
  }
  if (request.method !== "GET" && request.method !== "HEAD") {
    return reply(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
  }
  if (!request.url?.startsWith("/")) return reply(response, 400, "The path must start with a slash.");

  const url = new URL(origin + request.url);
  for (const route of routes) if (await route({ request, response, url, origins })) return true;
  return reply(response, 404, "Not found.");
}

async function listen(listener: RequestListener, port: number, host: string): Promise<Server> {
  const server = createServer(listener).listen(port, host);
  await once(server, "listening");
  return server;
}

/** A dev server that is listening. */
export interface DevServer {
  origins: Origins;
  close(): void;
}

/** Listens on loopback only. Port 0 takes any free port. */
export async function startServer(routes: Route[], port: number): Promise<DevServer> {
  const listener: RequestListener = (request, response) => {
    answer(routes, request, response).catch((error: unknown) =>
      response.headersSent ? response.destroy() : reply(response, 500, describeError(error)),
    );
  };
  const ipv4 = await listen(listener, port, "127.0.0.1");
  const taken = (ipv4.address() as AddressInfo).port;
  // Browsers try ::1 first for "localhost", so another program there would get the page's requests.
  const ipv6 = await listen(listener, taken, "::1").catch((error: unknown) => {
    if (errorCode(error) !== "EADDRINUSE") return undefined;
    ipv4.close();
    throw error;
  });
  return {
    origins: originsAt(taken),
    close() {
      for (const server of [ipv4, ipv6]) server?.close().closeAllConnections();
    },
  };
}
