import {
  fromBase64,
  fromHex,
  isJsonObject,
  MakeDockError,
  parseJsonFile,
  type JsonObject,
} from "../../common/shared.js";
import { flipAcross, generate, type Bitmap } from "./bitmap.js";
import { decodeImage } from "./image-codec.js";
import { parseTags } from "./tags.js";

export const F4 = "image/x-mkcd-f4";
const ANIMATION = "application/mkcd-animation";

export interface Artwork {
  name: string;
  frames: Bitmap[];
  /** Milliseconds a frame. */
  interval?: number;
  tags: string[];
}

export interface JresContents {
  artworks: Artwork[];
  /** Entries of other kinds, each with the file's defaults written into it. */
  foreign: JsonObject;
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

function invalid(cause: string): never {
  throw new MakeDockError("invalid", cause);
}

function bytesOf({ data, dataEncoding = "base64" }: JsonObject): Uint8Array {
  return (
    (dataEncoding === "hex" ? fromHex(String(data)) : fromBase64(data)) ??
    invalid(`Its data is not ${String(dataEncoding)}.`)
  );
}

/** From MakeCode's editor: hex digits in ASCII, of a header and then frames of nibbles, row by row. */
function packedAnimation(entry: JsonObject): Pick<Artwork, "frames" | "interval"> {
  const bytes = fromHex(new TextDecoder().decode(bytesOf(entry))) ?? invalid("Its data is not an animation.");
  const [interval = 0, width = 0, height = 0, count = 0] = [0, 2, 4, 6].map(
    (at) => (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8),
  );
  const frameBytes = Math.ceil((width * height) / 2);
  if (!(count * frameBytes > 0) || bytes.length < 8 + count * frameBytes)
    invalid("Its frames are cut short.");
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
  const { frames, flippedHorizontal } = parseJsonFile("Its data", String(data));
  if (!Array.isArray(frames) || !frames.some(Boolean)) invalid("It lists no frames.");
  const images = frames
    .filter(Boolean)
    .map((name) => imageNamed(String(name)) ?? invalid(`Its frame ${String(name)} is not in the file.`));
  const flipped = new Map(
    flippedHorizontal ? Array.from(new Set(images), (image) => [image, flipAcross(image)]) : [],
  );
  return { frames: images.map((image) => flipped.get(image) ?? image) };
}

/** @throws a `MakeDockError` that names the entry. */
export function readJres(text: string): JresContents {
  const { "*": defaults, ...raw } = parseJsonFile("The file", text);
  const textOf = (value: unknown): string => (typeof value === "string" ? value : "");
  const entries = Object.entries(raw).map(([key, value]) => {
    const entry: JsonObject = {
      ...(isJsonObject(defaults) && defaults),
      ...(isJsonObject(value) ? value : { data: value }),
    };
    for (const field of ["data", "dataEncoding", "mimeType"])
      if (field in entry) entry[field] = textOf(entry[field]);
    return { key, entry };
  });
  const explained = <Result>(key: string, read: () => Result): Result => {
    try {
      return read();
    } catch (cause) {
      throw new MakeDockError("invalid", `The entry "${key}" cannot be read. ${(cause as Error).message}`, {
        cause,
      });
    }
  };

  const images = new Map<string, Bitmap>();
  const isImage = ({ mimeType }: JsonObject): boolean => mimeType === F4 || mimeType === "image/x-mkcd-f1";
  for (const { key, entry } of entries.filter(({ entry }) => isImage(entry))) {
    const image = explained(key, () => decodeImage(bytesOf(entry)));
    for (const name of [key, textOf(entry.id), `${textOf(entry.namespace).replace(/\.$/, "")}.${key}`])
      images.set(name, image);
  }
  const artworks = entries.flatMap(({ key, entry }): Artwork | [] => {
    if (!isImage(entry) && entry.mimeType !== ANIMATION) return [];
    const content = isImage(entry)
      ? { frames: [images.get(key)!] }
      : explained(key, () =>
          entry.dataEncoding === "json"
            ? listedAnimation(entry, (name) => images.get(name))
            : packedAnimation(entry),
        );
    const tags = parseTags([entry.tags, entry.tilemapTile && "tile"].flat().map(textOf).join(" "));
    return {
      name: textOf(entry.displayName) || key.split(".").at(-1)!,
      tags: [...new Set(tags)],
      ...content,
    };
  });
  const others = entries.filter(({ entry }) => !isImage(entry) && entry.mimeType !== ANIMATION);
  return { artworks, foreign: Object.fromEntries(others.map(({ key, entry }) => [key, entry])) };
}
