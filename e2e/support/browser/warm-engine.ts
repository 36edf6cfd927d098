// The compiler's engine, on loopback for a whole run of Playwright. It stays warm, and keeps no result.
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { Engine } from "../../../host-sdk/compiler/engine/engine.js";
import { nodeEnvironment } from "../../../host-sdk/compiler/engine/node-environment.js";
import { Queue } from "../../../protocol/support/queue.js";

let engine;
/** The call under way, with the page's answers about `libraries`. The page makes it again if another is `wanted`. */
let current;

async function findLibrary(dependency) {
  const key = JSON.stringify(dependency);
  if (!(key in current.libraries)) current.wanted ??= key;
  return current.libraries[key] ?? undefined;
}

async function answer({ method, parameters, libraries }) {
  engine ??= await Engine.load(nodeEnvironment("dist/demo/makecode"), {}, findLibrary);
  current = { libraries };
  const result = await engine[method](...parameters);
  return JSON.stringify({ result, wanted: current.wanted });
}

/** Playwright's global set-up. The workers find the address in `WARM_ENGINE`. */
export default async function serveWarmEngine() {
  const calls = new Queue();
  const server = createServer((request, response) => {
    // The engine holds this thread up, so a connection that was kept could time out just as it is used again.
    response.setHeader("Connection", "close");
    json(request)
      .then((call) => calls.run(() => answer(call)))
      .then(
        (text) => response.end(text),
        (error) => response.writeHead(500).end(String(error)),
      );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  process.env.WARM_ENGINE = `http://127.0.0.1:${server.address().port}/`;
  return () => server.close().closeAllConnections();
}
