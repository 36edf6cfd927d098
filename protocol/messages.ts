import type { Action, ReplyBody, RequestBody } from "./actions.js";
import type { Target } from "./data.js";
import type { ErrorCode } from "./errors.js";
import type { EventName, Events } from "./events.js";

/** The `type` of every message. */
export const MESSAGE_TYPE = "pxtpkgext";

/** A frame's name is this and its `extId`, which so outlasts links that change the fragment or the page. */
export const FRAME_NAME_PREFIX = "pxtpkgext#";

/** What ties a reply to its request. */
export type RequestId = string | number;

/** What an extension sends to its editor. */
export interface RequestMessage<A extends Action = Action> {
  /** Marks it as a message of this protocol. */
  type: typeof MESSAGE_TYPE;
  /** What is asked for. */
  action: A;
  /** The reply repeats it. */
  id?: RequestId;
  /** The fragment of the frame's URL. It proves nothing: the frame decides who is speaking. */
  extId?: string;
  /** The action's arguments. */
  body?: RequestBody<A>;
  /** Asks for a reply, according to MakeCode's documentation. Every host replies regardless. */
  response?: boolean;
}

/** The editor's answer to a request, which is either a result or an error. */
export type ReplyMessage<A extends Action = Action> = {
  type: typeof MESSAGE_TYPE;
  id?: RequestId;
  extId?: string;
  /** MakeCode leaves it out. */
  action?: string;
} & (
  | {
      success: true;
      resp?: ReplyBody<A>;
      /** Repeats the `resp` of `extreadcode`, where MakeCode's documentation puts it. */
      body?: ReplyBody<A>;
      /** Only in the reply to `extinit`. */
      target?: Target;
    }
  | { success: false; error: string; code?: ErrorCode }
);

/** What an editor sends without being asked. */
export type EventMessage = {
  [E in EventName]: { type: typeof MESSAGE_TYPE; target: string; event: E; action?: E; body: Events[E] };
}[EventName];

/** Sent over the private port when an `extbatch` has been handled. It is not a request and gets no reply. */
export interface Acknowledgement {
  type: typeof MESSAGE_TYPE;
  ack: true;
}

/** Whether a message belongs to this protocol. Its other fields are not checked. */
export function isProtocolMessage(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && "type" in data && data.type === MESSAGE_TYPE;
}
