import type { Traffic } from "makedock/host";
import type { SimxTraffic } from "makedock/simx";

const MOST_ENTRIES = 2000;
const LONGEST_TEXT = 2000;
const LONGEST_PREVIEW = 200;
const MOST_ITEMS = 50;
const MOST_VALUES_VISITED = 50_000;

/** One message in the inspector, with its reply once that has come. */
export interface Entry extends Pick<Traffic, "direction" | "transport" | "time" | "problem"> {
  extension: string;
  /** The action or the event. */
  name: string;
  /** Roughly, in bytes. */
  size: number;
  /** With long texts and lists cut short. */
  message: unknown;
  reply?: Entry;
}

/** A message may be huge, deep or circular, so only its beginning is kept. */
function abridge(message: unknown): { message: unknown; size: number } {
  let size = 0;
  let visited = 0;
  const walk = (value: unknown, depth: number): unknown => {
    if (typeof value === "string") {
      size += value.length;
      return value.length > LONGEST_TEXT
        ? `${value.slice(0, LONGEST_TEXT)}… (${value.length} characters)`
        : value;
    }
    if (ArrayBuffer.isView(value)) {
      size += value.byteLength;
      const start = new Uint8Array(
        value.buffer,
        value.byteOffset,
        Math.min(value.byteLength, LONGEST_PREVIEW),
      );
      // Most packets are text, and an author wants to read them.
      const isText = start.length > 0 && start.every((byte) => byte >= 0x20 && byte < 0x7f);
      return `(${value.byteLength} bytes)${isText ? ` ${String.fromCharCode(...start)}` : ""}`;
    }
    if (typeof value !== "object" || value === null) {
      size += 4;
      return typeof value === "bigint" ? `${value}n` : value;
    }
    if (depth > 8 || visited > MOST_VALUES_VISITED) return "…";
    const all = Object.entries(value);
    visited += all.length;
    const kept = all.map(([key, item]) => [key, walk(item, depth + 1)] as const).slice(0, MOST_ITEMS);
    if (all.length > kept.length) kept.push(["…", `${all.length - kept.length} more`]);
    return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
  };
  return { message: walk(message, 0), size };
}

/** The latest messages, each request paired with its reply. */
export class TrafficLog {
  entries: Entry[] = [];
  onChange?: () => void;

  record({ frame, direction, transport, time, message, problem }: Traffic): void {
    const { action, event, id, ack } = message;
    const label = event ?? action ?? (ack ? "acknowledgement" : "reply");
    const name = typeof label === "string" ? label.slice(0, 40) : "(no action)";
    const entry: Entry = {
      extension: frame.name,
      name,
      direction,
      transport,
      time,
      problem,
      ...abridge(message),
    };
    const request =
      direction === "out" && !event
        ? this.entries.findLast(
            (other) =>
              other.direction === "in" &&
              !other.reply &&
              other.extension === frame.name &&
              (other.message as Traffic["message"]).id === id &&
              other.name !== "acknowledgement",
          )
        : undefined;
    if (request) {
      request.reply = entry;
      if (message.success === false) request.problem ??= String(message.error);
    } else if (this.entries.push(entry) > MOST_ENTRIES) this.#trim();
    this.onChange?.();
  }

  /** A simulator extension's messages have no replies. */
  recordSimx({ channel, message, ...rest }: SimxTraffic): void {
    const name = typeof message.type === "string" ? message.type.slice(0, 40) : "(no type)";
    const entry: Entry = { extension: channel, name, transport: "window", ...rest, ...abridge(message) };
    if (this.entries.push(entry) > MOST_ENTRIES) this.#trim();
    this.onChange?.();
  }

  /** Streams go first, so that they do not push the requests out. */
  #trim(): void {
    const half = MOST_ENTRIES / 2;
    this.entries = this.entries
      .filter((entry, index) => index >= half || !(isStream(entry) || entry.name === "messagepacket"))
      .slice(-1.5 * half);
  }
}

/** Whether a message is part of a stream, of which there may be very many. */
export function isStream({ name }: Entry): boolean {
  return ["extbatch", "acknowledgement", "extconsole", "extmessagepacket", "extprogress"].includes(name);
}
