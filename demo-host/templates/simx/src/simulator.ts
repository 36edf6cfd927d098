// MakeCode's messages, as a simulator extension sees them.
import config from "../pxt.json";

const { channel } = config.simx;

/** The text of a packet from this library in the running program, or undefined for any other message. */
export function textIn(message: unknown): string | undefined {
  const { type, channel: itsChannel, data, srcFrameIndex } = Object(message) as Record<string, unknown>;
  // A page hears every channel, and every frame: a radio program has a second board.
  const isOurs = type === "messagepacket" && itsChannel === channel && srcFrameIndex === 0;
  return isOurs && data instanceof Uint8Array ? new TextDecoder().decode(data) : undefined;
}

export function listen(onText: (text: string) => void, onStop: () => void): void {
  addEventListener("message", ({ source, data }: MessageEvent<{ type?: unknown } | null>) => {
    if (source !== parent) return;
    const text = textIn(data);
    if (text !== undefined) onText(text);
    else if (data?.type === "stop") onStop();
  });
}

export function send(text: string): void {
  parent.postMessage({ type: "messagepacket", channel, data: new TextEncoder().encode(text) }, "*");
}
