import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import {
  DEFAULT_PALETTE,
  fromBase64,
  isJsonObject,
  toBase64,
  type ExtensionFiles,
  type JsonObject,
} from "../../sdk/common/shared.js";
import type { Bitmap } from "./bitmap.js";
import { iconOf } from "./code/block-icon.js";
import { decodeImage, encodeImage } from "./formats/image-codec.js";
import {
  animationEntry,
  CODE_NAME,
  EXTRAS_VERSION,
  F4,
  NAMESPACE,
  OWNER_PARAMETER,
  readFormerNames,
  readJres,
} from "./formats/jres.js";
import { picturesModule } from "./code/python-code.js";
import { completedFromCode, ledPicturesIn, spritesCode } from "./code/sprite-code.js";
import {
  frameNames,
  hasColourSprites,
  qualified,
  withArtworks,
  type Collection,
  type Sprite,
} from "./sprites.js";
import { parseTags } from "./tags.js";
import { allTiles } from "./formats/tilemaps.js";

const EMPTY: Collection = { sprites: [], foreign: {} };

/** A save encodes only the frames that are new. */
const encoded = new WeakMap<Bitmap, string>();

function base64Of(frame: Bitmap): string {
  if (!encoded.has(frame)) encoded.set(frame, toBase64(encodeImage(frame)));
  return encoded.get(frame)!;
}

/** `extras` gives more fields for a sprite's first entry. */
function jresEntries(
  { sprites, foreign }: Collection,
  extras: (sprite: Sprite, position: number) => JsonObject,
): Record<string, unknown> {
  const entries = sprites.flatMap((sprite, position) => {
    const { id, name, frames, tags, interval, led, formerNames } = sprite;
    const names = frameNames(sprite);
    const { palette, ...fields } = extras(sprite, position);
    const details = {
      displayName: name,
      tags,
      ...fields,
      makedock: { version: EXTRAS_VERSION, interval, led, formerNames, palette },
    };
    const images = names.map((key, index) => [
      key,
      { data: base64Of(frames[index]!), ...(index === 0 && details) },
    ]);
    return names.length > 1 ? [...images, [`${id}_frames`, animationEntry(names.map(qualified))]] : images;
  });
  return {
    "*": { namespace: NAMESPACE, mimeType: F4, dataEncoding: "base64" },
    ...foreign,
    ...Object.fromEntries(entries as [string, object][]),
  };
}

/** As Arcade reads it. An export has the `palette` too, in the entry of its first colour sprite. */
export function toJres(collection: Collection, palette?: readonly string[]): string {
  const tiles = allTiles(collection.foreign);
  const first = collection.sprites.find(({ led }) => !led);
  const entries = jresEntries(collection, (sprite) => ({
    ...(tiles.has(qualified(sprite.id)) && { tilemapTile: true }),
    ...(sprite === first && { palette }),
  }));
  return JSON.stringify(entries, null, 4);
}

/** With icons for the blocks, which MakeCode for the micro:bit cannot draw itself. */
function toMicrobitJres(collection: Collection, palette: readonly string[]): string {
  const entries = jresEntries(collection, (sprite, position) => ({
    icon: iconOf(sprite, position, palette),
  }));
  for (const [key, entry] of Object.entries(entries)) {
    if (isJsonObject(entry) && typeof entry.mimeType === "string")
      entries[key] = { ...entry, mimeType: entry.mimeType + OWNER_PARAMETER };
  }
  return JSON.stringify(entries, null, 4);
}

function readSprite(stored: unknown, position: number): Sprite {
  const { name, id, frames, interval, tags, led, formerNames } = Object(stored) as Record<string, unknown>;
  try {
    const isSound =
      typeof name === "string" &&
      typeof id === "string" &&
      CODE_NAME.test(id) &&
      typeof interval === "number" &&
      Array.isArray(tags);
    if (!isSound || !Array.isArray(frames) || frames.length === 0)
      throw new Error(english("A field is missing or wrong."));
    const bitmaps = frames.map((text) => {
      const frame = decodeImage(fromBase64(text) ?? new Uint8Array(0));
      encoded.set(frame, text as string);
      return frame;
    });
    return {
      name,
      id,
      frames: bitmaps,
      interval,
      tags: parseTags(tags.join(" ")),
      ...(isJsonObject(led) && { led: { shown: Boolean(led.shown) } }),
      ...readFormerNames(formerNames),
    };
  } catch (cause) {
    refuse(english(str`Saved sprite ${position + 1} is damaged. ${(cause as Error).message}`), { cause });
  }
}

/** The JSON holds everything; the `.jres`, the TypeScript and the Python follow from it. */
export const spritesFormat = {
  name: "makedock/sprite-editor",
  /** 2 added `formerNames`, which an older editor would drop. */
  version: 2,

  /** A `.jres` that has lost its JSON still gives the same sprites, under the same names. Code alone gives its LED pictures. */
  initial(_editor: unknown, { jres, code = "" }: ExtensionFiles): Collection {
    const { artworks, foreign } = jres?.trim()
      ? readJres(jres)
      : { artworks: ledPicturesIn(code), foreign: {} };
    const completed = artworks.map((artwork) => completedFromCode(artwork, code));
    return withArtworks(EMPTY, completed, foreign);
  },

  read(data: unknown): Collection {
    const { sprites, foreign } = Object(data) as Record<string, unknown>;
    if (!Array.isArray(sprites) || !isJsonObject(foreign)) refuse(english("The saved sprites are damaged."));
    return { sprites: sprites.map(readSprite), foreign };
  },

  write(
    collection: Collection,
    { target, palette = DEFAULT_PALETTE }: { target: { id: string }; palette?: readonly string[] },
  ): { data: unknown; code: string; jres: string; py?: string; dependencies?: Record<string, string> } {
    const { sprites, foreign } = collection;
    const isMicrobit = target.id === "microbit";
    return {
      data: {
        sprites: sprites.map((sprite) => ({ ...sprite, frames: sprite.frames.map(base64Of) })),
        foreign,
      },
      code: spritesCode(sprites, isMicrobit),
      jres: isMicrobit ? toMicrobitJres(collection, palette) : toJres(collection),
      ...(isMicrobit && { py: picturesModule(sprites) }),
      // Only when it is needed: the package rules out the V1, and needs MakeCode's compile service.
      ...(isMicrobit && hasColourSprites(collection) && { dependencies: { bitmap: "*" } }),
    };
  },
};
