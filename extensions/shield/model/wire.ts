// The wire protocol of microbit-apps/display-shield 1.1.3.
import { clamp } from "../../../protocol/support/clamp.js";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { fromBase64 } from "../../sdk/common/shared.js";

/** The channel on which a program in the simulator talks to the shield. */
export const CHANNEL = "microbit-apps/display-shield";
/** The screen's width, in pixels. */
export const WIDTH = 160;
/** The screen's usual height, in pixels. */
export const HEIGHT = 120;

/** One of the shield's buttons. */
export type Button = "left" | "right" | "up" | "down" | "a" | "b" | "menu";

/** What a program sends to the shield. */
export type FromProgram =
  | { type: "initialize" }
  | { type: "set-palette"; palette: Uint8Array }
  | { type: "show-image"; pixels: Uint8Array }
  | { type: "set-brightness"; value: number };

/** What the shield sends to a program. */
export type ToProgram =
  { type: "display-on" | "display-off" } | { type: "button-down" | "button-up"; buttonId: Button };

const decoder = new TextDecoder();

/** Undefined for anything malformed or unknown. */
export function decodePacket(packet: Uint8Array): FromProgram | undefined {
  const { type, data, value } = looseJson(decoder.decode(packet)) ?? {};
  if (type === "initialize") return { type };
  if (type === "set-brightness")
    return typeof value === "number" ? { type, value: clamp(value, 0, 100) } : undefined;
  const bytes = fromBase64(data);
  if (type === "set-palette") return bytes?.length === 48 ? { type, palette: bytes } : undefined;
  if (type !== "show-image" || bytes?.length !== WIDTH * HEIGHT) return undefined;
  // Programs do send pixels above 15.
  const words = new Uint32Array(bytes.buffer);
  for (let index = 0; index < words.length; index++) words[index]! &= 0x0f0f0f0f;
  return { type, pixels: bytes };
}

/** A message to the program, as the bytes of a packet. */
export function encodePacket(message: ToProgram): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(message));
}
