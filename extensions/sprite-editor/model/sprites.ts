import { MakeDockError, TYPESCRIPT_KEYWORDS, type JsonObject } from "../../common/shared.js";
import { fitTo, type Bitmap, type Size } from "./bitmap.js";
import type { Artwork } from "./jres.js";

export const LONGEST_SIDE = 512;
const MOST_FRAMES = 256;
export const MOST_SPRITES = 5000;
/** They are stored twice, at two thirds of a byte each, and one write takes 16 MiB. */
const MOST_PIXELS = 8 * 2 ** 20;
export const LED_SIZE = { width: 5, height: 5 };
export const NAMESPACE = "art";

export interface Sprite {
  /** As the user typed it. */
  name: string;
  /** Its name in code. It changes only with `name`, and holds no `_`, which is kept for what is derived from it. */
  id: string;
  /** All of one size. */
  frames: readonly Bitmap[];
  interval: number;
  tags: readonly string[];
  /** For the micro:bit's own display. `shown` plays it when the program starts. */
  led?: { shown: boolean };
}

/** All that the editor stores. It is never changed in place, so that undo can keep it. */
export interface Collection {
  sprites: readonly Sprite[];
  /** Imported `.jres` entries of kinds that the editor does not know. */
  foreign: JsonObject;
}

/** Beside keywords, what the generated code itself refers to. */
const RESERVED = [
  NAMESPACE,
  "arguments",
  "basic",
  "bitmaps",
  "eval",
  "hex",
  "image",
  "images",
  "undefined",
  "frame",
];

export function identifierFor(name: string, taken: ReadonlySet<string>): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replaceAll("ß", "ss")
      .match(/[A-Za-z0-9]+/g) ?? [];
  const joined = words
    .map((word, index) => (index === 0 ? word[0]!.toLowerCase() : word[0]!.toUpperCase()) + word.slice(1))
    .join("")
    .slice(0, 40);
  // MakeCode keeps names in plain objects, where those of Object.prototype are there already.
  const isReserved =
    TYPESCRIPT_KEYWORDS.has(joined) || RESERVED.includes(joined) || joined in Object.prototype;
  const stem = isReserved ? `${joined}Sprite` : joined.replace(/^(?=\d|$)/, "sprite");
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = stem + number;
  return id;
}

/** The constant of each frame. */
export const frameNames = ({ id, frames }: Sprite): string[] =>
  frames.map((_, index) => (index === 0 ? id : `${id}_${index}`));

export function takenNames({ sprites, foreign }: Collection, except?: Sprite): Set<string> {
  return new Set([
    ...sprites.flatMap((sprite) => (sprite === except ? [] : sprite.id)),
    ...Object.keys(foreign),
  ]);
}

export function checkSize({ width, height }: Size): void {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= LONGEST_SIDE)) return;
  throw new MakeDockError(
    "limit",
    `A sprite may be from 1 to ${LONGEST_SIDE} pixels on a side, and this is ${width} × ${height}.`,
  );
}

/** @throws a `MakeDockError` that names the limit that the collection is over. */
export function checkLimits({ sprites }: Collection): void {
  let pixels = 0;
  for (const { frames } of sprites)
    pixels += frames.length * frames[0]!.width * 8 * Math.ceil(frames[0]!.height / 8);
  const over =
    (sprites.length > MOST_SPRITES && `A project may have at most ${MOST_SPRITES} sprites.`) ||
    (sprites.some(({ frames }) => frames.length > MOST_FRAMES) &&
      `A sprite may have at most ${MOST_FRAMES} frames.`) ||
    (pixels > MOST_PIXELS && "A project's sprites may have at most 8 million pixels together.");
  if (over) throw new MakeDockError("limit", over);
}

export function withArtworks(
  collection: Collection,
  artworks: readonly (Artwork & Pick<Sprite, "led">)[],
  foreign: JsonObject = {},
): Collection {
  const kept = { ...collection.foreign };
  const taken = takenNames(collection);
  for (const [wanted, entry] of Object.entries(foreign)) {
    let key = wanted;
    while (taken.has(key) || key === "__proto__") key += "2";
    taken.add(key);
    kept[key] = entry;
  }
  const added = artworks.slice(0, MOST_SPRITES + 1).map(({ name, frames, interval, tags, led }): Sprite => {
    const { width, height } = frames[0]!;
    checkSize({ width, height });
    const id = identifierFor(name, taken);
    taken.add(id);
    const fitted = frames.map((frame) =>
      frame.width === width && frame.height === height ? frame : fitTo(frame, { width, height }),
    );
    return { name, id, frames: fitted, interval: interval || 200, tags, ...(led && { led }) };
  });
  return { sprites: [...collection.sprites, ...added], foreign: kept };
}
