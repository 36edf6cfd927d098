import type { BoardVersion, EditorState, Packet, Progress, SerialChunk, StreamBatch } from "./data.js";

/** What a host sends unasked, with the `body` of each. */
export interface Events {
  /** Sent when a silent page has loaded, and after each page's first request: a page may get it twice. */
  extloaded: undefined;
  /** The frame became visible. Also sent to a page that starts in a visible frame. */
  extshown: undefined;
  /** The frame was hidden, or is about to be closed. It stays alive for now and may still write. */
  exthidden: undefined;
  /** Serial output, for a page without the private port. */
  extconsole: SerialChunk;
  /** A packet from the running program, for a page without the private port. */
  extmessagepacket: Packet;
  /** Serial output and packets over the private port. The page answers each batch with an acknowledgement. */
  extbatch: StreamBatch;
  /** The request with this id is still under way. */
  extprogress: Progress & { id: string | number };
  /** The extension's files were changed by someone else, such as the user or another tab. */
  extfileschanged: undefined;
  /** The project has changed. Only a page that has sent `extreadprogram`, or whose flash did not compile, gets it. */
  extprogramchanged: undefined;
  /** The project is about to be built or exported. The page stores its edits, and then answers with `extstored`. */
  extstore: { id: number };
  /** A Flash button needs the program that this page has offered. The page answers with `extprogram`. */
  extbuild: { id: number; board?: BoardVersion };
  /** Nobody waits for the answer to `extbuild` any more. */
  extbuildcancel: undefined;
  /** The abilities, the theme, the language, the palette or the board's status changed. */
  extstate: EditorState;
}

/** The name of an event that an editor sends. */
export type EventName = keyof Events;
