import type { Point, Size } from "./bitmap.js";

/** A pixel with less alpha is transparent. */
export const OPAQUE_FROM = 100;

/** A picture in any colours, as a file holds it: four bytes a pixel, row by row. */
export interface Picture extends Size {
  rgba: Uint8Array;
  /** Greyscale without an alpha channel. */
  isPlainGrey?: boolean;
}

/** A transparent picture. */
export const emptyPicture = ({ width, height }: Size): Picture => ({
  width,
  height,
  rgba: new Uint8Array(4 * width * height),
});

/** The same memory, a pixel to a number. */
export const wordsOf = ({ rgba }: Picture): Uint32Array =>
  new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);

/** Each pixel is the one that `placeOf` names in `source`. Outside it, all is transparent. */
export function sampled(
  source: Picture,
  size: Size,
  placeOf: (x: number, y: number) => Point | undefined,
): Picture {
  const result = emptyPicture(size);
  const [from, to] = [wordsOf(source), wordsOf(result)];
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      const place = placeOf(x, y);
      if (place && place.x >= 0 && place.x < source.width)
        to[y * size.width + x] = from[place.y * source.width + place.x] ?? 0;
    }
  }
  return result;
}

/** A copy of a rectangle of a picture. */
export const partOf = (source: Picture, corner: Point, size: Size): Picture =>
  sampled(source, size, (x, y) => ({ x: corner.x + x, y: corner.y + y }));

/** In bytes: room for the largest picture at 16 bits a sample, not compressed. */
export const LARGEST_PICTURE = 130 * 2 ** 20;
