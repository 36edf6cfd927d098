// MakeCode's f4 and f1 images: a header, then the pixels column by column.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { generate, type Bitmap } from "../bitmap.js";

/** The bits for each pixel in MakeCode's image format. */
export type Depth = 1 | 4;

const MAGIC = 0x87;
const LEGACY_MAGIC = 0xe0;

/** An f4 column is padded to four bytes, an f1 column to one. */
const columnBytes = (height: number, depth: number): number =>
  depth === 1 ? Math.ceil(height / 8) : 4 * Math.ceil(height / 8);

/** In f1, every colour but 0 is a set bit. */
export function encodeImage({ width, height, pixels }: Bitmap, depth: Depth = 4): Uint8Array {
  const stride = columnBytes(height, depth);
  const bytes = new Uint8Array(8 + width * stride);
  bytes.set([MAGIC, depth, width & 255, width >> 8, height & 255, height >> 8]);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const colour = pixels[y * width + x]!;
      bytes[8 + x * stride + ((y * depth) >> 3)]! |=
        (depth === 1 ? Math.sign(colour) : colour) << ((y * depth) & 7);
    }
  }
  return bytes;
}

/** Reads an image in MakeCode's binary format, in its current form or its older one. */
export function decodeImage(bytes: Uint8Array): Bitmap {
  const [magic = 0, second = 0, third = 0, fourth = 0, fifth = 0, sixth = 0] = bytes;
  const { depth, width, height, start } =
    magic === MAGIC
      ? { depth: second, width: third | (fourth << 8), height: fifth | (sixth << 8), start: 8 }
      : { depth: magic - LEGACY_MAGIC, width: second, height: third, start: 4 };
  if (depth !== 1 && depth !== 4) refuse(english("It is not an f4 or f1 image."));
  const stride = columnBytes(height, depth);
  if (width === 0 || height === 0 || bytes.length < start + width * stride)
    refuse(english(str`Its data does not hold ${width} × ${height} pixels.`));
  return generate(
    { width, height },
    (x, y) => (bytes[start + x * stride + ((y * depth) >> 3)]! >> ((y * depth) & 7)) & (2 ** depth - 1),
  );
}
