import { expose, transfer } from "comlink";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { toMakeDockError } from "../../sdk/common/shared.js";
import type { Bitmap } from "../model/bitmap.js";
import { readAseprite } from "../model/import/aseprite.js";
import { cutByAtlas, type Atlas } from "../model/import/atlas.js";
import {
  convert,
  joinStills,
  summarise,
  type Conversion,
  type NamedSource,
  type Summary,
} from "../model/import/conversion.js";
import { endingOf, pictureKindOf, stemOf } from "../model/import/file-kinds.js";
import { readGif } from "../model/import/gif.js";
import { cutOwnSheet, NOTE_KEYWORD } from "../model/import/own-sheet.js";
import { readPiskel } from "../model/import/piskel.js";
import { checkPixelCount, type Source } from "../model/import/source.js";
import { decodePng, describePng } from "../model/formats/png.js";
import { decodeInBrowser } from "./browser-decoders.js";

const PICTURE_ENDINGS = /^(png|gif|jpe?g|webp|bmp|avif|ase|aseprite)$/;

async function readPng(bytes: Uint8Array): Promise<Source> {
  const { isAnimated, texts } = describePng(bytes);
  if (isAnimated) return decodeInBrowser(bytes, "png");
  const picture = decodePng(bytes);
  return cutOwnSheet(picture, texts.get(NOTE_KEYWORD)) ?? { frames: [picture] };
}

async function readSource(name: string, bytes: Uint8Array): Promise<Source> {
  const kind = pictureKindOf(bytes);
  const ending = endingOf(name);
  if (kind === "png") return readPng(bytes);
  if (kind === "gif") return readGif(bytes);
  if (kind === "aseprite") return readAseprite(bytes);
  if (kind) return decodeInBrowser(bytes, kind);
  if (ending === "piskel" || ending === "json")
    return readPiskel((await import("../../sdk/common/text.js")).decodeText(bytes));
  refuse(
    PICTURE_ENDINGS.test(ending)
      ? english(str`It is not a ${ending.toUpperCase()} file.`)
      : english("This kind of file cannot be imported. Save it as a PNG, GIF, JPEG, WebP or BMP."),
  );
}

const files: NamedSource[] = [];
let sources: [NamedSource, Summary][] = [];

const api = {
  /** Gives what is wrong with the file, if anything. */
  async add(name: string, bytes: Uint8Array, atlas?: Atlas): Promise<string | undefined> {
    try {
      const read = await readSource(name, bytes);
      const source = atlas ? cutByAtlas(read.frames[0]!, atlas) : read;
      const frames = [...files, source].flatMap((each) => each.frames);
      checkPixelCount(frames.reduce((sum, { width, height }) => sum + width * height, 0));
      files.push({ ...source, name: stemOf(name) });
      return undefined;
    } catch (error) {
      return toMakeDockError(error).message;
    }
  },

  /** One for each dialog to show. */
  summarise(): Summary[] {
    sources = joinStills(files).map((source) => [source, summarise(source)]);
    return sources.map(([, summary]) => summary);
  },

  convert(index: number, conversion: Conversion): Bitmap[] {
    const bitmaps = convert(...sources[index]!, conversion);
    return transfer(
      bitmaps,
      bitmaps.map(({ pixels }) => pixels.buffer),
    );
  },
};

/** What the worker that imports pictures offers. */
export type ImportApi = typeof api;
expose(api);
