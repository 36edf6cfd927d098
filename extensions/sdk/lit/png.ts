import { fromBase64 } from "../common/shared.js";

/** Not by `toBlob`, which in Chromium waits up to seven seconds for the page to be idle. */
export function pngOf(canvas: HTMLCanvasElement): Uint8Array {
  return fromBase64(canvas.toDataURL().split(",")[1])!;
}
