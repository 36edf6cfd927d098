// What real MakeCode makes of a conversation, so that authors can see what will break there.
// Its security faults are not imitated.
import { isJsonObject, type JsonObject } from "../../../protocol/formats/json-file.js";

const ACTIONS = ["extinit", "extreadcode", "extwritecode", "extusercode", "extdatastream"];
const EVENTS = ["extloaded", "extshown", "exthidden", "extconsole", "extmessagepacket"];

/** The request as MakeCode understands it, or undefined where it gives no reply. */
export function asMakeCodeReads(message: JsonObject): JsonObject | undefined {
  const { action } = message;
  const { expectedJson, port, store, py, ...body } = isJsonObject(message.body)
    ? message.body
    : ({} as JsonObject);
  if (!ACTIONS.includes(action as string) || (action === "extwritecode" && !message.body)) return undefined;
  if (action !== "extdatastream") return { ...message, body };
  return { ...message, body: body.messages ? { messages: true } : { serial: true } };
}

/** The reply or event as MakeCode sends it, or undefined where it sends none. */
export function asMakeCodeSends({ action, code, ...message }: JsonObject): JsonObject | undefined {
  if (!message.event) {
    const { body, resp, ...reply } = message;
    return resp === undefined || action === "extinit" ? reply : { ...reply, resp };
  }
  if (message.event !== "extconsole") return EVENTS.includes(action as string) ? message : undefined;
  const { source, sim, data } = message.body as JsonObject;
  return sim ? undefined : { ...message, body: { source, sim, data } };
}
