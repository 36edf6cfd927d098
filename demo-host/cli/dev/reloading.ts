import type { ServerResponse } from "node:http";
import type { Route } from "./server.js";

/** Has open pages load again when what they were made from has changed. */
export class Reloader {
  readonly #listeners = new Set<ServerResponse>();
  #version = "";

  /** `path` is where the pages listen. */
  constructor(private readonly path: string) {}

  /** For a page's head. */
  get script(): string {
    return `<script>new EventSource("${this.path}").onmessage = ({ data }) => data === "${this.#version}" || location.reload();</script>`;
  }

  reload(): void {
    this.#version = String(performance.timeOrigin + performance.now());
    for (const listener of this.#listeners) listener.write(`data: ${this.#version}\n\n`);
  }

  readonly route: Route = ({ url, response }) => {
    if (url.pathname !== this.path) return false;
    response.writeHead(200, { "Content-Type": "text/event-stream" }).write(`data: ${this.#version}\n\n`);
    this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
    return true;
  };
}
