import { once } from "node:events";
import { createServer } from "node:net";

/** Keeps a browser from reaching anything but loopback, which it does not send through a proxy. */
export async function refusingProxy() {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { port: server.address().port, close: () => once(server.close(), "close") };
}
