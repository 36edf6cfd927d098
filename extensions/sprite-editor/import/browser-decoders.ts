// JPEG, WebP, BMP and AVIF, and the later frames of an animated WebP, AVIF or PNG.
import { imageDimensionsFromData } from "image-dimensions";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { LIMITS, MakeDockError } from "../../sdk/common/shared.js";
import { describeSize, fittedInto, sameSize, type Size } from "../model/bitmap.js";
import type { PictureKind } from "../model/import/file-kinds.js";
import { shownFor } from "../model/import/gif.js";
import { checkSourceSize, type Source } from "../model/import/source.js";
import type { Picture } from "../model/picture.js";

/** A phone's photograph may be larger than any sheet. */
const LONGEST_PHOTO_SIDE = 8192;
const OLD_BMP_HEADER = 12;
const WEBP_ANIMATION_FLAG = 2;

function sizeInHeader(bytes: Uint8Array, kind: PictureKind): Size | undefined {
  if (kind !== "bmp") return imageDimensionsFromData(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 26) return undefined;
  return bytes[14] === OLD_BMP_HEADER
    ? { width: view.getUint16(18, true), height: view.getUint16(20, true) }
    : { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
}

function pictureOf(image: CanvasImageSource, { width, height }: Size): Picture {
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!;
  context.drawImage(image, 0, 0, width, height);
  return { width, height, rgba: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer) };
}

function unreadable(kind: PictureKind, cause?: unknown): never {
  if (cause instanceof MakeDockError) throw cause;
  refuse(english(str`The ${kind.toUpperCase()} is damaged, or this browser cannot read it.`), { cause });
}

/* eslint-disable makedock/oldest-browsers -- This is called only where there is an ImageDecoder. */
async function decodeFrames(bytes: Uint8Array, kind: PictureKind, size: Size): Promise<Source> {
  const decoder = new ImageDecoder({ data: bytes, type: `image/${kind}`, colorSpaceConversion: "none" });
  try {
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const { frameCount } = decoder.tracks.selectedTrack!;
    checkSourceSize(size, frameCount);
    const frames: Picture[] = [];
    const durations: number[] = [];
    while (frames.length < frameCount) {
      const { image } = await decoder.decode({ frameIndex: frames.length });
      frames.push(pictureOf(image, size));
      durations.push(shownFor(Math.round((image.duration ?? 0) / 1000)));
      image.close();
    }
    return { frames, durations };
  } finally {
    decoder.close();
  }
}
/* eslint-enable makedock/oldest-browsers */

async function decodeStill(bytes: Uint8Array): Promise<Source> {
  const image = await createImageBitmap(new Blob([bytes as BlobPart]), { colorSpaceConversion: "none" });
  const whole = { width: image.width, height: image.height };
  const size = fittedInto(whole, { width: LIMITS.pngSide, height: LIMITS.pngSide });
  const frames = [pictureOf(image, size)];
  image.close();
  return {
    frames,
    remarks: sameSize(size, whole)
      ? []
      : [english(str`The file is ${describeSize(whole)}, and was read at ${describeSize(size)}.`)],
  };
}

function isAnimated(bytes: Uint8Array, kind: PictureKind): boolean {
  const tagAt = (offset: number): string => String.fromCharCode(...bytes.subarray(offset, offset + 4));
  if (kind === "webp") return tagAt(12) === "VP8X" && Boolean(bytes[20]! & WEBP_ANIMATION_FLAG);
  if (kind === "avif") return tagAt(8) === "avis";
  // A still PNG does not come here.
  return kind === "png";
}

/** Decodes a picture with the browser's own decoders, once its header shows that it is not too large. */
export async function decodeInBrowser(bytes: Uint8Array, kind: PictureKind): Promise<Source> {
  const size = sizeInHeader(bytes, kind) ?? unreadable(kind);
  checkSourceSize(size, 1, LONGEST_PHOTO_SIDE);
  try {
    if (!isAnimated(bytes, kind)) return await decodeStill(bytes);
    if ("ImageDecoder" in globalThis) return await decodeFrames(bytes, kind, size);
    return {
      ...(await decodeStill(bytes)),
      remarks: [english("This browser reads only its first frame. Save it as a GIF to get them all.")],
    };
  } catch (cause) {
    return unreadable(kind, cause);
  }
}
