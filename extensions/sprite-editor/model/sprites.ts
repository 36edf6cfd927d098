import { english, str } from "../../../protocol/support/localize/english.js";
import {
  isJsonObject,
  MakeDockError,
  TYPESCRIPT_KEYWORDS,
  type JsonObject,
} from "../../sdk/common/shared.js";
import { fitTo, largestOf, type Bitmap, type Size } from "./bitmap.js";
import { NAMESPACE, type Artwork } from "./formats/jres.js";
import { withRenamedTiles } from "./formats/tilemaps.js";

/** The most pixels along a sprite's side. */
export const LONGEST_SIDE = 512;
/** The most frames in a sprite. */
export const MOST_FRAMES = 256;
/** The most sprites in a project. */
const MOST_SPRITES = 5000;
/** They are stored twice, at two thirds of a byte each, and one write takes 16 MiB. */
const MOST_PIXELS = 8 * 2 ** 20;
/** The size of an LED picture. */
export const LED_SIZE = { width: 5, height: 5 };
/** The milliseconds that a frame lasts until the user changes that. */
export const USUAL_INTERVAL = 200;

/** A sprite or an LED picture in the project. */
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
  /** Constants that it had before it was renamed or lost frames, and that the program still uses. */
  formerNames?: readonly string[];
}

/** The places in the program that use each constant. */
export type CodeUses = ReadonlyMap<string, readonly { file: string; line: number }[]>;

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

/** MakeCode keeps names in plain objects, where those of Object.prototype are there already. */
const isReserved = (id: string): boolean =>
  TYPESCRIPT_KEYWORDS.has(id) || RESERVED.includes(id) || id in Object.prototype;

/** A name as the program writes it, with its namespace. */
export const qualified = (name: string): string => `${NAMESPACE}.${name}`;

/** A name in code for a sprite, which is not among those taken. */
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
  const stem = isReserved(joined) ? `${joined}Sprite` : joined.replace(/^(?=\d|$)/, "sprite");
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = stem + number;
  return id;
}

/** The constant of each frame. */
export const frameNames = ({ id, frames }: Sprite): string[] =>
  frames.map((_, index) => (index === 0 ? id : `${id}_${index}`));

const currentNames = (sprite: Sprite): string[] => [
  ...frameNames(sprite),
  `${sprite.id}_frames`,
  `${sprite.id}_interval`,
];

/** Every name that the generated code gives it. */
export const constantsOf = (sprite: Sprite): string[] => [
  ...currentNames(sprite),
  ...(sprite.formerNames ?? []),
];

const stemOf = (constant: string): string => constant.split("_")[0]!;

/** What a former name now stands for. A frame that has gone becomes the last one. */
export function successorOf(formerName: string, sprite: Sprite): string {
  const part = formerName.split("_")[1] ?? "0";
  if (!/^\d/.test(part)) return `${sprite.id}_${part}`;
  return frameNames(sprite)[Math.min(Number(part), sprite.frames.length - 1)]!;
}

function keepingNames(before: Sprite, after: Sprite, isWanted: (name: string) => boolean): Sprite {
  const { formerNames: _, ...sprite } = after;
  const current = new Set(currentNames(sprite));
  const formerNames = [...new Set([...constantsOf(before), ...constantsOf(after)])].filter(
    (name) => !current.has(name) && isWanted(name),
  );
  return formerNames.length > 0 ? { ...sprite, formerNames } : sprite;
}

/** `after`, with the names of `before` that the program uses. Where that is not known, it keeps them all. */
export const keepingUsedNames = (before: Sprite, after: Sprite, uses: CodeUses | undefined): Sprite =>
  keepingNames(before, after, (name) => uses?.has(name) ?? true);

/** The sprites that undo or redo brings back, with the names that the program has taken up since, or may have. */
export function retraced(
  now: readonly Sprite[],
  then: readonly Sprite[],
  uses: CodeUses | undefined,
): Sprite[] {
  const byId = new Map(now.map((sprite) => [sprite.id, sprite]));
  return then.map((sprite, index) => {
    const before = now.length === then.length ? now[index] : byId.get(sprite.id);
    if (!before || before === sprite) return sprite;
    const isFree = (name: string): boolean =>
      !takenNames({ sprites: then, foreign: {} }, sprite).has(stemOf(name));
    return keepingNames(before, sprite, (name) => (uses?.has(name) ?? true) && isFree(name));
  });
}

/** The names in code that are in use, former ones included. */
export function takenNames({ sprites, foreign }: Collection, except?: Sprite): Set<string> {
  return new Set([
    ...sprites.flatMap((sprite) =>
      sprite === except ? [] : [sprite.id, ...(sprite.formerNames ?? []).map(stemOf)],
    ),
    ...Object.keys(foreign),
  ]);
}

/** Those of `now` that have names which `then` lacks, with those names. */
export function namesLost(now: readonly Sprite[], then: readonly Sprite[]): [Sprite, string[]][] {
  const [before, after] = [new Set(now), new Set(then)];
  const kept = new Set(then.filter((sprite) => !before.has(sprite)).flatMap(constantsOf));
  return now
    .filter((sprite) => !after.has(sprite))
    .map((sprite): [Sprite, string[]] => [sprite, constantsOf(sprite).filter((name) => !kept.has(name))])
    .filter(([, names]) => names.length > 0);
}

/** This name, or else the same with the first number that no sprite has. */
export function freeName(wanted: string, { sprites }: Collection): string {
  const taken = new Set(sprites.map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}

/** Whether there is any sprite that is not an LED picture. */
export const hasColourSprites = ({ sprites }: Collection): boolean => sprites.some(({ led }) => !led);

/** Throws unless a sprite may have this size. */
export function checkSize({ width, height }: Size): void {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= LONGEST_SIDE)) return;
  throw new MakeDockError(
    "limit",
    english(
      str`A sprite may be from 1 to ${LONGEST_SIDE} pixels on a side, and this is ${width} × ${height}.`,
    ),
  );
}

/** @throws a `MakeDockError` that names the limit that the collection is over. */
export function checkLimits({ sprites }: Collection): void {
  let pixels = 0;
  for (const { frames } of sprites)
    pixels += frames.length * frames[0]!.width * 8 * Math.ceil(frames[0]!.height / 8);
  const over =
    (sprites.length > MOST_SPRITES && english(str`A project may have at most ${MOST_SPRITES} sprites.`)) ||
    (sprites.some(({ frames }) => frames.length > MOST_FRAMES) &&
      english(str`A sprite may have at most ${MOST_FRAMES} frames.`)) ||
    (pixels > MOST_PIXELS && english("A project's sprites may have at most 8 million pixels together."));
  if (over) throw new MakeDockError("limit", over);
}

/** An entry whose key is taken gets another, and then an `id` of its own too. */
function underFreeKeys(entries: JsonObject, taken: Set<string>): JsonObject {
  const moved: JsonObject = {};
  for (const [wanted, entry] of Object.entries(entries)) {
    let key = wanted;
    while (taken.has(key) || key === "__proto__") key += "2";
    taken.add(key);
    moved[key] =
      key !== wanted && isJsonObject(entry) && typeof entry.id === "string"
        ? { ...entry, id: entry.id + key.slice(wanted.length) }
        : entry;
  }
  return moved;
}

/** The collection with imported art added, under names that are free. */
export function withArtworks(
  collection: Collection,
  artworks: readonly Artwork[],
  foreign: JsonObject = {},
): Collection {
  const taken = takenNames(collection);
  const entries = underFreeKeys(foreign, taken);
  const tiles = new Map<unknown, string>();
  let isOneShown = collection.sprites.some(({ led }) => led?.shown);
  const added = artworks.slice(0, MOST_SPRITES + 1).map((artwork): Sprite => {
    const { name, frames, interval, tags, led, codeName, tileName } = artwork;
    const size = largestOf(frames);
    checkSize(size);
    const id =
      codeName && !taken.has(codeName) && !isReserved(codeName) ? codeName : identifierFor(name, taken);
    const formerNames =
      (id === codeName && artwork.formerNames?.filter((former) => !taken.has(stemOf(former)))) || [];
    for (const claimed of [id, ...formerNames]) taken.add(stemOf(claimed));
    if (tileName) tiles.set(tileName, qualified(id));
    const shown = Boolean(led?.shown) && !isOneShown;
    isOneShown ||= shown;
    return {
      name,
      id,
      frames: frames.map((frame) => fitTo(frame, size)),
      interval: interval || USUAL_INTERVAL,
      tags,
      ...(led && { led: { shown } }),
      ...(formerNames.length > 0 && { formerNames }),
    };
  });
  return {
    sprites: [...collection.sprites, ...added],
    foreign: { ...collection.foreign, ...withRenamedTiles(entries, tiles) },
  };
}
