import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { LIMITS, MakeDockError } from "../../../sdk/common/shared.js";
import { describeSize, type Size } from "../bitmap.js";
import type { Picture } from "../picture.js";

/** At four bytes each, what a Chromebook can spare. */
const MOST_PIXELS = 48 * 2 ** 20;
const MOST_FRAMES = 5000;

/** A named run of frames, which Aseprite calls a tag. */
export interface Clip {
  name: string;
  frames: number[];
}

/** What a picture file holds, whatever its format. */
export interface Source {
  frames: Picture[];
  /** In milliseconds, one for each frame. */
  durations?: number[];
  clips?: Clip[];
  /** What the user should know about how it was read. */
  remarks?: string[];
  /** The file says where its frames are and how large a pixel is, so neither is guessed. */
  isExact?: boolean;
  /** The sprite editor exported it. */
  isOwn?: boolean;
  isLed?: boolean;
}

/** Throws if an import has too many pixels in all. */
export function checkPixelCount(pixels: number): void {
  if (pixels > MOST_PIXELS)
    throw new MakeDockError(
      "limit",
      english(
        "An import may have at most 50 million pixels, in all its frames together. Make it smaller or shorter.",
      ),
    );
}

/** Call it before decoding. */
export function checkSourceSize(size: Size, frames = 1, longestSide: number = LIMITS.pngSide): void {
  if (![size.width, size.height, frames].every((count) => Number.isInteger(count) && count > 0))
    refuse(english("It holds no picture."));
  if (Math.max(size.width, size.height) > longestSide)
    throw new MakeDockError(
      "limit",
      english(
        str`A picture may be at most ${longestSide} × ${longestSide}, and this is ${describeSize(size)}.`,
      ),
    );
  if (frames > MOST_FRAMES)
    throw new MakeDockError(
      "limit",
      english(str`A file may have at most ${MOST_FRAMES} frames, and this has ${frames}.`),
    );
  checkPixelCount(size.width * size.height * frames);
}

/** The ways in which an animation can play, in the order of Aseprite's numbers for them. */
export const DIRECTIONS = ["forward", "reverse", "pingpong", "pingpong_reverse"];

/** One round of a tag, in the order in which it plays. */
export function clipOf(name: string, from: number, to: number, direction: string): Clip {
  const forward = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const there = direction.endsWith("reverse") ? forward.toReversed() : forward;
  const back = direction.startsWith("pingpong") ? there.slice(1, -1).reverse() : [];
  return { name, frames: [...there, ...back] };
}
