// What a page may say. It is untrusted, so each field is checked, and nothing else of its message is passed on.
import { describeBytes, LIMITS } from "../../protocol/limits.js";
import { clamp } from "../../protocol/support/clamp.js";

const NARROWEST = 0.2;
const WIDEST = 20;
const REPOSITORY = /^[\w.-]+\/[\w.-]+(\/[\w./-]+)?(#[\w./-]+)?$/;

/** A page's message, once it has been checked. */
export type PageMessage =
  | { type: "ready" }
  | { type: "messagepacket"; channel: string; data: Uint8Array }
  | { type: "aspectratio"; value: number }
  | { type: "bulkserial"; pieces: { data: string; time: number }[] }
  | { type: "addextensions"; repositories: string[] };

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Gives the reason for ignoring it, if it is of no use. */
export function readPageMessage(message: Record<string, unknown>): PageMessage | string {
  const { type, channel, data, value, extensions } = message;
  switch (type) {
    case "ready":
      return { type };
    case "messagepacket":
      if (typeof channel !== "string" || channel.length > LIMITS.nameLength || !(data instanceof Uint8Array))
        return "A packet needs a channel, and a Uint8Array as its data.";
      if (data.length > LIMITS.packetBytes) return `A packet may take ${describeBytes(LIMITS.packetBytes)}.`;
      // A copy, since a small view may bring a huge buffer with it.
      return { type, channel, data: new Uint8Array(data) };
    case "aspectratio":
      if (typeof value !== "number" || !(value > 0)) return "The value must be a number above 0.";
      return { type, value: clamp(value, NARROWEST, WIDEST) };
    case "bulkserial": {
      const pieces = listIn(data).flatMap((piece) => {
        const { data: text, time } = Object(piece) as Record<string, unknown>;
        return typeof text === "string"
          ? { data: text, time: Number.isFinite(time) ? Number(time) : Date.now() }
          : [];
      });
      const isShort = pieces.reduce((sum, piece) => sum + piece.data.length + 1, 0) <= LIMITS.serialLineBytes;
      return isShort ? { type, pieces } : `Serial text may take ${describeBytes(LIMITS.serialLineBytes)}.`;
    }
    case "addextensions": {
      const repositories = listIn(extensions).filter(
        (name): name is string =>
          typeof name === "string" && name.length <= LIMITS.nameLength && REPOSITORY.test(name),
      );
      return { type, repositories: repositories.slice(0, LIMITS.dependencies) };
    }
    default:
      return "A simulator extension cannot ask for this here.";
  }
}
