import type { ExtensionFrame } from "./frame/extension-frame.js";

export type Transport = "window" | "port";

/** One message between the host and a frame. */
export interface Traffic {
  frame: ExtensionFrame;
  /** `in` is from the extension. */
  direction: "in" | "out";
  transport: Transport;
  /** In milliseconds since 1970, with fractions. */
  time: number;
  /** From an extension, this is untrusted, and may be of any size. */
  message: Readonly<Record<string, unknown>>;
  /** Why an incoming message was refused or ignored before any handler ran. */
  problem?: string;
}
