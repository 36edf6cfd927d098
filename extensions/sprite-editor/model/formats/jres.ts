import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { asPalette } from "../../../sdk/common/palette.js";
import {
  fromBase64,
  fromHex,
  isJsonObject,
  parseJsonFile,
  type JsonObject,
} from "../../../sdk/common/shared.js";
import { flipAcross, generate, type Bitmap } from "../bitmap.js";
import { decodeImage } from "./image-codec.js";
import { parseTags } from "../tags.js";

/** The MIME type of a 16-colour image in a `.jres`. */
export const F4 = "image/x-mkcd-f4";
const ANIMATION = "application/mkcd-animation";
/**
 * Ends each type in the `.jres` of a micro:bit project. MakeCode would otherwise copy every entry into generated files
 * of its own, which go stale, and with tiles do not compile there.
 */
export const OWNER_PARAMETER = ";owner=makedock";
/** The namespace in which the program finds the sprites. */
export const NAMESPACE = "art";
/** What a sprite's name in code may look like. */
export const CODE_NAME = /^[a-z][A-Za-z0-9]*$/;
const CONSTANT_NAME = /^[a-z][A-Za-z0-9]*(_frames|_interval|_\d+)?$/;
/** Of the `makedock` field, in which a sprite's first entry holds what MakeCode has no field for. */
export const EXTRAS_VERSION = 1;

/** A picture or an animation that is not in the project yet. */
export interface Artwork {
  name: string;
  frames: Bitmap[];
  /** Milliseconds a frame. */
  interval?: number;
  tags: string[];
  led?: { shown: boolean };
  /** The name that it had in code, if the sprite editor wrote the file. */
  codeName?: string;
  formerNames?: readonly string[];
  /** What the file's tilemaps call it. */
  tileName?: string;
}

/** The art in a `.jres`, and the entries that are kept without being understood. */
export interface JresContents {
  artworks: Artwork[];
  /** Entries of other kinds, each with the file's defaults written into it. */
  foreign: JsonObject;
  /** The colours that the art was drawn in, if the sprite editor exported the file. */
  palette?: string[];
}

/** The form that `pxt buildsprites` gives an animation. */
export function animationEntry(frames: (string | null)[], flippedHorizontal = false): JsonObject {
  return { mimeType: ANIMATION, dataEncoding: "json", data: JSON.stringify({ frames, flippedHorizontal }) };
}

/** The declaration that makes MakeCode fill a constant from the `.jres` entry of its name. */
export function declaration(
  name: string,
  creator: string,
  blockIdentity: string | undefined,
  tags: readonly string[],
): string {
  return [
    `    //% fixedInstance jres${blockIdentity ? ` blockIdentity=${blockIdentity}` : ""}\n`,
    tags.length > 0 ? `    //% tags="${tags.join(" ")}"\n` : "",
    `    export const ${name} = ${creator}(hex\`\`);\n`,
  ].join("");
}

function bytesOf({ data, dataEncoding = "base64" }: JsonObject): Uint8Array {
  return (
    (dataEncoding === "hex" ? fromHex(String(data)) : fromBase64(data)) ??
    refuse(english(str`Its data is not ${String(dataEncoding)}.`))
  );
}

/** From MakeCode's editor: hex digits in ASCII, of a header and then frames of nibbles, row by row. */
function packedAnimation(entry: JsonObject): Pick<Artwork, "frames" | "interval"> {
  const bytes =
    fromHex(new TextDecoder().decode(bytesOf(entry))) ?? refuse(english("Its data is not an animation."));
  const [interval = 0, width = 0, height = 0, count = 0] = [0, 2, 4, 6].map(
    (at) => (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8),
  );
  const frameBytes = Math.ceil((width * height) / 2);
  if (!(count * frameBytes > 0) || bytes.length < 8 + count * frameBytes)
    refuse(english("Its frames are cut short."));
  const frameAt = (_: unknown, frame: number): Bitmap =>
    generate(
      { width, height },
      (x, y) => (bytes[8 + frame * frameBytes + ((y * width + x) >> 1)]! >> (4 * ((y * width + x) & 1))) & 15,
    );
  return { interval, frames: Array.from({ length: count }, frameAt) };
}

function listedAnimation(
  { data }: JsonObject,
  imageNamed: (name: string) => Bitmap | undefined,
): Pick<Artwork, "frames"> {
  const { frames, flippedHorizontal } = parseJsonFile(english("Its data"), String(data));
  if (!Array.isArray(frames) || !frames.some(Boolean)) refuse(english("It lists no frames."));
  const images = frames
    .filter(Boolean)
    .map(
      (name) =>
        imageNamed(String(name)) ?? refuse(english(str`Its frame ${String(name)} is not in the file.`)),
    );
  const flipped = new Map(
    flippedHorizontal ? Array.from(new Set(images), (image) => [image, flipAcross(image)]) : [],
  );
  return { frames: images.map((image) => flipped.get(image) ?? image) };
}

const textOf = (value: unknown): string => (typeof value === "string" ? value : "");
const isImage = ({ mimeType }: JsonObject): boolean => mimeType === F4 || mimeType === "image/x-mkcd-f1";
const isArt = (entry: JsonObject): boolean => isImage(entry) || entry.mimeType === ANIMATION;

/** By key, each with the file's defaults written into it. */
function entriesOf(text: string): Map<string, JsonObject> {
  const { "*": defaults, ...raw } = parseJsonFile(english("The file"), text);
  return new Map(
    Object.entries(raw).map(([key, value]) => {
      const entry: JsonObject = {
        ...(isJsonObject(defaults) && defaults),
        ...(isJsonObject(value) ? value : { data: value }),
      };
      for (const field of ["data", "dataEncoding", "mimeType"])
        if (field in entry) entry[field] = textOf(entry[field]);
      if (entry.mimeType) entry.mimeType = textOf(entry.mimeType).replace(OWNER_PARAMETER, "");
      return [key, entry];
    }),
  );
}

function qualifiedName(key: string, { id, namespace }: JsonObject): string {
  return textOf(id) || [textOf(namespace).replace(/\.$/, ""), key].filter(Boolean).join(".");
}

function explained<Result>(key: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    refuse(english(str`The entry "${key}" cannot be read. ${(cause as Error).message}`), { cause });
  }
}

function tagsOf({ tags, tilemapTile }: JsonObject): string[] {
  const written = parseTags([tags].flat().map(textOf).join(" "));
  return [...new Set(tilemapTile && !written.includes("?tile") ? [...written, "tile"] : written)];
}

/** As stored: only names that the editor could have made reach the code. */
export function readFormerNames(stored: unknown): Pick<Artwork, "formerNames"> {
  const formerNames = [stored]
    .flat()
    .map(textOf)
    .filter((name) => CONSTANT_NAME.test(name));
  return formerNames.length > 0 ? { formerNames } : {};
}

function extrasOf({ makedock }: JsonObject): Pick<Artwork, "interval" | "led" | "formerNames"> {
  if (!isJsonObject(makedock)) return {};
  const { version, interval, led, formerNames } = makedock;
  if (typeof version === "number" && version > EXTRAS_VERSION)
    refuse(english("It is from a newer version of the sprite editor."));
  return {
    ...(typeof interval === "number" && interval > 0 && { interval }),
    ...(isJsonObject(led) && { led: { shown: Boolean(led.shown) } }),
    ...readFormerNames(formerNames),
  };
}

const paletteOf = ({ makedock }: JsonObject): string[] | undefined =>
  asPalette((Object(makedock) as JsonObject).palette);

/** The sprite editor writes `hero`, `hero_1` and so on, and the list `hero_frames`. They are one sprite. */
function joinOwnFrames(artworks: Map<string, Artwork>): void {
  for (const [key, artwork] of artworks) {
    const list = artwork.codeName && artworks.get(`${key}_frames`);
    if (!list) continue;
    const keys = list.frames.map((_, index) => (index === 0 ? key : `${key}_${index}`));
    if (!keys.every((frameKey, index) => artworks.get(frameKey)?.frames[0] === list.frames[index])) continue;
    artwork.frames = list.frames;
    for (const part of [...keys.slice(1), `${key}_frames`]) artworks.delete(part);
  }
}

/** @throws a `MakeDockError` that names the entry. */
export function readJres(text: string): JresContents {
  const entries = [...entriesOf(text)];
  const images = new Map<string, Bitmap>();
  for (const [key, entry] of entries.filter(([, entry]) => isImage(entry))) {
    const image = explained(key, () => decodeImage(bytesOf(entry)));
    for (const name of [key, qualifiedName(key, entry), qualifiedName(key, { namespace: entry.namespace })])
      images.set(name, image);
  }
  const contentOf = (key: string, entry: JsonObject): Pick<Artwork, "frames"> & Partial<Artwork> => {
    if (isImage(entry))
      return { frames: [images.get(key)!], tileName: qualifiedName(key, entry), ...extrasOf(entry) };
    return entry.dataEncoding === "json"
      ? listedAnimation(entry, (name) => images.get(name))
      : packedAnimation(entry);
  };
  const artworks = new Map<string, Artwork>();
  for (const [key, entry] of entries.filter(([, entry]) => isArt(entry))) {
    artworks.set(key, {
      name: textOf(entry.displayName) || key.split(".").at(-1)!,
      tags: tagsOf(entry),
      ...(entry.namespace === NAMESPACE && CODE_NAME.test(key) && { codeName: key }),
      ...explained(key, () => contentOf(key, entry)),
    });
  }
  joinOwnFrames(artworks);
  return {
    artworks: [...artworks.values()],
    foreign: Object.fromEntries(entries.filter(([, entry]) => !isArt(entry))),
    palette: entries.map(([, entry]) => paletteOf(entry)).find(Boolean),
  };
}
