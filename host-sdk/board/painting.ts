import { ref } from "lit/directives/ref.js";
import type { VirtualDeviceEvents } from "../virtual-device/index.js";

/** A display's picture. */
export type Picture = VirtualDeviceEvents["screen"];

/** Put on a `<canvas>` in a template, it shows the picture there. */
export function painting(picture: Picture | undefined): ReturnType<typeof ref> {
  return ref((element) => {
    const canvas = element as HTMLCanvasElement | undefined;
    if (!canvas || !picture) return;
    const { width, height, rgba } = picture;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext("2d")?.putImageData(new ImageData(rgba, width, height), 0, 0);
  });
}
