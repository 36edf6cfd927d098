import type { Rpc } from "../rpc.js";
import type { HostMethods, PageMethods } from "../messages.js";

/** The page that embeds this one. */
export type Host = Rpc<HostMethods, PageMethods>;
