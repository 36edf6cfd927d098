// What art takes of a micro:bit V2's flash.
import type { Size } from "./bitmap.js";
import { constantsOf, type CodeUses, type Sprite } from "./sprites.js";

/** MakeCode leaves a program about 170 kB. The shield's library takes 18 of those, and this leaves the user's code 12. */
export const ROOM_FOR_ART = 140_000;
/** A frame's header, and the object and the code that hold it. */
const FRAME_OVERHEAD = 32;

/** The flash that this many different frames take. A column is padded to eight pixels, at two a byte. */
export const bytesOf = ({ width, height }: Size, frames: number): number =>
  frames * (FRAME_OVERHEAD + width * 4 * Math.ceil(height / 8));

/** The flash that the colour sprites which the program names take. The others are left out of it. */
export function bytesInUse(sprites: readonly Sprite[], uses: CodeUses | undefined): number {
  return sprites
    .filter((sprite) => !sprite.led && constantsOf(sprite).some((name) => uses?.has(name)))
    .reduce((sum, { frames }) => sum + bytesOf(frames[0]!, new Set(frames).size), 0);
}
