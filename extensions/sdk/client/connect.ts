import { MakeDockError } from "../../../protocol/errors.js";
import { FRAME_NAME_PREFIX } from "../../../protocol/messages.js";
import { Channel, type CallOptions } from "./channel.js";
import { Editor } from "./editor.js";

let connection: Promise<Editor> | undefined;

/** MakeCode gives the id only in the first page's fragment, so it is kept in the frame's name for later pages. */
function findExtId(): string | undefined {
  if (!globalThis.parent || parent === window) return undefined;
  if (window.name.startsWith(FRAME_NAME_PREFIX)) return window.name.slice(FRAME_NAME_PREFIX.length);
  const extId = location.hash.slice(1);
  if (extId) window.name ||= FRAME_NAME_PREFIX + extId;
  return extId;
}

/**
 * The page sends `extinit` to its parent, and the reply says what the editor can do. The handshake guarantees:
 *
 * 1. Either side may be ready first. The host listens before the frame loads, and the page always speaks first.
 * 2. Only the parent window is heard. Until its origin is known, nothing is sent but `extinit`, which holds no data.
 * 3. If the reply brings a private port, all later messages use it, and messages to the window are ignored.
 * 4. It works in MakeCode, whose reply has no port and no list of abilities.
 * 5. A late reply to the page before a reload is never taken for a reply to this one.
 * 6. It always ends: with an `Editor`, or with an error such as `no-editor`, `timeout` or `cancelled`. After an error
 *    no listener is left behind, and `connect` may be called again.
 */
async function handshake(options: CallOptions): Promise<Editor> {
  const extId = findExtId();
  if (!extId) {
    throw new MakeDockError(
      "no-editor",
      "This page is an editor extension, and is not inside an editor. Load it with: makedock dev URL",
    );
  }
  const channel = new Channel(extId);
  try {
    return new Editor(channel, await channel.request("extinit", { port: true, store: true }, options));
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
