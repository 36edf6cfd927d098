import { decompressFrame, parseGIF, type ParsedFrameWithoutPatch } from "gifuct-js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { largestOf } from "../bitmap.js";
import { emptyPicture, type Picture } from "../picture.js";
import { shrinkOwnGif } from "./own-sheet.js";
import { checkSourceSize, type Source } from "./source.js";

const [CLEAR_AFTER, RESTORE_AFTER] = [2, 3];
const [EXTENSION, IMAGE, TRAILER] = [0x21, 0x2c, 0x3b];
const [GRAPHIC_CONTROL, COMMENT] = [0xf9, 0xfe];
const [HEADER_BYTES, DESCRIPTOR_BYTES] = [13, 10];

/** Browsers show a frame that has no delay, or next to none, for a tenth of a second. */
export const shownFor = (delay = 0): number => (delay > 10 ? delay : 100);

const colourTableBytes = (flags = 0): number => (flags & 0x80 ? 6 << (flags & 7) : 0);

/** The file with only its whole frames, and the start of its last comment. gifuct-js stops at a block that it does not know, or that comes out of turn. */
function framesOnly(bytes: Uint8Array): {
  plain: Uint8Array<ArrayBuffer>;
  isWhole: boolean;
  comment?: string;
} {
  const plain = new Uint8Array(bytes.length + 1);
  let length = 0;
  const keep = (part: Uint8Array): void => {
    plain.set(part, length);
    length += part.length;
  };
  let at = HEADER_BYTES + colourTableBytes(bytes[10]);
  keep(bytes.subarray(0, at));
  let control: Uint8Array | undefined;
  let comment: string | undefined;
  while (bytes[at] === EXTENSION || bytes[at] === IMAGE) {
    const start = at;
    at += bytes[start] === IMAGE ? DESCRIPTOR_BYTES + colourTableBytes(bytes[start + 9]) + 1 : 2;
    while (bytes[at]) at += 1 + bytes[at]!;
    if (++at > bytes.length) break;
    if (bytes[start] === IMAGE) {
      if (control) keep(control);
      keep(bytes.subarray(start, at));
      control = undefined;
    } else if (bytes[start + 1] === GRAPHIC_CONTROL) control = bytes.subarray(start, at);
    else if (bytes[start + 1] === COMMENT)
      comment = new TextDecoder().decode(bytes.subarray(start + 3, start + 3 + bytes[start + 2]!));
  }
  plain[length] = TRAILER;
  return { plain, isWhole: bytes[at] === TRAILER, comment };
}

/** Calls back with each pixel's place in the frame and in the screen's bytes. */
function overFrame(
  { dims }: ParsedFrameWithoutPatch,
  screen: Picture,
  visit: (index: number, at: number) => void,
): void {
  for (let y = 0; y < Math.min(dims.height, screen.height - dims.top); y++)
    for (let x = 0; x < Math.min(dims.width, screen.width - dims.left); x++)
      visit(y * dims.width + x, 4 * ((dims.top + y) * screen.width + dims.left + x));
}

/** The frames of a GIF, with their timing. */
export function readGif(bytes: Uint8Array): Source {
  const { plain, isWhole, comment } = framesOnly(bytes);
  const gif = parseGIF(plain.buffer);
  const images = gif.frames.filter((block) => "image" in block);
  if (images.length === 0) refuse(english("The GIF is damaged: it holds no frame."));
  const boxes = images.map(({ image }) => image.descriptor);
  // As in browsers, the screen grows to hold the first frame.
  const size = largestOf([
    gif.lsd,
    { width: boxes[0]!.left + boxes[0]!.width, height: boxes[0]!.top + boxes[0]!.height },
  ]);
  checkSourceSize(largestOf([size, ...boxes]), images.length);

  let screen = emptyPicture(size);
  const frames: Picture[] = [];
  const durations: number[] = [];
  for (const image of images) {
    const frame = decompressFrame(image, gif.gct, false);
    const shown = { ...screen, rgba: screen.rgba.slice() };
    overFrame(frame, shown, (index, at) => {
      const colour = frame.pixels[index]!;
      if (colour === frame.transparentIndex) return;
      shown.rgba.set(frame.colorTable?.[colour] ?? [0, 0, 0], at);
      shown.rgba[at + 3] = 255;
    });
    frames.push(shown);
    durations.push(shownFor(frame.delay));
    if (frame.disposalType === CLEAR_AFTER) {
      screen = { ...shown, rgba: shown.rgba.slice() };
      overFrame(frame, screen, (_, at) => screen.rgba.fill(0, at, at + 4));
    } else if (frame.disposalType !== RESTORE_AFTER) screen = shown;
  }
  const remarks = isWhole
    ? []
    : [english(str`The GIF is cut short or damaged after frame ${frames.length}.`)];
  return { frames, durations, remarks, ...shrinkOwnGif(frames, comment) };
}

/** A GIF with a comment of at most 255 bytes after its last frame. */
export function withComment(gif: Uint8Array, comment: string): Uint8Array {
  const text = new TextEncoder().encode(comment);
  const ending = [EXTENSION, COMMENT, text.length, ...text, 0, TRAILER];
  const whole = new Uint8Array(gif.length - 1 + ending.length);
  whole.set(gif);
  whole.set(ending, gif.length - 1);
  return whole;
}
