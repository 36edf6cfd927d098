import type { Channel } from "../channel.js";
import type { HostMethods, PageMethods } from "../messages.js";

/** The page that embeds this one. */
export type Host = Channel<HostMethods, PageMethods>;
