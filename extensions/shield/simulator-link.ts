import type { Packet } from "../sdk/common/shared.js";
import type { Shield } from "./model/shield.js";
import { CHANNEL } from "./model/wire.js";

/** After the `#`, MakeCode's simulator puts the name of its frame, and an editor the extension's id. */
export const isSimulatorExtension = parent !== window && /^(#sim-frame-|$)/.test(location.hash);

/** Serves as a MakeCode simulator extension. Gives the function that sends a packet. */
export function linkToSimulator(shield: Shield): (packet: Omit<Packet, "source">) => void {
  let parentOrigin = "*";
  addEventListener("message", ({ source, origin, data: message }: MessageEvent<unknown>) => {
    if (source !== parent) return;
    if (origin !== "null") parentOrigin = origin;
    const { type, channel, data, srcFrameIndex = 0 } = Object(message) as Record<string, unknown>;
    if (type === "run" || type === "stop") shield.setRunning(type === "run");
    // A radio program has a second board, whose screen is not this one.
    else if (
      type === "messagepacket" &&
      channel === CHANNEL &&
      srcFrameIndex === 0 &&
      data instanceof Uint8Array
    )
      shield.receive(data, performance.now());
  });
  return (packet) => parent.postMessage({ type: "messagepacket", ...packet }, parentOrigin);
}
