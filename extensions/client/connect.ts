import { MakeDockError } from "../../protocol/errors.js";
import { Channel, type CallOptions } from "./channel.js";
import { Editor } from "./editor.js";

let connection: Promise<Editor> | undefined;

async function handshake(options: CallOptions): Promise<Editor> {
  const extId = globalThis.location?.hash.slice(1);
  if (!extId || parent === window) {
    throw new MakeDockError(
      "no-editor",
      "This page is an editor extension, and is not inside an editor. Load it with: makedock dev URL",
    );
  }
  const channel = new Channel(extId);
  try {
    return new Editor(channel, await channel.request("extinit", { port: true }, options));
  } catch (error) {
    channel.close();
    throw error;
  }
}

/**
 * Connects to the editor that embeds this page. A page has one connection: later calls give the same `Editor`.
 * @example
 * const editor = await connect();
 * await editor.writeCode({ code: "let speed = 5" });
 */
export function connect(options: Omit<CallOptions, "onProgress"> = {}): Promise<Editor> {
  connection ??= handshake(options).catch((error: unknown) => {
    connection = undefined;
    throw error;
  });
  return connection;
}
