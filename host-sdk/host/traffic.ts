import type { ExtensionFrame } from "./frame/extension-frame.js";

/** Whether a message went by `window.postMessage` or over the private port. */
export type Transport = "window" | "port";

/** One message between the host and a frame. */
export interface Traffic {
  /** The frame that sent or received the message. */
  frame: ExtensionFrame;
  /** `in` is from the extension. */
  direction: "in" | "out";
  /** The way that the message went. */
  transport: Transport;
  /** In milliseconds since 1970, with fractions. */
  time: number;
  /** From an extension, this is untrusted, and may be of any size. */
  message: Readonly<Record<string, unknown>>;
  /** Why an incoming message was refused or ignored before any handler ran. */
  problem?: string;
}
