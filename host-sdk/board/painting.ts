import { ref } from "lit/directives/ref.js";

/** A display's picture. */
export interface Picture {
  width: number;
  height: number;
  rgba: Uint8ClampedArray<ArrayBuffer>;
}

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
